package dev.tyto.radar.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The part of a capture that a broadcast fills, in cycles per sample. */
public record Band(double low, double high) {
  /** The spectrum is smoothed over this share of the capture on either side. */
  private static final double SMOOTHING = 1.0 / 512;

  /** What lies 13 dB under the broadcast's level adds little to the resolution. */
  private static final double EDGE_LEVEL = 0.05;

  public static Band round(double centre, double width) {
    return new Band(centre - width / 2, centre + width / 2);
  }

  public double centre() {
    return (low + high) / 2;
  }

  public double width() {
    return high - low;
  }

  /**
   * From the lowest to the highest frequency that is occupied.
   *
   * @param spectrum of power, in an FFT's order
   * @param wanted if not zero, only the unbroken band round this frequency, such as one FM station
   */
  public static Band occupied(float[] spectrum, double wanted) {
    int size = spectrum.length;
    float[] ordered = new float[size];
    System.arraycopy(spectrum, size / 2, ordered, 0, size / 2);
    System.arraycopy(spectrum, 0, ordered, size / 2, size / 2);
    float[] smooth = Levels.smoothed(ordered, size, (int) Math.ceil(SMOOTHING * size));
    double sum = 0;
double squares = 0;
for (float power : smooth) {
sum += power;
squares += (double) power * power;
}
double level = wanted == 0 ? squares / sum : smooth[Math.max(0, Math.min(size - 1, (int) ((wanted + 0.5) * size)))];
Band band = find(size, bin -> smooth[bin] >= EDGE_LEVEL * level, wanted == 0 ? size : 0, wanted).orElse(round(0, 1));
// A bin's frequency is that of its middle.
return round(band.centre() - 0.5 / size, band.width());
}

/**
 * The run of occupied parts of the capture that holds the wanted frequency, or else the widest.
 *
 * @param maxGap so many empty parts in a row do not end a run
 */
public static Optional<Band> find(int parts, IntPredicate occupied, int maxGap, double wanted) {
int[] over = IntStream.range(0, parts).filter(occupied).toArray();
List<Band> runs = new ArrayList<>();
for (int first = 0, last = 0; last < over.length; last++) {
if (last + 1 == over.length || over[last + 1] - over[last] > maxGap + 1) {
runs.add(new Band((double) over[first] / parts - 0.5, (over[last] + 1.0) / parts - 0.5));
first = last + 1;
}
}
return runs.stream().filter(run -> run.low <= wanted && wanted <= run.high).findFirst().or(() -> runs.stream().max(Comparator.comparingDouble(Band::width)));
}
}
