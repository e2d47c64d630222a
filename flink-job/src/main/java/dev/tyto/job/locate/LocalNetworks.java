package dev.tyto.job.locate;

import static java.util.Objects.requireNonNull;

import dev.tyto.radar.locate.Dwell;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.locate.geometry.Sites;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.feed.AdsbSnapshot;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The job's locating stages in one process, for reports that arrive as they were captured. */
public final class LocalNetworks {
  private final Networks networks;
  private final Set<String> expected;
  private final Consumer<LocateStage.Located> out;
  private final Map<String, LocateStage> stages = new TreeMap<>();
  private final Map<String, Sites> sites = new HashMap<>();

  /** The expected receivers are those whose first reports may come out of order. */
  public LocalNetworks(
      Networks networks, Collection<String> expected, Consumer<LocateStage.Located> out) {
    this.networks = networks;
    this.expected = Set.copyOf(expected);
    this.out = out;
    networks.all().forEach(name -> stages.put(name, new LocateStage(name)));
  }

  /**
   * Takes a report, with the tracks after it.
   *
   * @param sent the sites that came with the report, if any
   * @throws dev.tyto.radar.settings.SettingsException if the receiver's sites are missing or wrong
   */
  public void take(CpiReport report, TrackReport tracks, Map<String, String> sent) {
    String receiver = report.getReceiver();
    Dwell dwell =
        Dwells.of(
            report,
            tracks,
            sent.isEmpty()
                ? sites.computeIfAbsent(receiver, name -> networks.sites(name, Map.of()))
                : networks.sites(receiver, sent));
    String network = networks.of(receiver);
    Set<String> fellows = new HashSet<>(networks.members(network));
    fellows.retainAll(expected);
    requireNonNull(stages.get(network)).take(dwell, dwell.micros(), fellows, out);
  }

  public void take(AdsbSnapshot adsb) {
    stages.values().forEach(stage -> stage.take(adsb.micros(), Dwells.of(adsb)));
  }

  public void finish() {
    stages.values().forEach(stage -> stage.finish(out));
  }
}
