package dev.tyto.benchmarks.service;

import dev.tyto.cli.input.HeimdallMock;
import dev.tyto.cli.simulate.SceneOptions;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.ElementArray;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.view.Status;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Five channels at 2.4 MS/s from a mock of Heimdall, through {@code tyto send} and {@code tyto up},
 * as fast as the job reports on them.
 */
public final class Kraken {
  private static final double RATE_HZ = 2.4e6;
  private static final double CPI_SECONDS = 0.5;
  private static final int FRAMES_PER_CPI = 2;
  private static final int FRAME_SAMPLES = (int) (RATE_HZ * CPI_SECONDS / FRAMES_PER_CPI);

  /** Until then, compiling costs as much as the radar does. */
  private static final int WARM_UP_CPIS = 120;

  /** Enough to keep the job busy between checkpoints, and far less than the topics keep. */
  private static final int AHEAD_CPIS = 16;

  private static final Map<String, String> RADAR =
      Map.of("waveform", "any", "cpi", "" + CPI_SECONDS, "max-range", "50km");

  /** What has been spent so far, or on each second of signal. */
  private record Cost(double clockSeconds, double upSeconds, double sendSeconds) {
    Cost perSecondSince(Cost start, double signalSeconds) {
      return new Cost(
          (clockSeconds - start.clockSeconds) / signalSeconds,
          (upSeconds - start.upSeconds) / signalSeconds,
          (sendSeconds - start.sendSeconds) / signalSeconds);
    }

    double cpuSeconds() {
      return upSeconds + sendSeconds;
    }
  }

  private Kraken() {}

  /** Takes the seconds of signal to measure each case on. */
  public static void main(String[] arguments) throws Exception {
    double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 60;
    Scene plain =
        Preset.SLICE.scene(1).with(new Scene.Receiver(RATE_HZ, SampleFormat.CF32, 600, -1, -30, 0));
    Scene scene = plain.withArray(ElementArray.line(4, 0.24, 0, 70));
    Loop loop = new Loop(scene, RADAR);
    System.out.println(
        "elements  bits  reports  not ok  detections a CPI  clock s  CPU s: up   send");
    Cost one = measure(scene, loop, Map.of(), 32, seconds);
    Cost four = measure(scene, loop, SceneOptions.of(scene), 32, seconds);
    Cost rounded = measure(scene, loop, SceneOptions.of(scene), 16, seconds);
    System.out.printf(
        Locale.ROOT,
        "Five channels take %.2f s on the clock for each second of signal, and %.2f s with --bits 16, on %d cores (at most 0.6 on two).%n"
            + "Four elements take %.2f times the CPU time of one (at most 3.5).%n",
        four.clockSeconds(),
        rounded.clockSeconds(),
        Runtime.getRuntime().availableProcessors(),
        four.cpuSeconds() / one.cpuSeconds());
  }

  private static Cost measure(
      Scene scene, Loop loop, Map<String, String> array, int bits, double seconds)
      throws Exception {
    Semaphore room = new Semaphore(AHEAD_CPIS * FRAMES_PER_CPI);
    String[] options = SceneOptions.typed(array).toArray(String[]::new);
    List<CpiReport> reports = new ArrayList<>();
    try (HeimdallMock mock = new HeimdallMock(frames(scene, loop, room));
        Rig rig = new Rig(loop, options)) {
      String channels = array.isEmpty() ? "--channels=0,1" : "--elements=" + array.get("elements");
      Process send =
          rig.startSender(
              bits == 32
                  ? List.of(mock.address(), channels)
                  : List.of(mock.address(), channels, "--bits=" + bits));
      try {
        Cost start = await(WARM_UP_CPIS, reports, rig, send, room);
        reports.clear();
        Cost end = await((int) Math.ceil(seconds / CPI_SECONDS), reports, rig, send, room);
        Cost cost = end.perSecondSince(start, reports.size() * CPI_SECONDS);
        System.out.printf(
            Locale.ROOT,
            "%8d %5d %8d %7d %17.1f %8.3f %10.3f %6.3f%n",
            array.isEmpty() ? 1 : loop.channels().size() - 1,
            bits,
            reports.size(),
            reports.stream().filter(report -> !report.getStatus().equals(Status.OK)).count(),
            reports.stream()
                .mapToInt(report -> report.getDetections().size())
                .average()
                .orElseThrow(),
            cost.clockSeconds(),
            cost.upSeconds(),
            cost.sendSeconds());
        return cost;
      } finally {
        send.destroy();
        send.onExit().join();
      }
    }
  }

  /** Returns just after a checkpoint has brought the reports to so many. */
  private static Cost await(
      int count, List<CpiReport> reports, Rig rig, Process send, Semaphore room) {
    while (reports.size() < count) {
      if (!send.isAlive() || !rig.process().isAlive()) {
        throw new IllegalStateException("tyto send or tyto up has stopped.");
      }
      rig.watch(
          0.1,
          report -> {
            reports.add(report);
            room.release(FRAMES_PER_CPI);
          });
    }
    return new Cost(
        System.nanoTime() / 1e9, cpuSeconds(rig.process()), cpuSeconds(send.toHandle()));
  }

  private static double cpuSeconds(ProcessHandle process) {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  /** The loop's frames for ever, each with a new header and when there is room for it. */
  private static Iterable<byte[]> frames(Scene scene, Loop loop, Semaphore room) {
    long startMillis = System.currentTimeMillis();
    IntFunction<byte[]> header =
        index ->
            HeimdallMock.header(
                0,
                RATE_HZ,
                scene.frequencyHz(),
                FRAME_SAMPLES,
                index,
                startMillis + Math.round((index + 1) * 1e3 * FRAME_SAMPLES / RATE_HZ));
    int bytes = FRAME_SAMPLES * SampleFormat.CF32.bytesPerSample();
    List<byte[]> frames = new ArrayList<>();
    for (int from = 0; from < loop.channels().get(0).length; from += bytes) {
      ByteArrayOutputStream frame = new ByteArrayOutputStream();
      frame.writeBytes(header.apply(0));
      for (byte[] channel : loop.channels()) {
        frame.write(channel, from, bytes);
      }
      frames.add(frame.toByteArray());
    }
    return () ->
        Stream.iterate(0, index -> index + 1)
            .map(
                index -> {
                  room.acquireUninterruptibly();
                  return ByteBuffer.wrap(frames.get(index % frames.size()))
                      .put(header.apply(index))
                      .array();
                })
            .iterator();
  }
}
