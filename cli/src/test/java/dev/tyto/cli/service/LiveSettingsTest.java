package dev.tyto.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Invocation;
import dev.tyto.cli.Served;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.embedded.DataFolder;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.cli.runtime.Service;
import dev.tyto.io.ChunkSet;
import dev.tyto.job.kafka.Delivery;
import dev.tyto.schemas.CpiReport;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Partitions;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicLayout;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** {@code tyto config} on a running job, whose output topics have several partitions. */
@Timeout(value = 4, unit = TimeUnit.MINUTES)
class LiveSettingsTest {
  private static final int FIRST_CHUNKS = 10;
  private static final int CHANGED_AT = 20;

  @Test
  void aChangeHoldsFromItsCpiAndANewReceiverNeedsNoNewJob() throws Exception {
    List<ChunkSet> roof = Receivers.stream("roof", 2);
    List<ChunkSet> array = Receivers.stream(Receivers.ARRAY, 1);
    List<ChunkSet> shed = Receivers.stream("shed", 1);
    Service.Plan plan =
        Service.Plan.passing(
            Connection.to(""),
            new TopicLayout(1, 3, 1L << 30),
            1,
            Delivery.EXACTLY_ONCE,
            Receivers.SETTINGS,
            new Configuration());
    try (DataFolder data = DataFolder.temporary();
        Service service =
            Service.start(plan, data, new Messages(new PrintWriter(new StringWriter())));
        ChunkPublisher publisher = new ChunkPublisher(service.kafka())) {
      Connection kafka = service.kafka();
      List<String> config = List.of("config", "--bootstrap-servers", kafka.servers());
      roof.subList(0, FIRST_CHUNKS).forEach(publisher::publish);
      Served.await(() -> Committed.soFar(kafka).reports(), reports -> reports.size() > 2);

      Map.of(
              "cpi=soon", "cpi",
              "carriers=99", "--fft-size",
              "channel-offset=1MHz", "lies outside",
              "input=-", "cannot change",
              "rx-latitude=5", "rx-longitude",
              "blcks=4", "did you mean blocks")
          .forEach(
              (word, cause) ->
                  assertThat(Invocation.of(config, "--receiver=roof", word).refusal())
                      .contains(cause));
      assertThat(Invocation.of(config, "--receiver=roof", "cpi=1", "--at-cpi=1").refusal())
          .contains("still to come");
      Invocation.of(config, "--receiver=roof", "cpi=0.1", "max-rate=500", "--at-cpi=1000")
          .succeeded();
      assertThat(
              Invocation.of(
                      config, "--receiver=roof", "blocks=256", "max-rate=", "--at-cpi", CHANGED_AT)
                  .succeeded()
                  .out())
          .contains("from CPI 20 ", "is CPI 10.");
      List<String> arrayKeys =
          Files.readAllLines(Path.of("src/test/resources/array.conf")).stream()
              .filter(line -> line.contains("="))
              .toList();
      assertThat(Invocation.of(config, "--receiver", Receivers.ARRAY, arrayKeys).succeeded().out())
          .contains("next samples");
      assertThat(Invocation.of(config).succeeded().out())
          .contains("[array]")
          .endsWith("[roof]\nblocks = 256\n");
      assertThat(Invocation.of(config, "--receiver=roof").succeeded().out())
          .contains("blocks = 256", "waveform = ofdm");

      Stream.of(roof.subList(FIRST_CHUNKS, roof.size()), array, shed)
          .flatMap(List::stream)
          .forEach(publisher::publish);
      publisher.flush();
      Committed seen = Committed.afterBacklog(kafka);

      assertThat(seen.rejects()).isEmpty();
      seen.assertUndisturbed(array);
      seen.assertUndisturbed(shed);
      List<CpiReport> reports = seen.reportsOf("roof");
      long length = reports.get(0).getSampleCount();
      assertThat(reports.subList(0, CHANGED_AT))
          .allMatch(
              report -> report.getCpi() < CHANGED_AT && report.getSampleCount() < 1.1 * length);
      assertThat(reports.get(CHANGED_AT).getCpi()).isEqualTo(CHANGED_AT / 2);
      assertThat(reports.subList(CHANGED_AT, reports.size()))
          .hasSizeGreaterThan(10)
          .allMatch(
              report ->
                  report.getSampleCount() > 1.9 * length && !report.getDetections().isEmpty());
      assertThat(Partitions.of(kafka, Topic.DETECTIONS)).hasSize(3);
      assertThat(Partitions.of(kafka, Topic.DETECTIONS_JSON)).hasSize(1);
    }
  }
}
