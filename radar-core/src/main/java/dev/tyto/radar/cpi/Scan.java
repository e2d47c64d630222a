package dev.tyto.radar.cpi;

import dev.tyto.radar.array.Manifold;
import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.domain.MapPicture;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.region.Region;
import dev.tyto.radar.settings.Waveform;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the heavy stage leaves of a CPI: a few kilobytes of regions for the solver, and a picture.
 *
 * @param firstSample with sampleCount, the span that was integrated
 * @param frequencyHz the broadcast's centre, which turns Doppler into range rate
 * @param mode the mode that was found, for people to read
 * @param blockSeconds from one block, or batch, to the next; zero without lock
 * @param noLockReason why the signal did not lock, or null if it did
 * @param candidates peaks under the detection threshold
 * @param manifold null if it can give no bearings
 */
public record Scan(
    long firstSample,
    long sampleCount,
    double sampleRateHz,
    double frequencyHz,
    Waveform waveform,
    String mode,
    double blockSeconds,
    @Nullable String noLockReason,
    @Nullable Quality quality,
    @Nullable MapPicture map,
    List<Region> regions,
    List<Detection> candidates,
    @Nullable Manifold manifold) {

  /** From the start of the stream. */
  public double centreSeconds() {
    return (firstSample + sampleCount / 2.0) / sampleRateHz;
  }

  public static Scan unlocked(CpiWindow window, Waveform waveform, int count, String reason) {
    return new Scan(
        window.cpi() * count,
        count,
        window.sampleRateHz(),
        window.frequencyHz(),
        waveform,
        "",
        0,
        reason,
        null,
        null,
        List.of(),
        List.of(),
        null);
  }

  /** The stored form, which starts with its format version. */
  public byte[] toBytes() {
    return ScanCodec.write(this);
  }

  public static Scan fromBytes(byte[] bytes) {
    return ScanCodec.read(bytes);
  }
}
