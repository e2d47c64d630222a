package dev.tyto.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.io.ChunkSet;
import dev.tyto.topics.Connection;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("fault")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class KillTest {
  private static final int KILLS = 5;
  private static final int CHUNKS_PER_LIFE = 80;

  @Test
  void fiveKillsInOneStreamLoseNoReportAndRepeatNone(@TempDir Path folder) throws Exception {
    long seed = Long.getLong("tyto.seed", 1);
    Random random = new Random(seed);
    Path data = folder.resolve("my data 100%");
    int port = Ports.free();
    Connection kafka = Up.at(port);
    List<List<ChunkSet>> streams =
        List.of(Receivers.stream("roof", 22), withASilence(Receivers.stream(Receivers.ARRAY, 22)));
    Served up = new Served(folder, Up.command(data, port, Receivers.ARRAY_CONFIG));
    try (Tap tap = new Tap(Connection.to(up.address("Kafka")), streams)) {
      for (int kill = 0; kill < KILLS; kill++) {
        // One kill comes while the job is still being restored, the others in full flow.
        String job = Up.job(up.address("Flink's dashboard"));
        if (kill != 2) {
          Served.json(job + "/checkpoints", seen -> seen.at("/counts/completed").asInt() > 0);
          tap.allow(CHUNKS_PER_LIFE);
          Thread.sleep(1000);
        }
        Thread.sleep(random.nextInt(3000));
        up.kill();
        up =
            new Served(
                folder,
                Up.command(
                    data,
                    port,
                    Receivers.ARRAY_CONFIG,
                    "--parallelism=" + (1 + random.nextInt(2))));
      }
      up.awaitLine(Up.READY);
      tap.finish();
      Committed seen = Committed.afterBacklog(kafka);
      assertThat(up.log()).contains("Resuming from");
      assertThat(seen.rejects()).isEmpty();
      streams.forEach(seen::assertUndisturbed);
      assertThat(seen.reportsOf(Receivers.ARRAY))
          .allMatch(report -> report.getDetections().get(0).getBearingDeg() != null)
          .extracting(report -> report.getQuality().getMissingElements())
          .contains(List.of(), List.of(2));
    } finally {
      up.close();
    }
    assertThat(up.exitCode()).as(up.log()).isZero();
  }

  /** The last element stops for 8 s, during which some of the kills come. */
  private static List<ChunkSet> withASilence(List<ChunkSet> stream) {
    for (int i = 140; i < 300; i++) {
      ChunkSet all = stream.get(i);
      stream.set(i, new ChunkSet(all.reference(), all.elements().subList(0, 2), all.sampleCount()));
    }
    return stream;
  }
}
