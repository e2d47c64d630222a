package dev.tyto.job.operator;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.wire.Publication;
import dev.tyto.topics.Topic;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.metrics.Counter;
import org.jspecify.annotations.Nullable;

/** Counts the rejects among all that is published, for Flink's dashboard. */
public final class MeterRejects extends RichMapFunction<Publication, Publication> {
  private static final long serialVersionUID = 1;

  private transient @Nullable Counter rejects;

  @Override
  public void open(OpenContext context) {
    rejects = getRuntimeContext().getMetricGroup().counter("rejects_total");
  }

  @Override
  public Publication map(Publication publication) {
    if (publication.topic() == Topic.REJECTS) {
      requireNonNull(rejects).inc();
    }
    return publication;
  }
}
