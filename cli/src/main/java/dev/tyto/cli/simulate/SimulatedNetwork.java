package dev.tyto.cli.simulate;

import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Vector3;
import dev.tyto.radar.simulate.network.Flight;
import dev.tyto.radar.simulate.network.Observer;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.DirectPath;
import dev.tyto.schemas.SignalQuality;
import dev.tyto.schemas.SolverStatistics;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.schemas.feed.AdsbSnapshot;
import dev.tyto.schemas.feed.SiteReport;
import dev.tyto.schemas.view.Status;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sites that send reports of simulated flights, and the ADS-B of those flights. */
public final class SimulatedNetwork {
  /** In the English Midlands, for no better reason than that it has to be somewhere. */
  public static final LocalFrame ORIGIN = LocalFrame.at(new Place(52.3, -1.2, 150));

  private static final double FREQUENCY_HZ = 225.648e6;
  private static final double RATE_HZ = 2.048e6;
  private static final long CPI_SAMPLES = Math.round(RATE_HZ * Observer.CPI_SECONDS);
  private static final double WAVELENGTH_M = 299_792_458 / FREQUENCY_HZ;

  /** One aircraft in so many has no ADS-B. */
  private static final int SILENT_EVERY = 4;

  /**
   * One receiver.
   *
   * @param pairs its own, one for each mast
   * @param array whether it measures bearings
   */
  public record Node(
      List<Pair> pairs, boolean array, double rangeOffsetM, double clockOffsetSeconds) {
    public String name() {
      return pairs.get(0).receiver();
    }

    /** Its sites as config keys. */
    public Map<String, String> keys() {
      Map<String, String> keys = new LinkedHashMap<>();
      put(keys, "rx", pairs.get(0).rx().place());
      pairs.forEach(
          pair ->
              put(keys, pair.mast() == 0 ? "tx" : "tx" + (pair.mast() + 1), Place.of(pair.tx())));
      return keys;
    }

    private static void put(Map<String, String> keys, String end, Place place) {
      keys.put(end + "-latitude", Double.toString(place.latitudeDeg()));
      keys.put(end + "-longitude", Double.toString(place.longitudeDeg()));
      keys.put(end + "-altitude", Double.toString(place.altitudeM()));
    }
  }

  private final List<Node> nodes;
  private final List<Flight> flights;
  private final Instant start;
  private final List<Observer> observers = new ArrayList<>();
  private long cpi;

  /** The start is time 0 of the flights. */
  public SimulatedNetwork(List<Node> nodes, List<Flight> flights, Instant start, long seed) {
    this.nodes = nodes;
    this.flights = flights;
    this.start = start;
    nodes.forEach(
        node ->
            observers.add(
                new Observer(ORIGIN, flights, node.pairs(), seed * 1000 + observers.size())));
  }

  /** A receiver and a mast on the ground, each so many kilometres east and north of the origin. */
  public static Pair pair(
      String receiver, double rxEastKm, double rxNorthKm, double txEastKm, double txNorthKm) {
    LocalFrame rx = LocalFrame.at(ORIGIN.point(1e3 * rxEastKm, 1e3 * rxNorthKm, 0));
    return new Pair(receiver, 0, rx, ORIGIN.point(1e3 * txEastKm, 1e3 * txNorthKm, 150), 0);
  }

  /**
   * So many receivers round the origin, each with a mast on the far side and a cable of its own.
   */
  public static List<Node> ring(int count, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double angle = 2 * Math.PI * (i + random.nextDouble(0.3)) / count;
      double km = random.nextDouble(12, 22);
      Pair pair =
          pair(
              "site-" + (i + 1),
              km * Math.sin(angle),
              km * Math.cos(angle),
              30 * Math.sin(angle + 1.7),
              30 * Math.cos(angle + 1.7));
      nodes.add(new Node(List.of(pair), false, 10 * random.nextGaussian(), 0));
    }
    return nodes;
  }

  /** So many aircraft that circle within the receivers' range. */
  public static List<Flight> traffic(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> Flight.random(32e3, random)).limit(count).toList();
  }

  /** The ICAO address of a flight, or null if it sends no ADS-B. */
  public static @Nullable String icao(int flight) {
    return flight % SILENT_EVERY == SILENT_EVERY - 1 ? null : "%06x".formatted(0xf00000 + flight);
  }

  /** The time up to which {@link #next} has reported. */
  public double seconds() {
    return (cpi + 0.5) * Observer.CPI_SECONDS;
  }

  /** Each receiver's next report, in the order of their times. No two CPIs are in step. */
  public List<SiteReport> next() {
    List<SiteReport> reports = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      double seconds = (cpi + 0.5 + 0.5 * i / nodes.size()) * Observer.CPI_SECONDS;
      Node node = nodes.get(i);
      reports.add(
          new SiteReport(report(node, seconds, observers.get(i).detect(seconds)), node.keys()));
    }
    cpi++;
    return reports;
  }

  /** What readsb would write into aircraft.json at this time. */
  public String adsb(double seconds) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < flights.size(); i++) {
      String icao = icao(i);
      if (icao != null) {
        LocalFrame at = LocalFrame.at(flights.get(i).position(ORIGIN, seconds));
        Vector3 velocity = flights.get(i).velocity(ORIGIN, seconds);
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("hex", icao);
        row.put("flight", "SIM" + (101 + i));
        row.put("lat", at.place().latitudeDeg());
        row.put("lon", at.place().longitudeDeg());
        row.put("seen_pos", 0);
        row.put("alt_geom", at.place().altitudeM() / AdsbSnapshot.FOOT_M);
        row.put("gs", velocity.across(at.up()).norm() / AdsbSnapshot.KNOT_MPS);
        row.put("track", (Math.toDegrees(at.bearing(at.origin().plus(velocity))) + 360) % 360);
        row.put("geom_rate", velocity.dot(at.up()) * 60 / AdsbSnapshot.FOOT_M);
        rows.add(row);
      }
    }
    return RecordJson.line(Map.of("now", start.toEpochMilli() / 1e3 + seconds, "aircraft", rows));
  }

  private CpiReport report(Node node, double seconds, List<Observer.Blip> blips) {
    List<DirectPath> paths =
        node.pairs().size() == 1
            ? List.of()
            : node.pairs().stream()
                .map(Pair::directPathM)
                .sorted()
                .map(rangeM -> new DirectPath(rangeM, 0.0, 0.0))
                .toList();
    return CpiReport.newBuilder()
        .setReceiver(node.name())
        .setStream(Long.toHexString(start.toEpochMilli()))
        .setCpi(cpi)
        .setFirstSample(cpi * CPI_SAMPLES)
        .setSampleCount(CPI_SAMPLES)
        .setTime(
            start.plus(Math.round((seconds + node.clockOffsetSeconds()) * 1e6), ChronoUnit.MICROS))
        .setSampleRateHz(RATE_HZ)
        .setFrequencyHz(FREQUENCY_HZ)
        .setWaveform("any")
        .setMode("simulated detections")
        .setStatus(Status.OK)
        .setQuality(
            SignalQuality.newBuilder()
                .setOffsetHz(0)
                .setClockPpm(0)
                .setSkewSamples(0)
                .setCoherence(1)
                .setClutterSuppressionDb(Double.NaN)
                .setRangeCellM(195)
                .setRateCellMps(WAVELENGTH_M / Observer.CPI_SECONDS)
                .setMaxRangeM(Observer.MAX_RANGE_M)
                .setMaxRateMps(500)
                .setDirectPaths(paths)
                .build())
        .setSolver(new SolverStatistics())
        .setDetections(blips.stream().map(blip -> detection(node, blip)).toList())
        .build();
  }

  private static Detection detection(Node node, Observer.Blip blip) {
    return Detection.newBuilder()
        .setRangeM(blip.rangeM() + node.rangeOffsetM())
        .setRangeRateMps(blip.rateMps())
        .setDopplerHz(-blip.rateMps() / WAVELENGTH_M)
        .setSnrDb(18)
        .setRangeStdM(Observer.RANGE_STD_M)
        .setRangeRateStdMps(Observer.RATE_STD_MPS)
        .setCorrelation(0)
        .setBearingDeg(node.array() ? Double.valueOf(blip.bearingDeg()) : null)
        .setBearingStdDeg(node.array() ? Double.valueOf(Observer.BEARING_STD_DEG) : null)
        .build();
  }
}
