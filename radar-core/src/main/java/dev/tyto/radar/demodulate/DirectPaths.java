package dev.tyto.radar.demodulate;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.DirectPath;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.sync.DelayProfile;
import java.util.ArrayList;
import java.util.List;

/**
 * The strong paths in the reference's channel. Each mast of a single-frequency network gives one.
 * So may a building, which the channel alone cannot tell from a mast.
 */
public final class DirectPaths {
  /** An echo by a mast that is weaker than this share of the strongest is seldom seen. */
  private static final double MIN_POWER = 0.003;

  /** Nearer than this, a path may be what the fit has left of a stronger one. */
  private static final double MIN_DISTANCE_CELLS = 3;

  private static final int MAX_PATHS = 8;

  private DirectPaths() {}

  /**
   * By CLEAN, strongest first.
   *
   * @param beam whether the reference is one, whose nulls may hide a mast
   * @param origin the delay of range zero, in cycles per carrier
   */
  public static List<DirectPath> find(
      ChannelModel model, boolean beam, double origin, double spacingHz, Workspace space) {
    int carriers = model.carriers;
    Row occupied = model.occupiedCarriers(space);
    Row reference = space.row(carriers);
    Row surveillance = space.row(carriers);
    Row path = space.row(carriers);
    ROWS.addScaled(beam ? model.first().response : model.reference, Complex.ONE, reference);
    ROWS.addScaled(model.first().response, Complex.ONE, surveillance);
    List<Double> delays = new ArrayList<>(List.of(origin));
    List<DirectPath> paths = new ArrayList<>();
    double referenceDb = 0;
    double surveillanceDb = 0;
    for (int i = 0; i < MAX_PATHS; i++) {
      double delay =
          i == 0 ? origin : new DelayProfile(reference, carriers, space).strongest(0.5).delay();
      ROWS.rotate(occupied, new Tone(Complex.real(1 / Math.sqrt(model.occupied)), -delay), path);
      double onReference = Levels.decibels(remove(path, reference)) - referenceDb;
      double onSurveillance = Levels.decibels(remove(path, surveillance)) - surveillanceDb;
      if (i == 0) {
        referenceDb = onReference;
        surveillanceDb = onSurveillance;
        paths.add(new DirectPath(0, 0, 0));
      } else if (onReference < Levels.decibels(MIN_POWER)) {
        break;
      } else if (delays.stream()
          .allMatch(other -> Math.abs(other - delay) * carriers > MIN_DISTANCE_CELLS)) {
        delays.add(delay);
        paths.add(
            new DirectPath((delay - origin) / spacingHz * LIGHT_MPS, onReference, onSurveillance));
      }
    }
    return paths;
  }

  /** Takes a path of unit energy out of a channel, and returns the energy that it had there. */
  private static double remove(Row path, Row channel) {
    Complex gain = ROWS.dot(channel, path);
    ROWS.addScaled(path, gain.times(-1), channel);
    return gain.power();
  }
}
