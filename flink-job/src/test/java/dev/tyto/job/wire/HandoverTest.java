package dev.tyto.job.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;

class HandoverTest {
  private static final int LONG = Handover.MIN_BYTES;
  private static final int TICKET_BYTES = 9;

  @Test
  void theReaderIsGivenTheWritersOwnBytes() throws IOException {
    Handover writer = Handover.lending();
    ByteBuffer samples = samples(LONG + 7).position(7);

    byte[] wire = written(writer, samples);
    ByteBuffer read = read(wire);

    assertThat(wire).hasSize(TICKET_BYTES);
    assertThat(samples.position()).isEqualTo(7);
    assertThat(read).isEqualTo(samples);
    samples.put(7, (byte) ~samples.get(7));
    assertThat(read).isEqualTo(samples);
    assertThatIOException().isThrownBy(() -> read(wire)).withMessageContaining("has failed");
    assertThat(written(writer, samples(LONG - 1))).hasSizeGreaterThan(LONG - 1);
  }

  @Test
  void pastItsLimitAWriterCopiesUntilSomethingIsTaken() throws IOException {
    Handover writer = new Handover(2 * LONG);
    ByteBuffer samples = samples(LONG);
    byte[] first = written(writer, samples);
    byte[] second = written(writer, samples);
    byte[] third = written(writer, samples);

    assertThat(second).hasSize(TICKET_BYTES);
    assertThat(third).hasSizeGreaterThan(LONG);
    assertThat(read(third)).isEqualTo(samples);
    assertThat(read(first)).isEqualTo(samples);
    assertThat(written(writer, samples)).hasSize(TICKET_BYTES);
  }

  @Test
  void eachTasksCopyHasTheWholeLimit() throws IOException, ClassNotFoundException {
    Handover spent = new Handover(LONG);
    written(spent, samples(LONG));

    assertThat(written(InstantiationUtil.clone(spent), samples(LONG))).hasSize(TICKET_BYTES);
    assertThat(written(spent, samples(LONG))).hasSizeGreaterThan(LONG);
  }

  @Test
  void betweenMachinesTheSamplesThemselvesTravel() throws IOException {
    ByteBuffer samples = samples(LONG);
    byte[] wire = written(Handover.copying(), samples);

    assertThat(read(wire)).isEqualTo(samples);
    assertThat(read(wire)).isEqualTo(samples);
  }

  private static ByteBuffer samples(int count) {
    byte[] bytes = new byte[count];
    new Random(count).nextBytes(bytes);
    return ByteBuffer.wrap(bytes);
  }

  private static byte[] written(Handover writer, ByteBuffer samples) throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(16);
    writer.write(samples, out);
    return out.getCopyOfBuffer();
  }

  private static ByteBuffer read(byte[] wire) throws IOException {
    return Handover.read(new DataInputDeserializer(wire));
  }
}
