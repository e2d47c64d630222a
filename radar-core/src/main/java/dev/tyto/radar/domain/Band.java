package dev.tyto.radar.domain;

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
    int low = 0;
    int high = size - 1;
    if (wanted == 0) {
      double sum = 0;
      double squares = 0;
      for (float power : smooth) {
        sum += power;
        squares += (double) power * power;
      }
      double edge = EDGE_LEVEL * squares / sum;
      while (low < high && smooth[low] < edge) {
        low++;
      }
      while (high > low && smooth[high] < edge) {
        high--;
      }
    } else {
      low = Math.max(0, Math.min(size - 1, (int) ((wanted + 0.5) * size)));
      high = low;
      double edge = EDGE_LEVEL * smooth[low];
      while (low > 0 && smooth[low - 1] > edge) {
        low--;
      }
      while (high < size - 1 && smooth[high + 1] > edge) {
        high++;
      }
    }
    return new Band((low - 0.5) / size - 0.5, (high + 0.5) / size - 0.5);
  }
}
