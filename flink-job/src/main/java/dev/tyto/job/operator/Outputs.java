package dev.tyto.job.operator;

import dev.tyto.job.wire.Publication;
import org.apache.flink.util.OutputTag;

/** The side output on which any operator publishes. */
public final class Outputs {
  public static final OutputTag<Publication> PUBLISHED =
      new OutputTag<>("published", Publication.TYPE);

  private Outputs() {}
}
