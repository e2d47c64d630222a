package dev.tyto.radar.plan;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Vector3;

/**
 * The bistatic radar equation for one receiver and one mast:
 *
 * <pre>SNR = EIRP · G · λ² · σ · T / ((4π)³ · Rt² · Rr² · N · L)</pre>
 *
 * <p>N is the noise in a hertz, with what the radar leaves of the direct path.
 */
public final class Link {
  /** L: the unused prefix, an echo between bins, and its shift between carriers. */
  public static final double LOSS_DB = 3;

  /** What a mast's beam sends steeply upwards. */
  public static final double LEAST_BEAM_DB = -20;

  /** A dipole's gain, which turns ERP into EIRP. */
  private static final double DIPOLE = 1.64;

  /** kT at 290 K. */
  private static final double THERMAL_W_PER_HZ = 4.0e-21;

  /** The air bends radio waves as if the Earth were a third larger. */
  private static final double RADIO_EARTH_M = 4.0 / 3 * Place.EARTH_RADIUS_M;

  public final Pair pair;
  public final Equipment equipment;
  private final Place mast;
  private final double groundM;

  /** The SNR of a square metre at a metre from both sites, on both antennas' axes, without G. */
  private final double strength;

  /** The ground is a smooth sphere at this height over the ellipsoid. */
  public Link(String receiver, Place site, Place mast, Equipment equipment, double groundM) {
    pair = new Pair(receiver, 0, LocalFrame.at(site), mast.ecef(), 0);
    this.mast = mast;
    this.equipment = equipment;
    this.groundM = groundM;
    double wavelengthM = LIGHT_MPS / equipment.frequencyHz();
    double sentW =
        DIPOLE * equipment.powerW() * equipment.bandwidthHz() / equipment.illuminator().bandwidthHz;
    double directW =
        sentW
            * gain(pair.tx())
            * Math.pow(wavelengthM / (4 * Math.PI * Math.max(1, pair.baselineM())), 2);
    double noise =
        THERMAL_W_PER_HZ * Levels.power(equipment.noiseFigureDb())
            + directW / Levels.power(equipment.suppressionDb()) / equipment.bandwidthHz();
    strength =
        sentW
            * wavelengthM
            * wavelengthM
            * equipment.cpiSeconds()
            / (Math.pow(4 * Math.PI, 3) * noise * Levels.power(LOSS_DB));
  }

  /** Whether the receiver can hear the mast itself, which the radar needs as its reference. */
  public boolean hasReference() {
    return pair.baselineM() <= horizonM(pair.rx().place().altitudeM()) + horizonM(mast.altitudeM());
  }

  /** Zero beyond either site's horizon, or the range that is searched. */
  public double snr(Vector3 aircraft, double altitudeM, double crossSectionM2) {
    double toMastM = aircraft.distance(pair.tx());
    double toReceiverM = aircraft.distance(pair.rx().origin());
    if (!hasReference()
        || toMastM > horizonM(altitudeM) + horizonM(mast.altitudeM())
        || toReceiverM > horizonM(altitudeM) + horizonM(pair.rx().place().altitudeM())
        || pair.rangeM(aircraft) > equipment.maxRangeM()) {
      return 0;
    }
    double sine = (altitudeM - mast.altitudeM()) / toMastM - toMastM / (2 * RADIO_EARTH_M);
    double beams =
        Math.toDegrees(Math.asin(Math.max(0, Math.min(1, sine)))) / equipment.illuminator().beamDeg;
    double beam = Math.max(Levels.power(LEAST_BEAM_DB), 1 / (1 + beams * beams));
    return strength
        * beam
        * gain(aircraft)
        * crossSectionM2
        / Math.pow(Math.max(1, toMastM * toReceiverM), 2);
  }

  private double gain(Vector3 towards) {
    return equipment.antenna().gain(Math.toDegrees(pair.rx().bearing(towards)));
  }

  private double horizonM(double altitudeM) {
    return Math.sqrt(2 * RADIO_EARTH_M * Math.max(0, altitudeM - groundM));
  }
}
