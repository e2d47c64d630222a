package dev.tyto.radar.simulate.propagation;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.AntennaArray.Position;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.simulate.broadcast.Air;
import dev.tyto.radar.simulate.scene.Airframe;
import dev.tyto.radar.simulate.scene.Clutter;
import dev.tyto.radar.simulate.scene.ElementArray;
import dev.tyto.radar.simulate.scene.Rotor;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The ways from one station to one antenna: each thing in a scene as its scatterers. */
public final class Propagation {
  private static final int NEAR_SCATTERERS = 40;
  private static final int MOUNTAIN_SCATTERERS = 4;

  private final Scene scene;
  private final Air air;
  private final Delays delays;
  private final Position antenna;

  /** The clutter's bearings, which are the same for every antenna. */
  private final SplittableRandom bearings;

  /** The antenna stands at this place in the scene's array. */
  public Propagation(Scene scene, Air air, Delays delays, Position antenna) {
    this.antenna = antenna;
    bearings = new SplittableRandom(~scene.seed());
    this.scene = scene;
    this.air = air;
    this.delays = delays;
  }

  /** The power of all that is static, over the noise of the whole capture. */
  public double power(Scene.Side side) {
    Scene.Antenna levels = scene.antenna(side);
    double density = Levels.power(levels.directDb()) + Levels.power(levels.clutterDb());
    for (Scene.Mast mast : scene.masts()) {
      density += Levels.power(levels.directDb() + mast.levelDb(side));
    }
    for (Clutter clutter : scene.clutter()) {
      if (side == Scene.Side.SURVEILLANCE && clutter instanceof Clutter.Mountain mountain) {
        density += Levels.power(mountain.levelDb());
      }
    }
    return density * air.bandwidthHz() / scene.receiver().sampleRateHz();
  }

  /** Each mast's direct path, and the clutter round the antenna. */
  public List<Arrival> direct(Scene.Side side, SplittableRandom random) {
    Scene.Antenna levels = scene.antenna(side);
    Row response = nearResponse(levels, random);
    List<Arrival> arrivals = new ArrayList<>();
    arrivals.add(
        (sum, first) -> ROWS.addScaled(delays.apply(air, first, response), Complex.ONE, sum));
    for (Scene.Mast mast : scene.masts()) {
      double power = Levels.power(levels.directDb() + mast.levelDb(side));
      arrivals.add(echo(still(mast.rangeM()), null, power, random));
    }
    return arrivals;
  }

  /** What only the surveillance antenna hears. */
  public List<Arrival> echoes(SplittableRandom random) {
    List<Arrival> arrivals = new ArrayList<>();
    scene.aircraft().forEach(aircraft -> addAircraft(aircraft, arrivals, random));
    scene.clutter().forEach(clutter -> addClutter(clutter, arrivals, random));
    return arrivals;
  }

  private void addAircraft(Aircraft aircraft, List<Arrival> arrivals, SplittableRandom random) {
    Airframe frame = aircraft.airframe();
    double power = density(aircraft.snrPerSecondDb());
    // The scatterers stand evenly round the centre, so that their mean range is the truth.
    double turned = frame.scatterers() > 1 ? random.nextDouble() : 0;
    double radiusM = frame.scatterers() > 1 ? frame.lengthM() : 0;
    for (int i = 0; i < frame.scatterers(); i++) {
      Echo.Course course = flight(aircraft, radiusM, turned + (double) i / frame.scatterers());
      arrivals.add(echo(course, null, power / frame.scatterers(), random));
    }
    Rotor propeller = frame.propeller();
    if (propeller != null) {
      double lines = power * Levels.power(frame.propellerDb());
      arrivals.add(echo(flight(aircraft, 0, 0), propeller, lines, random));
    }
  }

  private void addClutter(Clutter clutter, List<Arrival> arrivals, SplittableRandom random) {
    if (clutter instanceof Clutter.Turbine turbine) {
      double power = density(turbine.snrPerSecondDb());
      arrivals.add(echo(still(turbine.rangeM()), turbine.rotor(), power, random));
    } else if (clutter instanceof Clutter.Car car) {
      addAircraft(car.motion().bearing(bearings.nextDouble(360), 0), arrivals, random);
    } else if (clutter instanceof Clutter.Mountain mountain) {
      double power = Levels.power(mountain.levelDb()) / MOUNTAIN_SCATTERERS;
      for (int i = 0; i < MOUNTAIN_SCATTERERS; i++) {
        double rangeM = mountain.rangeM() + mountain.depthM() * random.nextDouble();
        arrivals.add(echo(still(rangeM), null, power, random));
      }
    }
  }

  /** A second holds as many independent samples as the band has hertz. */
  private double density(double snrPerSecondDb) {
    return Levels.power(snrPerSecondDb) / Math.max(1, air.bandwidthHz());
  }

  private Echo echo(
      Echo.Course course, @Nullable Rotor rotor, double power, SplittableRandom random) {
    Complex gain = Complex.turn(random.nextDouble()).times(Math.sqrt(power));
    Flashes flashes = rotor == null ? null : new Flashes(rotor, scene, random);
    return new Echo(course, flashes, gain, scene, air, delays);
  }

  /** How much shorter the way is to this antenna than to the array's centre. */
  private double leadM(double bearingDeg) {
    return antenna.dot(Position.toward(bearingDeg, 1));
  }

  private Echo.Course still(double rangeM) {
    Echo.Place place = new Echo.Place(rangeM - leadM(bearings.nextDouble(360)), 0);
    return seconds -> place;
  }

  /** A point of an airframe, which goes round its centre as the aspect turns. */
  private Echo.Course flight(Aircraft aircraft, double radiusM, double turned) {
    double speedMps = 2 * Math.PI * Airframe.ASPECT_TURNS_PER_SECOND * radiusM;
    return seconds -> {
      Aircraft now = aircraft.at(seconds);
      Complex aspect = Complex.turn(turned + Airframe.ASPECT_TURNS_PER_SECOND * seconds);
      return now.hasEcho()
          ? new Echo.Place(
              now.rangeM() + radiusM * aspect.re() - leadM(now.bearingDeg()),
              now.rangeRateMps() - speedMps * aspect.im())
          : null;
    };
  }

  /** The direct path, and scatterers of random phase that weaken with range. */
  private Row nearResponse(Scene.Antenna levels, SplittableRandom random) {
    Row total = new Row(delays.size());
    Row path = new Row(delays.size());
    delays.respond(0, path);
    ElementArray array = scene.array();
    double mastDeg = array == null ? 0 : array.mastBearingDeg();
    ROWS.addScaled(path, gain(Levels.power(levels.directDb()), mastDeg, random), total);
    double harmonicSum = 0;
    for (int i = 1; i <= NEAR_SCATTERERS; i++) {
      harmonicSum += 1.0 / i;
    }
    for (int i = 1; i <= NEAR_SCATTERERS; i++) {
      double rangeM = (i - random.nextDouble()) / NEAR_SCATTERERS * levels.clutterRangeM();
      delays.respond(rangeM / LIGHT_MPS * scene.receiver().sampleRateHz(), path);
      double power = Levels.power(levels.clutterDb()) / i / harmonicSum;
      ROWS.addScaled(path, gain(power, bearings.nextDouble(360), random), total);
    }
    return total;
  }

  private Complex gain(double power, double bearingDeg, SplittableRandom random) {
    double leadCycles = leadM(bearingDeg) * scene.frequencyHz() / LIGHT_MPS;
    return Complex.turn(random.nextDouble() + leadCycles).times(Math.sqrt(power) / delays.size());
  }
}
