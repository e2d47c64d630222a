package dev.tyto.radar.waveform;

import java.util.List;
import java.util.stream.IntStream;

/** Where DVB-T keeps its pilots and signalling (ETSI EN 300 744, sections 4.5 and 4.6). */
public final class DvbtCarriers {
  /** A pilot's amplitude, where data cells have a mean power of 1. */
  public static final float PILOT_AMPLITUDE = 4f / 3;

  /** The scattered pilots repeat after this many blocks. */
  public static final int PILOT_PHASES = 4;

  /** The widths of a channel, the commonest first. */
  public static final List<Integer> CHANNELS_MHZ = List.of(8, 7, 6);

  /** The FFT is this many prefixes long. */
  public static final List<Integer> GUARDS = List.of(4, 8, 16, 32);

  /** The 8k tables are the 2k ones four times over, this far apart. */
  private static final int SPAN = 1704;

  private static final int[] CONTINUAL = {
    0, 48, 54, 87, 141, 156, 192, 201, 255, 279, 282, 333, 432, 450, 483, 525, 531, 618, 636, 714,
    759, 765, 780, 804, 873, 888, 918, 939, 942, 969, 984, 1050, 1101, 1107, 1110, 1137, 1140, 1146,
    1206, 1269, 1323, 1377, 1491, 1683, 1704
  };
  private static final int[] SIGNALLING = {
    34, 50, 209, 346, 413, 569, 595, 688, 790, 901, 1073, 1219, 1262, 1286, 1469, 1594, 1687
  };
  private static final byte[] SIGNS = signs(4 * SPAN + 1);

  private DvbtCarriers() {}

  /** 1,705 for an FFT of 2,048 and 6,817 for 8,192. The middle one lies at zero frequency. */
  public static int count(int fftSize) {
    return fftSize / 2048 * SPAN + 1;
  }

  /** The standard's sample rate, for a channel of 6, 7 or 8 MHz. */
  public static double sampleRateHz(int channelMhz) {
    return channelMhz * 8e6 / 7;
  }

  public static int[] continualPilots(int fftSize) {
    return repeated(CONTINUAL, fftSize);
  }

  /** The TPS carriers, which hold ±1. */
  public static int[] signalling(int fftSize) {
    return repeated(SIGNALLING, fftSize);
  }

  public static boolean isScatteredPilot(int carrier, int block) {
    return carrier % 12 == 3 * Math.floorMod(block, PILOT_PHASES);
  }

  /** The sign of a pilot on this carrier. */
  public static int sign(int carrier) {
    return SIGNS[carrier];
  }

  private static int[] repeated(int[] table, int fftSize) {
    return IntStream.range(0, fftSize / 2048)
        .flatMap(part -> IntStream.of(table).map(carrier -> carrier + part * SPAN))
        .distinct()
        .toArray();
  }

  /** The sequence x¹¹ + x² + 1 from all ones, with a one as −1. */
  private static byte[] signs(int count) {
    byte[] signs = new byte[count];
    for (int k = 0; k < count; k++) {
      signs[k] = (byte) (k < 11 ? -1 : signs[k - 11] * signs[k - 9]);
    }
    return signs;
  }
}
