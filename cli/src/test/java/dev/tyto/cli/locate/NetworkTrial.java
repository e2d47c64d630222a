package dev.tyto.cli.locate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.cli.simulate.SimulatedNetwork;
import dev.tyto.job.locate.LocalNetworks;
import dev.tyto.job.locate.LocateStage;
import dev.tyto.job.report.TrackStage;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Vector3;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.simulate.network.Flight;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.schemas.feed.Observation;
import dev.tyto.schemas.feed.SiteReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A simulated network's reports and ADS-B, what the job's stages make of them, and the truth. */
public final class NetworkTrial {
  public static final Instant START = Instant.parse("2026-03-01T12:00:00Z");

  /** A position, with the nearest flight and its error to the east, north and up. */
  record Match(Position position, int flight, double eastM, double northM, double upM) {
    double levelM() {
      return Math.hypot(eastM, northM);
    }

    boolean inside95() {
      return chiSquare() < -2 * Math.log(0.05);
    }

    /** The level error's square, in its stated deviations. Its mean should be 2. */
    double chiSquare() {
      List<Double> c = position.getCovarianceM2();
      double form =
          c.get(4) * eastM * eastM - 2 * c.get(1) * eastM * northM + c.get(0) * northM * northM;
      return form / (c.get(0) * c.get(4) - c.get(1) * c.get(1));
    }
  }

  public final List<SiteReport> reports = new ArrayList<>();
  public final List<String> adsb = new ArrayList<>();
  private final List<Flight> flights;

  public NetworkTrial(
      List<SimulatedNetwork.Node> nodes, List<Flight> flights, int seconds, long seed) {
    this.flights = flights;
    SimulatedNetwork network = new SimulatedNetwork(nodes, flights, START, seed);
    while (network.seconds() < seconds) {
      reports.addAll(network.next());
    }
    reports.sort(Comparator.comparing(each -> each.report().getTime()));
    for (int second = 0; second < seconds; second++) {
      adsb.add(network.adsb(second));
    }
  }

  /** Each second's output. */
  public List<LocateStage.Located> locate(boolean withAdsb) {
    List<LocateStage.Located> seconds = new ArrayList<>();
    LocalNetworks stages =
        new LocalNetworks(new Networks(ReceiverSettings.DEFAULTS), List.of(), seconds::add);
    Map<String, Tracker> trackers = new HashMap<>();
    observations(withAdsb).forEach(json -> take(json, trackers, stages));
    stages.finish();
    return seconds;
  }

  /** Takes a record of the topic of observations through the stages. */
  static void take(String json, Map<String, Tracker> trackers, LocalNetworks stages) {
    Observation observation = Observation.of(json.getBytes(UTF_8));
    if (observation.adsb() != null) {
      stages.take(observation.adsb());
      return;
    }
    CpiReport report = observation.report().report();
    var tracked =
        TrackStage.track(report, trackers.getOrDefault(report.getReceiver(), Tracker.EMPTY));
    trackers.put(report.getReceiver(), tracked.tracker());
    stages.take(report, tracked.tracks(), observation.report().site());
  }

  /** The records for a topic of observations, in the order of their times. */
  public List<String> observations(boolean withAdsb) {
    List<String> all = new ArrayList<>();
    int copies = 0;
    for (SiteReport sent : reports) {
      while (withAdsb
          && copies < adsb.size()
          && !START.plusSeconds(copies).isAfter(sent.report().getTime())) {
        all.add(adsb.get(copies++));
      }
      all.add(sent.toJson());
    }
    return all;
  }

  /** Writes a file of reports for each receiver, and the config file; returns them as arguments. */
  public List<String> save(Path folder) throws IOException {
    Map<String, StringBuilder> files = new TreeMap<>();
    StringBuilder config = new StringBuilder();
    for (SiteReport sent : reports) {
      String name = sent.report().getReceiver();
      if (files.putIfAbsent(name, new StringBuilder()) == null) {
        config.append("[" + name + "]\n");
        sent.site().forEach((key, value) -> config.append(key + " = " + value + "\n"));
      }
      files.get(name).append(RecordJson.line(sent.report())).append('\n');
    }
    List<String> arguments = new ArrayList<>();
    for (var file : files.entrySet()) {
      arguments.add(
          Files.writeString(folder.resolve(file.getKey() + ".jsonl"), file.getValue()).toString());
    }
    arguments.add("--config=" + Files.writeString(folder.resolve("sites.conf"), config));
    return arguments;
  }

  /** The positions from a second on, each beside the truth. */
  List<Match> matches(List<LocateStage.Located> seconds, int fromSecond) {
    return seconds.stream()
        .flatMap(second -> second.positions().stream())
        .filter(position -> !position.getTime().isBefore(START.plusSeconds(fromSecond)))
        .map(this::match)
        .toList();
  }

  private Match match(Position position) {
    LocalFrame at =
        LocalFrame.at(
            new Place(position.getLatitude(), position.getLongitude(), position.getAltitudeM()));
    double seconds = Duration.between(START, position.getTime()).toMillis() / 1e3;
    List<Match> all = new ArrayList<>();
    for (Flight flight : flights) {
      Vector3 error = at.origin().minus(flight.position(SimulatedNetwork.ORIGIN, seconds));
      all.add(
          new Match(
              position,
              all.size(),
              error.dot(at.east()),
              error.dot(at.north()),
              error.dot(at.up())));
    }
    return Collections.min(all, Comparator.comparingDouble(Match::levelM));
  }
}
