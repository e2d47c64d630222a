package dev.tyto.radar.simulate.network;

import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * What one receiver detects, CPI after CPI: echoes with the scatter, glint and fades of deployed
 * radars, a blind zone round zero Doppler, and false alarms.
 */
public final class Observer {
  public static final double CPI_SECONDS = 0.5;
  public static final double MAX_RANGE_M = 90e3;
  public static final double RANGE_STD_M = 15;
  public static final double RATE_STD_MPS = 0.4;
  public static final double BEARING_STD_DEG = 2;

  private static final double GLINT_M = 12;
  private static final double GLINT_KEPT = Math.exp(-CPI_SECONDS / 8);
  private static final double DETECTED_SHARE = 0.85;
  private static final double FADE_SECONDS = 1.5;
  private static final double BLIND_MPS = 8;
  private static final double FALSE_ALARMS_PER_CPI = 0.3;
  private static final double MAX_FALSE_RATE_MPS = 300;

  /** One detection. */
  public record Blip(double rangeM, double rateMps, double bearingDeg) {}

  private final LocalFrame origin;
  private final List<Flight> flights;
  private final List<Pair> pairs;
  private final Random random;
  private final double[] glintM;
  private final boolean[] faded;

  /** The pairs are those of one receiver. */
  public Observer(LocalFrame origin, List<Flight> flights, List<Pair> pairs, long seed) {
    this.origin = origin;
    this.flights = flights;
    this.pairs = pairs;
    random = new Random(new SplittableRandom(seed).nextLong());
    glintM = new double[flights.size() * pairs.size()];
    Arrays.setAll(glintM, i -> GLINT_M * random.nextGaussian());
    faded = new boolean[glintM.length];
  }

  /** The detections of the next CPI, which is centred at this time, in the order of range. */
  public List<Blip> detect(double seconds) {
    List<Blip> blips = new ArrayList<>();
    for (int i = 0; i < glintM.length; i++) {
      glintM[i] =
          GLINT_KEPT * glintM[i]
              + GLINT_M * Math.sqrt(1 - GLINT_KEPT * GLINT_KEPT) * random.nextGaussian();
      if (random.nextDouble() < CPI_SECONDS / FADE_SECONDS) {
        faded[i] = random.nextDouble() > DETECTED_SHARE;
      }
      if (!faded[i]) {
        blips.add(
            echo(flights.get(i / pairs.size()), pairs.get(i % pairs.size()), seconds, glintM[i]));
      }
    }
    if (random.nextDouble() < FALSE_ALARMS_PER_CPI) {
      blips.add(
          new Blip(
              random.nextDouble(MAX_RANGE_M),
              random.nextDouble(-MAX_FALSE_RATE_MPS, MAX_FALSE_RATE_MPS),
              random.nextDouble(360)));
    }
    blips.removeIf(blip -> blip.rangeM > MAX_RANGE_M || Math.abs(blip.rateMps) < BLIND_MPS);
    blips.sort(Comparator.comparingDouble(Blip::rangeM));
    return blips;
  }

  private Blip echo(Flight flight, Pair pair, double seconds, double glint) {
    Vector3 position = flight.position(origin, seconds);
    return new Blip(
        pair.rangeM(position) + glint + RANGE_STD_M * random.nextGaussian(),
        pair.gradient(position).dot(flight.velocity(origin, seconds))
            + RATE_STD_MPS * random.nextGaussian(),
        (Math.toDegrees(pair.rx().bearing(position))
                + BEARING_STD_DEG * random.nextGaussian()
                + 360)
            % 360);
  }
}
