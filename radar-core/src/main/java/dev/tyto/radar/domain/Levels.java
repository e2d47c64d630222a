package dev.tyto.radar.domain;

/** Powers: in decibels, their peaks and their averages. */
public final class Levels {
  /** Enough for a median that is good to 3%. */
  private static final int MEDIAN_SAMPLES = 2048;

  private Levels() {}

  /** Held within ±300 dB, so that a report never holds an infinity. */
  public static double decibels(double ratio) {
    return 10 * StrictMath.log10(Math.max(1e-30, Math.min(1e30, ratio)));
  }

  public static double power(double decibels) {
    return StrictMath.pow(10, decibels / 10);
  }

  /**
   * The sum of so many elements' noise powers passes this as seldom as one's passes the threshold.
   */
  public static double summed(double threshold, int elements) {
    double sum = threshold;
    for (int step = 0; step < 32; step++) {
      sum += threshold - single(sum, elements);
    }
    return sum;
  }

  /** The inverse of {@link #summed}: −ln of the gamma distribution's tail. */
  public static double single(double sum, int elements) {
    double series = 1;
    for (int k = elements - 1; k > 0; k--) {
      series = 1 + series * sum / k;
    }
    return sum - StrictMath.log(series);
  }

  /** sin(πx)/πx. */
  public static double sinc(double x) {
    return x == 0 ? 1 : Complex.turn(x / 2).im() / (Math.PI * x);
  }

  /**
   * Where the parabola through three evenly spaced heights peaks, within two steps of the middle.
   */
  public static double vertex(double before, double at, double after) {
    double bend = 2 * at - before - after;
    return bend > 0 ? Math.max(-2, Math.min(2, (after - before) / (2 * bend))) : 0;
  }

  /** Of all the values, or of an even spread of them if they are many. */
  public static float median(float[] values, int count) {
    float[] chosen = new float[Math.min(count, MEDIAN_SAMPLES)];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = values[(int) ((long) i * count / chosen.length)];
    }
    return select(chosen, chosen.length / 2);
  }

  /** The value of this rank, by Hoare's selection. It takes a quarter of a sort's time. */
  private static float select(float[] values, int rank) {
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      float pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          float first = values[i];
          values[i++] = values[j];
          values[j--] = first;
        }
      }
      low = j < rank ? i : low;
      high = i > rank ? j : high;
    }
    return values[rank];
  }

  /** Each value's mean with its neighbours, up to {@code reach} places on either side. */
  public static float[] smoothed(float[] values, int count, int reach) {
    double[] sums = new double[count + 1];
    for (int i = 0; i < count; i++) {
      sums[i + 1] = sums[i] + values[i];
    }
    float[] means = new float[values.length];
    for (int i = 0; i < count; i++) {
      int from = Math.max(0, i - reach);
      int to = Math.min(count, i + reach + 1);
      means[i] = (float) ((sums[to] - sums[from]) / (to - from));
    }
    return means;
  }
}
