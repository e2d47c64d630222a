package dev.tyto.cli.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import dev.tyto.cli.locate.NetworkTrial;
import dev.tyto.cli.simulate.SimulatedNetwork;
import dev.tyto.io.ChunkSet;
import dev.tyto.job.locate.Dwells;
import dev.tyto.job.locate.LocateStage;
import dev.tyto.job.network.LocateStageFormat;
import dev.tyto.job.operator.CutStateFormat;
import dev.tyto.job.operator.TrackerFormat;
import dev.tyto.job.report.ScanStage;
import dev.tyto.job.report.TrackStage;
import dev.tyto.job.window.Channel;
import dev.tyto.job.window.Cut;
import dev.tyto.job.window.WindowAssembler;
import dev.tyto.job.wire.Format;
import dev.tyto.job.wire.NumberedScan;
import dev.tyto.job.wire.Overrides;
import dev.tyto.radar.locate.Dwell;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.feed.Observation;
import dev.tyto.schemas.feed.SiteReport;
import java.io.DataInput;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;

/** Puts a huge number at every place in a real state, and watches what its reader allocates. */
class DamagedStateTest {
  private static final int LIE = 1 << 25;
  private static final RadarSettings SETTINGS = Receivers.SETTINGS.forReceiver("roof");
  private static final List<ChunkSet> STREAM = Receivers.stream("roof", 0.2);

  private interface Reader {
    Object read(DataInput in) throws IOException;
  }

  @Test
  void waitingSamples() throws IOException {
    IqChunk few = Receivers.copy(STREAM.get(0).reference());
    few.setSamples(few.getSamples().slice(0, 64));
    WindowAssembler assembler = new WindowAssembler();
    assembler.add(Channel.REFERENCE, few, SETTINGS, cut -> {});
    assembler.add(Channel.SURVEILLANCE, few, SETTINGS, cut -> {});
    DataOutputSerializer out = new DataOutputSerializer(1024);
    assembler.write(out);
    assertBounded(out.getCopyOfBuffer(), in -> WindowAssembler.read(in, CutStateFormat.VERSION));
  }

  @Test
  void aScan() throws IOException {
    WindowAssembler assembler = new WindowAssembler();
    List<Cut> cuts = new ArrayList<>();
    for (ChunkSet chunks : STREAM) {
      assembler.add(Channel.REFERENCE, chunks.reference(), SETTINGS, cuts::add);
      assembler.add(Channel.SURVEILLANCE, chunks.elements().get(0), SETTINGS, cuts::add);
    }
    NumberedScan scan =
        new NumberedScan(
            "roof", 0, Overrides.NONE, new ScanStage(MapRate.LIVE).scan(cuts.get(0), SETTINGS));
    assertBounded(new NumberedScan.Bytes(), scan, 1000);
  }

  @Test
  void tracksAndANetworksAircraft() throws IOException {
    NetworkTrial trial =
        new NetworkTrial(SimulatedNetwork.ring(4, 1), SimulatedNetwork.traffic(1, 1), 8, 1);
    Networks networks = new Networks(ReceiverSettings.DEFAULTS);
    Map<String, Tracker> trackers = new HashMap<>();
    LocateStage stage = new LocateStage("default");
    List<LocateStage.Located> seconds = new ArrayList<>();
    for (SiteReport sent : trial.reports) {
      CpiReport report = sent.report();
      String name = report.getReceiver();
      var tracked = TrackStage.track(report, trackers.getOrDefault(name, Tracker.EMPTY));
      trackers.put(name, tracked.tracker());
      Dwell dwell = Dwells.of(report, tracked.tracks(), networks.sites(name, sent.site()));
      stage.take(dwell, dwell.micros(), Set.of(), seconds::add);
    }
    var adsb = Observation.of(trial.adsb.get(7).getBytes(UTF_8)).adsb();
    stage.take(adsb.micros(), Dwells.of(adsb));

    assertThat(seconds.get(seconds.size() - 1).positions()).isNotEmpty();
    assertBounded(new LocateStageFormat(), stage, Integer.MAX_VALUE);
    assertBounded(new TrackerFormat(), trackers.values().iterator().next(), Integer.MAX_VALUE);
  }

  @Test
  void aValueThatIsReallyLongIsReadWhole() throws IOException {
    byte[] bytes = new byte[23 << 20];
    new Random(1).nextBytes(bytes);
    DataOutputSerializer out = new DataOutputSerializer(bytes.length + 4);
    Format.writeBytes(ByteBuffer.wrap(bytes), out);
    assertThat(
            Arrays.mismatch(
                Format.readBytes(new DataInputDeserializer(out.getSharedBuffer())), bytes))
        .isEqualTo(-1);
  }

  private static <T> void assertBounded(Format<T> format, T value, int places) throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(1024);
    format.write(value, out);
    assertBounded(out.getCopyOfBuffer(), format::read, places);
  }

  private static void assertBounded(byte[] sound, Reader reader) throws IOException {
    assertBounded(sound, reader, Integer.MAX_VALUE);
  }

  private static void assertBounded(byte[] sound, Reader reader, int places) throws IOException {
    reader.read(new DataInputDeserializer(sound));
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int at = 0; at < Math.min(places, sound.length - 3); at++) {
      byte[] damaged = ByteBuffer.wrap(sound.clone()).putInt(at, LIE).array();
      long before = thread.getCurrentThreadAllocatedBytes();
      Throwable refusal = catchThrowable(() -> reader.read(new DataInputDeserializer(damaged)));
      long bytes = thread.getCurrentThreadAllocatedBytes() - before;
      assertThat(refusal instanceof Error).as("%s at %s", refusal, at).isFalse();
      assertThat(bytes).as("allocated for a lie at %s", at).isLessThan(LIE / 2);
    }
  }
}
