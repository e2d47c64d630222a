package dev.tyto.io.array;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A named array. The last index of its shape runs fastest.
 *
 * @param imaginary null if it is real
 */
public record Variable(String name, List<Long> shape, Numbers real, @Nullable Numbers imaginary) {
  /** A matrix with more rows than this holds something else, such as pulses or a map. */
  private static final int MAX_CHANNELS = 32;

  private static final long MIN_SAMPLES = MAX_CHANNELS + 1;
  private static final long MAX_SAMPLES = 1L << 40;

  /** One channel's I and Q. */
  record Lane(Numbers i, Numbers q, long count) {}

  /**
   * Its channels, along whichever axis is the short one; none if it holds no samples. Real numbers
   * count as I and Q in turn, along a short axis.
   */
  List<Lane> lanes() {
    List<Long> axes = shape.stream().filter(length -> length != 1).toList();
    long count = axes.stream().mapToLong(length -> length).max().orElse(0);
    int time = axes.indexOf(count);
    if (count < MIN_SAMPLES
        || count > MAX_SAMPLES
        || axes.stream().anyMatch(length -> length < 1)
        || axes.size() > (imaginary == null && axes.get(axes.size() - 1) == 2 ? 3 : 2)) {
      return List.of();
    }
    double before = product(axes.subList(0, time));
    double after = product(axes.subList(time + 1, axes.size()));
    int parts = imaginary == null ? 2 : 1;
    if (before * after > MAX_CHANNELS * parts || before * after % parts != 0) {
      return List.of();
    }
    int step = (int) after;
    IntFunction<Long> start = n -> n / step * count * step + n % step;
    return IntStream.range(0, (int) (before * after) / parts)
        .mapToObj(
            c ->
                new Lane(
                    real.every(start.apply(parts * c), step),
                    imaginary == null
                        ? real.every(start.apply(2 * c + 1), step)
                        : imaginary.every(start.apply(c), step),
                    count))
        .toList();
  }

  boolean isScalar() {
    return imaginary == null && shape.stream().allMatch(length -> length == 1);
  }

  /** The last part of its name, in small letters and without marks. */
  String word() {
    return name.toLowerCase(Locale.ROOT).replaceFirst("(?s).*[/.]", "").replaceAll("[^a-z0-9]", "");
  }

  private static double product(List<Long> axes) {
    return axes.stream().mapToDouble(length -> (double) length).reduce(1, (a, b) -> a * b);
  }
}
