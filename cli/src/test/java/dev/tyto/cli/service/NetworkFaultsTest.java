package dev.tyto.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.EmbeddedBroker;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.locate.NetworkTrial;
import dev.tyto.cli.network.ObservationPublisher;
import dev.tyto.cli.simulate.SimulatedNetwork;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.topics.Connection;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("fault")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class NetworkFaultsTest {
  @TempDir Path folder;

  /**
   * Each site has three receivers. The second loses its line, and is killed while it is cut off.
   */
  @Test
  void aSiteThatIsCutOffHoldsNobodyUpAndCatchesUpWithEveryReportOnce() throws Exception {
    NetworkTrial trial =
        new NetworkTrial(SimulatedNetwork.ring(6, 3), SimulatedNetwork.traffic(6, 3), 90, 3);
    String config = trial.save(folder).get(6);
    int port = Ports.free();
    int linePort = Ports.free();
    List<Connection> sites = List.of(Up.at(Ports.free()), Up.at(Ports.free()));
    try (Uplink line = new Uplink(linePort);
        EmbeddedBroker broker = broker(port, linePort, line.address());
        Served centre =
            new Served(
                    folder,
                    "up",
                    "--data=" + folder.resolve("centre"),
                    "--bootstrap-servers=" + broker.address(),
                    "--dashboard-port=0",
                    "--display-port=0")
                .awaitLine(Up.READY);
        Served first = site(sites.get(0), config, broker.address()).awaitLine(Up.READY)) {
      Served second = site(sites.get(1), config, line.address());
      try {
        second.awaitLine(Up.READY);
        Connection kafka = Up.at(port);
        play(trial, 0, 25, sites);
        line.setCut(true);
        play(trial, 25, 55, sites);
        second.awaitLine("The reports wait here");
        List<JsonNode> alone = Served.await(() -> positionsAt(kafka, 52), some -> !some.isEmpty());
        assertThat(alone.stream().flatMap(each -> each.findValuesAsText("receiver").stream()))
            .containsOnly("site-1", "site-3", "site-5");

        second.kill();
        second = site(sites.get(1), config, line.address()).awaitLine(Up.READY);
        line.setCut(false);
        second.awaitLine("Forwarding the reports");
        play(trial, 55, 90, sites);
        List<JsonNode> together =
            Served.await(() -> positionsAt(kafka, 85), some -> !some.isEmpty());
        Committed seen =
            Served.await(
                () -> Committed.soFar(kafka), all -> all.reports().size() >= trial.reports.size());

        assertThat(together).hasSize(6);
        assertThat(together.stream().flatMap(each -> each.findValuesAsText("receiver").stream()))
            .contains("site-2", "site-4", "site-6");
        assertThat(Committed.positions(kafka)).doesNotHaveDuplicates();
        assertThat(seen.rejects()).isEmpty();
        assertThat(centre.log() + first.log()).doesNotContain("restarts");
        for (int i = 1; i <= 6; i++) {
          String name = "site-" + i;
          assertThat(seen.reportsOf(name).stream().map(CpiReport::getCpi))
              .containsExactlyElementsOf(
                  LongStream.range(0, trial.reports.size() / 6).boxed().toList());
        }
      } finally {
        second.close();
      }
    }
  }

  /** A broker tells each client which address to use, so the line needs a listener of its own. */
  private EmbeddedBroker broker(int port, int linePort, String lineAddress) throws Exception {
    String client = "CLIENT://" + Ports.LOOPBACK + ":" + port;
    String controller = Ports.LOOPBACK + ":" + Ports.free();
    return EmbeddedBroker.start(
        folder.resolve("kafka"),
        Ports.LOOPBACK,
        port,
        Map.of(
            "listeners",
                client
                    + ",LINE://"
                    + Ports.LOOPBACK
                    + ":"
                    + linePort
                    + ",CONTROLLER://"
                    + controller,
            "advertised.listeners", client + ",LINE://" + lineAddress,
            "listener.security.protocol.map",
                "CLIENT:PLAINTEXT,LINE:PLAINTEXT,CONTROLLER:PLAINTEXT",
            "controller.quorum.voters", "1@" + controller));
  }

  private Served site(Connection kafka, String config, String centre) throws IOException {
    int port = URI.create("tcp://" + kafka.servers()).getPort();
    return new Served(
        folder, Up.command(folder.resolve("site" + port), port, config, "--forward-to=" + centre));
  }

  /** Gives the receivers' reports to the two sites in turn, at the pace of the air. */
  private static void play(NetworkTrial trial, int fromSecond, int toSecond, List<Connection> sites)
      throws InterruptedException {
    try (ObservationPublisher first = new ObservationPublisher(sites.get(0));
        ObservationPublisher second = new ObservationPublisher(sites.get(1))) {
      for (int i = 12 * fromSecond; i < 12 * toSecond; i++) {
        (i % 2 == 0 ? first : second).publish("site", trial.reports.get(i).toJson());
        Thread.sleep(1000 / 12);
      }
      assertThat(first.flush(Served.PATIENCE) && second.flush(Served.PATIENCE)).isTrue();
    }
  }

  private static List<JsonNode> positionsAt(Connection kafka, int second) {
    String time = RecordJson.time(NetworkTrial.START.plusSeconds(second));
    return Committed.positions(kafka).stream()
        .filter(line -> line.contains(time))
        .map(Invocation::json)
        .toList();
  }
}
