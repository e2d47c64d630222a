package dev.tyto.cli.locate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.simulate.SimulatedNetwork;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.schemas.feed.SiteReport;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocateCommandTest {
  private static final NetworkTrial TRIAL =
      new NetworkTrial(SimulatedNetwork.ring(4, 1), SimulatedNetwork.traffic(4, 1), 15, 1);

  @TempDir Path folder;
  private List<String> arguments;

  @BeforeEach
  void save() throws IOException {
    arguments = TRIAL.save(folder);
  }

  @Test
  void savedReportsGiveTheStagesPositionsAndAdsbNamesThem() throws IOException {
    Path adsb = Files.write(folder.resolve("adsb.jsonl"), TRIAL.adsb);
    Invocation run = Invocation.of("locate", arguments, "--adsb", adsb).succeeded();

    assertThat(run.out().lines())
        .isNotEmpty()
        .containsExactlyElementsOf(
            TRIAL.locate(true).stream()
                .flatMap(second -> second.positions().stream())
                .map(RecordJson::line)
                .toList());
    assertThat(run.err())
        .contains("Located 4 aircraft", "site-1: range offset", "of ADS-B's aircraft");
  }

  @Test
  void blah2sFileIsReadWhereverACrashCutItOff() throws IOException {
    String whole =
        TRIAL.reports.stream()
            .map(SiteReport::report)
            .filter(report -> report.getReceiver().equals("site-1"))
            .map(Blah2Forms::frame)
            .collect(Collectors.joining(",", "[", "]"));
    Path file = folder.resolve("site-1.detection");
    arguments.set(0, Files.writeString(file, whole).toString());
    assertThat(Invocation.of("locate", arguments).refusal()).contains("frequency", "[site-1]");
    Path config = folder.resolve("sites.conf");
    Files.writeString(config, "frequency = 225.648MHz\n" + Files.readString(config));

    for (int cut = 0; cut < 130; cut += cut < 4 ? 1 : 9) {
      Files.writeString(file, whole.substring(0, whole.length() - cut) + "\0".repeat(cut % 2 * 50));
      Invocation run = Invocation.of("locate", arguments);

      assertThat(run.reports())
          .anyMatch(each -> each.at("/pairs/0/receiver").asText().equals("site-1"));
      assertThat(run.err().contains("is cut off")).isEqualTo(cut > 0);
    }
  }

  @Test
  void compressedAndOverlappingFilesChangeNothing() throws IOException {
    String plain = Invocation.of("locate", arguments).succeeded().out();
    Path copy = folder.resolve("again.jsonl.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(copy))) {
      Files.copy(Path.of(arguments.get(0)), out);
    }

    assertThat(Invocation.of("locate", copy, arguments).succeeded().out()).isEqualTo(plain);
  }

  @Test
  void adsbThatIsNotJsonCostsOnlyTheNames() throws IOException {
    Invocation run =
        Invocation.of(
            "locate", arguments, "--adsb", Files.writeString(folder.resolve("adsb"), "<html>"));

    assertThat(run.succeeded().out()).isEqualTo(Invocation.of("locate", arguments).out());
    assertThat(run.err()).contains("adsb, line 1: It is not JSON");
  }

  @Test
  void geoJsonHasLongitudeFirst() throws IOException {
    Path file = folder.resolve("sky.geojson");
    Invocation.of("locate", arguments, "--positions", file).succeeded();
    JsonNode first = Invocation.of("locate", arguments).reports().get(0);
    JsonNode feature = Invocation.json(Files.readString(file)).at("/features/0");

    assertThat(feature.at("/geometry/coordinates"))
        .containsExactly(first.get("longitude"), first.get("latitude"), first.get("altitudeM"));
    assertThat(feature.at("/properties/aircraft")).isEqualTo(first.get("id"));
  }

  @Test
  void badInputGetsASentenceThatNamesIt() throws IOException {
    Path first = Path.of(arguments.get(0));
    assertThat(Invocation.of("locate", first).refusal()).contains("'site-1'", "rx-latitude");
    assertThat(Invocation.of("locate", arguments, "--positions", first).refusal())
        .contains("overwritten");
    assertThat(Invocation.of("locate", arguments, folder.resolve("none")).refusal())
        .contains("no file");
    assertThat(Invocation.of("locate", Files.write(folder.resolve("a"), TRIAL.adsb)).refusal())
        .contains("--adsb");
    List<String> lines = new ArrayList<>(Files.readAllLines(first));
    lines.set(2, "receiver,time");
    assertThat(Invocation.of("locate", Files.write(first, lines), arguments.get(4)).refusal())
        .contains("site-1.jsonl, line 3: It is not JSON");
  }
}
