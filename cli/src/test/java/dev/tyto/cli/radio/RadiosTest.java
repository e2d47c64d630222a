package dev.tyto.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of receiver, through the real SoapySDR and GNU Radio, into one service. */
@Tag("radios")
class RadiosTest {
  private static final String SOURCES = "src/test/resources/radios/";
  private static final Air AIR = Air.of(SampleFormat.CF32);
  private static final Air DONGLES = Air.of(SampleFormat.CU8);

  @TempDir static Path folder;
  private static Station station;
  private static Path duo;
  private static int lateSinkPort;
  private static RtlTcpMock roofReference;
  private static RtlTcpMock roofSurveillance;

  @BeforeAll
  static void start() throws Exception {
    Path modules = Files.createDirectory(folder.resolve("modules"));
    Served compiler =
        new Served(
            folder,
            new ProcessBuilder(
                "c++",
                "-std=c++17",
                "-shared",
                "-fPIC",
                SOURCES + "scene.cpp",
                "-lSoapySDR",
                "-o",
                modules + "/scene.so"));
    assertThat(compiler.exitCode()).as(compiler.log()).isZero();
    duo = AIR.save(folder.resolve("duo"));
    Files.createFile(Path.of(duo + ".unplugged"));
    lateSinkPort = Ports.free();
    roofReference = dongle(0);
    roofReference.plug(false);
    roofSurveillance = dongle(1);
    station =
        new Station(
            folder,
            """
            [duo]
            input = soapy://driver=scene, like=rspduo, stem=%s
            gain = IFGR=40, rfgr=4
            [refused]
            [late]
            input = zmq://127.0.0.1:%s
            [roof]
            input = %s %s
            rx-latitude = 51.47
            rx-longitude = -0.75
            tx-latitude = 51.39
            tx-longitude = -1.02
            """
                .formatted(duo, lateSinkPort, roofReference.address(), roofSurveillance.address()),
            // The root keeps the modules of real receivers out of it.
            Map.of(
                "SOAPY_SDR_PLUGIN_PATH", modules.toString(), "SOAPY_SDR_ROOT", modules.toString()));
  }

  @AfterAll
  static void stop() throws Exception {
    station.close();
    roofReference.close();
    roofSurveillance.close();
    assertThat(station.up.exitCode()).isZero();
  }

  @Test
  void sendCountsAUsrpsOverflowToTheSampleAndOutlastsItsUnplugging() throws Exception {
    Path usrp = AIR.save(folder.resolve("usrp"));
    Path log = Path.of(usrp + ".log");
    try (Served send =
        send("usrp", "soapy://scene,like=usrp,antenna=rx2,stem=" + usrp, "--gain=20/35.5")) {
      AIR.assertFoundIn(station.afterGaps("usrp", 0));
      Files.createFile(Path.of(usrp + ".overflow"));
      send.awaitLine("30000 samples (0.100 s) are missing");
      AIR.assertFoundIn(station.afterGaps("usrp", 1));
      Path unplugged = Files.createFile(Path.of(usrp + ".unplugged"));
      send.awaitLine("Lost soapy://");
      Files.delete(unplugged);
      AIR.assertFoundIn(station.afterGaps("usrp", 2));
    }
    assertThat(Files.readAllLines(log))
        .contains(
            "0 automatic 0",
            "1 automatic 0",
            "0 gain 20",
            "1 gain 35.5",
            "1 antenna RX2",
            "stream of 2 CF32")
        .endsWith("closed");
  }

  @Test
  void upWaitsForAnRspduoAndStartsBothTunersAgainAfterAnOverflowOfOne() throws Exception {
    station.up.awaitLine("duo: Cannot get samples from soapy://");
    Files.delete(Path.of(duo + ".unplugged"));
    AIR.assertFoundIn(station.afterGaps("duo", 0));
    Files.createFile(Path.of(duo + ".overflow"));
    AIR.assertFoundIn(station.afterGaps("duo", 1));
    Files.createFile(Path.of(duo + ".unplugged"));

    assertThat(Files.readAllLines(Path.of(duo + ".log")))
        .contains("0 IFGR 40", "1 RFGR 4", "stream of 1 CS16");
  }

  @ParameterizedTest
  @CsvSource({
    "--gain=LNA=3, 'no gain stage ''LNA'', only [IFGR, RFGR]'",
    "--rate=2MHz, rate out of range"
  })
  void whatADeviceCannotDoIsRefusedInItsOwnWords(String option, String words) throws Exception {
    try (Served send =
        send(
            "refused",
            "soapy://scene,like=usrp,stem=" + AIR.save(folder.resolve("refused")),
            option)) {
      assertThat(send.exitCode()).isEqualTo(2);
      assertThat(send.log().lines()).singleElement().asString().contains(words);
    }
  }

  @Test
  void sendOutlastsTheRestartOfAFlowgraphWithASinkForEachChannel() throws Exception {
    int[] ports = {Ports.free(), Ports.free()};
    try (Served first = flowgraph("pub", "tags", ports);
        Served send = send("pair", "zmq://127.0.0.1:" + ports[0], "zmq://127.0.0.1:" + ports[1])) {
      AIR.assertFoundIn(station.afterGaps("pair", 0));

      try (Served wrong = send("wrong", "zmq://127.0.0.1:" + ports[0])) {
        assertThat(wrong.exitCode()).isEqualTo(2);
        assertThat(wrong.log()).contains("items of 8 bytes", "Streams to Vector");
      }
      first.kill();
      send.awaitLine("Lost zmq://");
      try (Served second = flowgraph("push", "tags", ports)) {
        send.awaitLine("again.");
        AIR.assertFoundIn(station.afterGaps("pair", 1));
        assertThat(send.log()).doesNotContain("Pass Tags");
      }
    }
  }

  @Test
  void upWaitsForAFlowgraphOfVectorsAndOutlastsItsRestart() throws Exception {
    try (Served first = flowgraph("rep", "tags", lateSinkPort)) {
      AIR.assertFoundIn(station.afterGaps("late", 0));
      first.kill();
    }
    try (Served second = flowgraph("pub", "plain", lateSinkPort)) {
      AIR.assertFoundIn(station.afterGaps("late", 1));
      station.up.awaitLine("late: Set Pass Tags to Yes");
    }
  }

  @Test
  void sendOutlastsADongleThatHangsUp() throws Exception {
    try (RtlTcpMock reference = dongle(0);
        RtlTcpMock surveillance = dongle(1);
        Served send = send("dongles", reference.address(), surveillance.address())) {
      DONGLES.assertFoundIn(station.afterGaps("dongles", 0));
      reference.hangUp();
      send.awaitLine("Lost rtltcp://").awaitLine("again.");
      DONGLES.assertFoundIn(station.afterGaps("dongles", 1));
    }
  }

  @Test
  void upFollowsItsDonglesThroughABreakAndARecordingReplaysWhatItSaw() throws Exception {
    roofReference.plug(true);
    DONGLES.assertFoundIn(station.afterGaps("roof", 0));
    roofSurveillance.hangUp();
    station.up.awaitLine("roof: Lost rtltcp://").awaitLine("are missing");
    DONGLES.assertFoundIn(station.afterGaps("roof", 1));
    roofReference.plug(false);
    Served.await(station.up::log, said -> said.split("roof: Lost", -1).length > 2);

    Invocation.of(
            "record",
            station.kafka,
            "--config",
            station.config,
            "--receiver=roof",
            "--last=1min",
            "--out",
            folder.resolve("all"))
        .succeeded();
    assertThat(replayMatches("all")).contains("incomplete", "ok");

    Invocation.of(
            "record",
            station.kafka,
            "--config",
            station.config,
            "--receiver=roof",
            "--last=2s",
            "--out",
            folder.resolve("end"))
        .succeeded();
    assertThat(replayMatches("end")).hasSizeBetween(12, 13);

    recordsTheSitesWithoutBeingToldThem();
    assertThat(
            Invocation.of(
                    "record", station.kafka, "--receiver=rof", "--out", folder.resolve("none"))
                .refusal())
        .contains("'rof'", "roof");
    assertThat(Invocation.of("record", station.kafka, "--out", folder.resolve("all")).refusal())
        .contains("exists");
    JsonNode location =
        Served.json(
                station.up.address("Display") + "/receivers/roof/api/config",
                answer -> answer.has("location"))
            .get("location");
    assertThat(location.findValuesAsText("name"))
        .containsExactly("Receiver at 51.47000, -0.75000", "Mast at 51.39000, -1.02000");
  }

  private void recordsTheSitesWithoutBeingToldThem() throws Exception {
    Invocation.of(
            "record",
            station.kafka,
            "--receiver=roof",
            "--last=1s",
            "--out",
            folder.resolve("bare"))
        .succeeded();

    JsonNode global =
        Invocation.json(Files.readString(folder.resolve("bare.sigmf-meta"))).get("global");
    assertThat(global.at("/core:geolocation/coordinates")).hasToString("[-0.75,51.47,0.0]");
    assertThat(global.at("/tyto:masts/0/coordinates")).hasToString("[-1.02,51.39,0.0]");
    assertThat(folder.resolve("bare.sigmf.conf"))
        .content()
        .contains("cpi = 0.16384", "tx-latitude = 51.39");
  }

  /**
   * Returns the reports' statuses. The first lacks a margin, and the service still waits for the
   * last.
   */
  private List<String> replayMatches(String name) throws Exception {
    Path meta = folder.resolve(name + ".sigmf-meta");
    long firstCpi =
        Invocation.json(Files.readString(meta)).at("/captures/0/core:global_index").asLong()
            / Air.CPI_SAMPLES;
    List<JsonNode> replayed =
        Invocation.of("process", meta, "--config", folder.resolve(name + ".sigmf.conf")).reports();
    long lastCpi = firstCpi + replayed.size() - 3;
    List<CpiReport> served =
        Served.await(() -> station.reports("roof"), all -> all.size() > lastCpi);
    double worstM = 0;
    double worstMps = 0;
    for (JsonNode again : replayed.subList(firstCpi == 0 ? 0 : 1, replayed.size() - 2)) {
      CpiReport live = served.get((int) firstCpi + again.get("cpi").asInt());
      assertThat(again.get("status").asText()).isEqualTo(live.getStatus());
      assertThat(Instant.parse(again.get("time").asText()))
          .isCloseTo(live.getTime(), within(1, ChronoUnit.MILLIS));
      assertThat(again.get("detections"))
          .as("CPI %s", live.getCpi())
          .hasSameSizeAs(live.getDetections());
      for (int i = 0; i < live.getDetections().size(); i++) {
        Detection echo = live.getDetections().get(i);
        JsonNode twin = again.get("detections").get(i);
        worstM = Math.max(worstM, Math.abs(twin.get("rangeM").asDouble() - echo.getRangeM()));
        worstMps =
            Math.max(
                worstMps, Math.abs(twin.get("rangeRateMps").asDouble() - echo.getRangeRateMps()));
      }
    }
    System.out.printf(
        "%s: %d CPIs replayed, within %.3g m and %.3g m/s%n",
        name, replayed.size(), worstM, worstMps);
    // A thousandth of the cells, which are 1.3 km and 0.92 m/s.
    assertThat(worstM).isLessThan(1.3);
    assertThat(worstMps).isLessThan(0.00092);
    return replayed.stream().map(report -> report.get("status").asText()).toList();
  }

  private static RtlTcpMock dongle(int channel) throws Exception {
    return new RtlTcpMock(DONGLES.channels().get(channel), Air.RATE_HZ);
  }

  private static Served send(String receiver, String... more) throws Exception {
    List<String> arguments =
        List.of("send", station.kafka, "--config=" + station.config, "--receiver=" + receiver);
    return station.start(Stream.concat(arguments.stream(), Stream.of(more)).toArray(String[]::new));
  }

  private static Served flowgraph(String kind, String header, int... ports) throws Exception {
    Path stem = AIR.save(Files.createTempDirectory(folder, "flowgraph").resolve("air"));
    List<String> command =
        new ArrayList<>(
            List.of(
                "/usr/bin/python3",
                SOURCES + "flowgraph.py",
                stem.toString(),
                "" + Air.RATE_HZ,
                kind,
                header));
    for (int port : ports) {
      command.add(Integer.toString(port));
    }
    return new Served(folder, new ProcessBuilder(command)).awaitLine("Playing");
  }
}
