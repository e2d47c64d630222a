package dev.tyto.display;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.SignalQuality;
import dev.tyto.schemas.SolverStatistics;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/** The output of a receiver that sees one target, closing at 12 km, every half second. */
public final class Records {
  public static final Instant START = Instant.parse("2026-01-02T03:04:05Z");

  private Records() {}

  public static CpiReport report(String receiver, long cpi) {
    return CpiReport.newBuilder()
        .setReceiver(receiver)
        .setStream("s")
        .setCpi(cpi)
        .setFirstSample(cpi * 1_000_000)
        .setSampleCount(1_000_000)
        .setTime(START.plusMillis(500 * cpi))
        .setSampleRateHz(2e6)
        .setFrequencyHz(600e6)
        .setWaveform("dab")
        .setStatus("ok")
        .setQuality(
            new SignalQuality(
                25.0, 0.0, 0.0, 0.0, 0.9, 40.0, 200.0, 1.0, 3e4, 200.0, List.of(), List.of()))
        .setSolver(new SolverStatistics(2, 1, 30, 5, 2, 0))
        .setDetections(
            List.of(
                new Detection(
                    12e3, -50.0, 100.0, 24.0, 5.0, 0.1, 0.0, null, null, null, null, null, null)))
        .build();
  }

  /** Four ranges from 10 km and three Dopplers from −100 Hz, with 24 dB at one index. */
  public static MapImage map(String receiver, long cpi, int peak) {
    ByteBuffer levels = ByteBuffer.allocate(12).put(peak, (byte) 96);
    Instant time = START.plusMillis(500 * cpi);
    return new MapImage(receiver, "s", cpi, time, 600e6, 4, 3, 10e3, 1e3, -100.0, 100.0, levels);
  }
}
