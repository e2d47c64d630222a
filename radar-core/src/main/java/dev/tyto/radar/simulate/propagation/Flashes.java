package dev.tyto.radar.simulate.propagation;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.simulate.scene.Rotor;
import dev.tyto.radar.simulate.scene.Scene;
import java.util.SplittableRandom;

/** A rotor's echo as a gain that varies in time, with a mean of 0 and a power of 1. */
final class Flashes {
  /** Points of the table to a cycle of the tips' Doppler; straight lines join them. */
  private static final int POINTS_PER_CYCLE = 32;

  private final Row period;
  private final double pointsPerSample;
  private final double start;

  Flashes(Rotor rotor, Scene scene, SplittableRandom random) {
    double wavelengthM = LIGHT_MPS / scene.frequencyHz();
    double cycles = rotor.tipRateMps() / wavelengthM / rotor.bladeRateHz();
    period = new Row((int) (POINTS_PER_CYCLE * (cycles + 2)));
    int points = period.length();
    for (int i = 0; i < points; i++) {
      period.set(i, rotor.echo((double) i / points / rotor.blades(), wavelengthM));
    }
    Complex mean = ROWS.sum(period, 0, points).times(1.0 / points);
    for (int i = 0; i < points; i++) {
      period.set(i, period.get(i).minus(mean));
    }
    ROWS.scale(period, Complex.real(Math.sqrt(points / ROWS.energy(period))), period);
    pointsPerSample = points * rotor.bladeRateHz() / scene.receiver().sampleRateHz();
    start = random.nextDouble(points);
  }

  /** Multiplies a row that begins at this sample. */
  void modulate(Row row, long first) {
    int points = period.length();
    double at = start + first * pointsPerSample;
    at -= points * Math.floor(at / points);
    for (int n = 0; n < row.length(); n++, at += pointsPerSample) {
      while (at >= points) {
        at -= points;
      }
      int i = (int) at;
      int next = i + 1 == points ? 0 : i + 1;
      float share = (float) (at - i);
      float re = period.re(i) + share * (period.re(next) - period.re(i));
      float im = period.im(i) + share * (period.im(next) - period.im(i));
      row.set(n, row.re(n) * re - row.im(n) * im, row.re(n) * im + row.im(n) * re);
    }
  }
}
