package dev.tyto.job.operator;

import dev.tyto.job.wire.Evidence;
import dev.tyto.job.wire.Publication;
import org.apache.flink.util.OutputTag;

/** The operators' side outputs. */
public final class Outputs {
  /** On which any operator publishes. */
  public static final OutputTag<Publication> PUBLISHED =
      new OutputTag<>("published", Publication.TYPE);

  /** What the trackers pass on to the locator. */
  public static final OutputTag<Evidence> EVIDENCE = new OutputTag<>("evidence", Evidence.TYPE);

  private Outputs() {}
}
