package dev.tyto.job.operator;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.job.wire.Publication;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.Published;
import dev.tyto.schemas.view.DetectionRows;
import dev.tyto.topics.Topic;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.util.Collector;

/** Publishes each detection as one flat JSON object. */
public final class FlattenDetections implements FlatMapFunction<CpiReport, Publication> {
  private static final long serialVersionUID = 1;

  @Override
  public void flatMap(CpiReport report, Collector<Publication> out) {
    for (String json : DetectionRows.json(report)) {
      Published value = new Published(json.getBytes(UTF_8), "");
      out.collect(new Publication(Topic.DETECTIONS_JSON, report.getReceiver(), value));
    }
  }
}
