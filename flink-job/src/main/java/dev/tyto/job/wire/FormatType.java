package dev.tyto.job.wire;

import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.jspecify.annotations.Nullable;

/** Tells Flink to use a {@link Format}, so that nothing falls back on Kryo. */
public final class FormatType<T> extends TypeInformation<T> {
  private static final long serialVersionUID = 1;

  private final Format<T> format;

  public FormatType(Format<T> format) {
    this.format = format;
  }

  @Override
  public boolean isBasicType() {
    return false;
  }

  @Override
  public boolean isTupleType() {
    return false;
  }

  @Override
  public int getArity() {
    return 1;
  }

  @Override
  public int getTotalFields() {
    return 1;
  }

  @Override
  public Class<T> getTypeClass() {
    return format.type();
  }

  @Override
  public boolean isKeyType() {
    return false;
  }

  @Override
  public TypeSerializer<T> createSerializer(SerializerConfig config) {
    return new FormatSerializer<>(format);
  }

  @Override
  public String toString() {
    return format.type().getSimpleName();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FormatType<?> type && type.format.getClass() == format.getClass();
  }

  @Override
  public int hashCode() {
    return format.getClass().getName().hashCode();
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof FormatType;
  }
}
