package dev.tyto.radar.map;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.domain.MapPicture;

/** Turns a map into a picture. */
public final class MapRenderer {
  /** Leaves room for the rest of a Kafka record. A larger map shows each patch's highest bin. */
  private static final int MAX_PIXELS = 400_000;

  /** A float's exponent and five bits of its fraction give its level to an eighth of a dB. */
  private static final int DROPPED_BITS = 18;

  private static final byte[] LEVELS = new byte[1 << (Integer.SIZE - DROPPED_BITS)];

  static {
    for (int i = 0; i < LEVELS.length; i++) {
      float power = Float.intBitsToFloat((2 * i + 1) << (DROPPED_BITS - 1));
      LEVELS[i] =
          (byte)
              Math.max(0, Math.min(255, Math.round(Levels.decibels(power) / MapPicture.STEP_DB)));
    }
  }

  private MapRenderer() {}

  public static MapPicture render(RangeDopplerMap map, double noise) {
    int dopplerBins = 2 * map.halfBins;
    int delayShift = 0;
    int dopplerShift = 0;
    while ((long) ((map.profiles.bins >> delayShift) + 1) * ((dopplerBins >> dopplerShift) + 1)
        > MAX_PIXELS) {
      if (map.profiles.bins >> delayShift > 2 * (dopplerBins >> dopplerShift)) {
        delayShift++;
      } else {
        dopplerShift++;
      }
    }
    int width = ((map.profiles.bins - 1) >> delayShift) + 1;
    int height = ((dopplerBins - 1) >> dopplerShift) + 1;
    byte[] levels = new byte[width * height];
    float[] highest = new float[map.columns];
    float scale = (float) (1 / noise);
    for (int strip = 0; strip < map.powers.size(); strip++) {
      float[] powers = map.powers.get(strip);
      int first = strip * map.columns;
      int count = Math.min(map.columns, map.profiles.bins - first);
      for (int line = 0; line < height; line++) {
        int bin = line << dopplerShift;
        System.arraycopy(powers, bin * map.columns, highest, 0, count);
        for (bin++; bin < Math.min(dopplerBins, (line + 1) << dopplerShift); bin++) {
          ROWS.raise(powers, bin * map.columns, highest);
        }
        draw(highest, count, delayShift, scale, levels, line * width + (first >> delayShift));
      }
    }
    return new MapPicture(
        width,
        height,
        LIGHT_MPS * map.profiles.delaySeconds(((1 << delayShift) - 1) / 2.0),
        LIGHT_MPS * map.profiles.stepSeconds * (1 << delayShift),
        map.dopplerStepHz * (((1 << dopplerShift) - 1 - dopplerBins) / 2.0),
        map.dopplerStepHz * (1 << dopplerShift),
        levels);
  }

  /** Raises pixels from this one on, each to the highest of 2ˢʰⁱᶠᵗ powers. */
  private static void draw(
      float[] powers, int count, int shift, float scale, byte[] levels, int pixel) {
    for (int i = 0; i < count; i++) {
      int level = LEVELS[Float.floatToRawIntBits(powers[i] * scale) >>> DROPPED_BITS] & 0xff;
      int at = pixel + (i >> shift);
      levels[at] = (byte) Math.max(level, levels[at] & 0xff);
    }
  }
}
