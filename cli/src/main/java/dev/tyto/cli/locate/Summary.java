package dev.tyto.cli.locate;

import dev.tyto.job.locate.LocateStage;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.network.AdsbScore;
import dev.tyto.schemas.network.ReceiverState;
import dev.tyto.schemas.network.Sightings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What a run of the locator found, in a few sentences. */
final class Summary {
  private final Set<String> aircraft = new HashSet<>();
  private final Map<String, ReceiverState> receivers = new TreeMap<>();
  private final Set<String> contributors = new HashSet<>();
  private long positions;

  void add(LocateStage.Located second) {
    for (Position position : second.positions()) {
      positions++;
      aircraft.add(position.getId() + " " + position.getNetwork());
      position.getPairs().forEach(pair -> contributors.add(pair.getReceiver()));
    }
    second.network().getReceivers().forEach(each -> receivers.put(each.getReceiver(), each));
  }

  List<String> sentences() {
    if (positions == 0) {
      return List.of(
          "No aircraft was located. That takes three pairs which see it at the same time, or one with a bearing.");
    }
    List<String> lines = new ArrayList<>();
    lines.add("Located %s aircraft, in %s positions.".formatted(aircraft.size(), positions));
    receivers.values().forEach(receiver -> lines.add(describe(receiver)));
    return lines;
  }

  private String describe(ReceiverState state) {
    String line =
        contributors.contains(state.getReceiver())
            ? String.format(
                Locale.ROOT,
                "%s: range offset %+.0f ± %.0f m, clock %+.2f ± %.2f s.",
                state.getReceiver(),
                state.getRangeOffsetM(),
                state.getRangeOffsetStdM(),
                state.getClockOffsetSeconds(),
                state.getClockOffsetStdSeconds())
            : state.getReceiver()
                + " helped to place no aircraft: check its sites, frequency and clock.";
    AdsbScore score = state.getScore();
    if (score == null) {
      return line;
    }
    return line
        + String.format(
            Locale.ROOT,
            " It saw %.0f%% of ADS-B's aircraft, to %.0f m and %.1f m/s RMS.",
            100.0
                * score.getByRange().stream().mapToLong(Sightings::getSeen).sum()
                / score.getByRange().stream().mapToLong(Sightings::getChances).sum(),
            score.getRangeRmsM(),
            score.getRateRmsMps());
  }
}
