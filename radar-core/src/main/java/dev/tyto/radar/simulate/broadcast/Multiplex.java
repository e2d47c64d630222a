package dev.tyto.radar.simulate.broadcast;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.simulate.scene.Scene;
import java.util.SplittableRandom;

/**
 * What modulates an FM station: the sum of left and right, the pilot at 19 kHz, and their
 * difference on 38 kHz. The sound is coloured noise whose loudness changes by notes or syllables.
 */
final class Multiplex {
  private static final int PILOT_PERIOD = 16;
  static final double RATE_HZ = PILOT_PERIOD * 19e3;

  /** Of the 75 kHz that a station may deviate, the pilot has 9% and the sound 90%. */
  private static final double PILOT_HZ = 6.75e3;

  private static final double SOUND_HZ = 67.5e3;

  /** A change of loudness takes 10 ms. */
  private static final double ATTACK = 1 / (0.01 * RATE_HZ);

  private final boolean speech;
  private final SplittableRandom random;
  private final Sound sum;
  private final Sound difference;
  private final double[] sines = new double[PILOT_PERIOD];
  private long sample;
  private long noteEnd;
  private long phraseEnd;
  private double wanted;
  private double loudness;

  Multiplex(Scene.Programme programme, SplittableRandom random) {
    this.random = random;
    speech = programme == Scene.Programme.SPEECH;
    sum = new Sound(speech ? 2.5e3 : 7e3);
    difference = new Sound(7e3);
    for (int i = 0; i < PILOT_PERIOD; i++) {
      sines[i] = Complex.turn((double) i / PILOT_PERIOD).im();
    }
    phraseEnd = after(1, 3);
  }

  double nextDeviationHz() {
    if (sample >= noteEnd) {
      nextNote();
    }
    loudness += ATTACK * (wanted - loudness);
    int phase = (int) (sample++ % PILOT_PERIOD);
    double stereo = speech ? 0 : 0.5 * difference.next() * sines[2 * phase % PILOT_PERIOD];
    double sound = loudness * (sum.next() + stereo);
    // A soft limiter, as every station has.
    return SOUND_HZ * sound / Math.sqrt(1 + sound * sound) + PILOT_HZ * sines[phase];
  }

  private void nextNote() {
    if (speech && sample >= phraseEnd) {
      wanted = 0;
      noteEnd = after(0.4, 1.2);
      phraseEnd = noteEnd + after(1, 3) - sample;
    } else {
      wanted = speech ? random.nextDouble(0.05, 0.5) : random.nextDouble(0.35, 0.7);
      noteEnd = after(0.1, 0.3);
    }
  }

  private long after(double minSeconds, double maxSeconds) {
    return sample + (long) (RATE_HZ * random.nextDouble(minSeconds, maxSeconds));
  }

  /** White noise through four equal poles, at unit power. */
  private final class Sound {
    private final double[] poles = new double[4];
    private final double step;
    private final double gain;

    Sound(double cornerHz) {
      step = 1 - StrictMath.exp(-2 * Math.PI * cornerHz / RATE_HZ);
      double energy = 0;
      for (int n = 0; n < 30 / step; n++) {
        double response = filter(n == 0 ? 1 : 0);
        energy += response * response;
      }
      gain = Math.sqrt(12 / energy);
    }

    double next() {
      return filter(gain * (random.nextDouble() - 0.5));
    }

    private double filter(double input) {
      double value = input;
      for (int i = 0; i < poles.length; i++) {
        poles[i] += step * (value - poles[i]);
        value = poles[i];
      }
      return value;
    }
  }
}
