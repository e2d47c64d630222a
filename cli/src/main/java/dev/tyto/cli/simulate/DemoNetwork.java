package dev.tyto.cli.simulate;

import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.network.Flight;
import dev.tyto.radar.simulate.scene.Scene;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The default demo: one receiver that sends samples, and four sites round it that send reports. */
public final class DemoNetwork {
  private static final long SEED = 1;
  private static final double SNR_PER_SECOND_DB = 34;

  /**
   * The receiver with samples hears only these. The simulator's echoes are parabolas in range,
   * which a straight flight is to some metres if it stays far away and lasts a minute or two.
   */
  private static final List<Flight> STRAIGHT =
      List.of(
          new Flight(-28e3, 20e3, 9500, 150, 120, 0, 0, 100),
          new Flight(15e3, -14e3, 4200, 110, 140, 0, 0, 130),
          new Flight(-12e3, -13e3, 6800, 130, 235, 0, 0, 115));

  private static final Pair HOME = SimulatedNetwork.pair("demo", 0, 0, 12, 9);

  private DemoNetwork() {}

  /** What the receiver with samples hears. */
  public static Scene scene() {
    return Preset.DAB.scene(SEED).with(STRAIGHT.stream().map(DemoNetwork::echo).toList());
  }

  /** That receiver's settings, as options. */
  public static Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>(Map.of("max-range", "70km"));
    new SimulatedNetwork.Node(List.of(HOME), false, 0, 0)
        .keys()
        .forEach((key, value) -> options.put(HOME.receiver() + "." + key, value));
    return options;
  }

  /** The other sites, which also see some aircraft that circle. */
  public static SimulatedNetwork sites(Instant start) {
    List<Flight> flights = new ArrayList<>(STRAIGHT);
    flights.addAll(SimulatedNetwork.traffic(6, SEED));
    return new SimulatedNetwork(SimulatedNetwork.ring(4, SEED), flights, start, SEED);
  }

  /** The parabola whose rate is right at the two Gauss points of the flight. */
  private static Scene.Aircraft echo(Flight flight) {
    double middle = flight.seconds() / 2;
    double reach = middle / Math.sqrt(3);
    double early = rateMps(flight, middle - reach);
    double acceleration = (rateMps(flight, middle + reach) - early) / (2 * reach);
    return new Scene.Aircraft(
        HOME.rangeM(flight.position(SimulatedNetwork.ORIGIN, 0)),
        early - acceleration * (middle - reach),
        acceleration,
        SNR_PER_SECOND_DB,
        flight.seconds());
  }

  private static double rateMps(Flight flight, double seconds) {
    return HOME.gradient(flight.position(SimulatedNetwork.ORIGIN, seconds))
        .dot(flight.velocity(SimulatedNetwork.ORIGIN, seconds));
  }
}
