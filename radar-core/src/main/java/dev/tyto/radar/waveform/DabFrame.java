package dev.tyto.radar.waveform;

import dev.tyto.radar.domain.Complex;

/** The frame of DAB's mode I (ETSI EN 300 401, section 14). Lengths are at its own rate. */
public final class DabFrame {
  public static final double SAMPLE_RATE_HZ = 2.048e6;
  public static final int FFT_SIZE = 2048;
  public static final int PREFIX = 504;
  public static final int NULL_SAMPLES = 2656;

  /** After the null symbol: the phase reference, then 75 of π/4-shifted differential QPSK. */
  public static final int BLOCKS = 76;

  public static final int FRAME_SAMPLES = NULL_SAMPLES + BLOCKS * (FFT_SIZE + PREFIX);

  /** Carriers run from minus this to plus this, and carrier 0 is empty. */
  public static final int EDGE_CARRIER = 768;

  public static final int CARRIERS = 2 * EDGE_CARRIER + 1;

  /** From block to block, with the null symbol counted as one. */
  public static final double MEAN_PERIOD = FRAME_SAMPLES / (BLOCKS + 1.0);

  /** The standard's h(i, j), which repeats after 16. */
  private static final String[] STEPS = {
    "0200001120002211", "0323013021232330", "0002021322022013", "0121033223212132"
  };

  /** The standard's n for each run of 32 carriers, from the lowest. */
  private static final String OFFSETS = "120132232123123322211312" + "311122102233021333303011";

  private DabFrame() {}

  /** The phase reference symbol on one carrier. */
  public static Complex phaseReference(int carrier) {
    if (carrier == 0 || Math.abs(carrier) > EDGE_CARRIER) {
      return Complex.ZERO;
    }
    int index = carrier + EDGE_CARRIER - (carrier > 0 ? 1 : 0);
    int run = index / 32;
    String steps = STEPS[Math.floorMod(carrier < 0 ? run : -run, 4)];
    return Complex.turn((steps.charAt(index % 16) - '0' + OFFSETS.charAt(run) - '0') / 4.0);
  }
}
