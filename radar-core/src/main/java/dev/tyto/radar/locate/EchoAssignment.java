package dev.tyto.radar.locate;

import dev.tyto.radar.locate.filter.AircraftFilter;
import dev.tyto.radar.locate.filter.Gaussian;
import dev.tyto.radar.locate.filter.Linearisation;
import dev.tyto.radar.locate.filter.Measurement;
import dev.tyto.radar.locate.filter.Offset;
import dev.tyto.radar.locate.geometry.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gives one CPI's echoes to the known aircraft, the likeliest first, and each echo to only one. */
final class EchoAssignment {
  /** One of an aircraft's own echoes in 20,000 lies beyond this χ². */
  private static final double MAX_CHI_SQUARE = 20;

  /** The span of the range rates over which stray echoes spread. */
  private static final double RATE_SPAN_MPS = 600;

  /** The odds that a pair needs to join an aircraft, and that favour a track's present owner. */
  private static final double LOG_JOIN_ODDS = Math.log(100);

  /** An aircraft this far beyond a receiver's range is not in its echoes. */
  private static final double BEYOND_M = 2000;

  private record Option(
      Aircraft aircraft,
      Pair pair,
      int echo,
      AircraftFilter before,
      AircraftFilter after,
      double logOdds) {}

  private record Slot(long aircraft, int mast) {}

  private final Dwell dwell;
  private final Station station;
  private final Offset offset;
  private final List<Measurement> echoes;
  private final double[] rangesM;
  private final List<Option> options = new ArrayList<>();

  private EchoAssignment(Dwell dwell, Station station, Offset offset) {
    this.dwell = dwell;
    this.station = station;
    this.offset = offset;
    echoes =
        dwell.echoes().stream().sorted(Comparator.comparingDouble(Measurement::rangeM)).toList();
    rangesM = echoes.stream().mapToDouble(echo -> echo.rangeM() - offset.rangeM()).toArray();
  }

  static void run(Dwell dwell, Station station, Offset offset, Collection<Aircraft> sky) {
    if (dwell.echoes().isEmpty()) {
      return;
    }
    EchoAssignment assignment = new EchoAssignment(dwell, station, offset);
    for (Pair pair : station.pairs()) {
      for (Aircraft aircraft : sky) {
        if (pair.rangeM(aircraft.positionAt(dwell.micros())) < station.maxRangeM() + BEYOND_M
            && aircraft.admits(pair)) {
          assignment.gate(aircraft, pair);
        }
      }
    }
    assignment.assign();
  }

  private void gate(Aircraft aircraft, Pair pair) {
    AircraftFilter filter = aircraft.advance(dwell.micros());
    Gaussian state = filter.turning();
    Linearisation model = new Linearisation(pair, state, -offset.clockSeconds());
    Linearisation.Line range = model.range();
    Linearisation.Line rate = model.rate();
    double rangeVariance =
        state.variance(range.h())
            + model.curvatureVariance(state)
            + offset.possible().rangeVariance(rate.at(state));
    // Wide enough for the scatter of a faint echo, which the update then judges exactly.
    double reachM =
        Math.sqrt(MAX_CHI_SQUARE * (rangeVariance + Math.pow(4 * Measurement.RANGE_SCATTER_M, 2)));
    double reachMps =
        Math.sqrt(
            MAX_CHI_SQUARE
                * (state.variance(rate.h()) + Math.pow(10 * Measurement.RATE_SCATTER_MPS, 2)));
    int first = Arrays.binarySearch(rangesM, range.at(state) - reachM);
    for (int i = first < 0 ? -first - 1 : first;
        i < rangesM.length && rangesM[i] < range.at(state) + reachM;
        i++) {
      if (Math.abs(echoes.get(i).rateMps() - rate.at(state)) < reachMps) {
        weigh(aircraft, pair, filter, i);
      }
    }
  }

  private void weigh(Aircraft aircraft, Pair pair, AircraftFilter filter, int index) {
    Measurement echo = echoes.get(index);
    TrackHistory track = station.track(echo.track());
    boolean held = aircraft.isHeldBy(pair);
    if (!held && track == null && !aircraft.isFirm()) {
      return;
    }
    AircraftFilter.Update update = filter.update(pair, offset, echo, dwell.cpiSeconds());
    double volume = station.maxRangeM() * RATE_SPAN_MPS * (echo.hasBearing() ? 2 * Math.PI : 1);
    double logOdds = update.logLikelihood() - Math.log(echoes.size() / volume);
    if (track != null && track.owner() == aircraft.id()) {
      logOdds += LOG_JOIN_ODDS;
    } else if (!held) {
      logOdds -= LOG_JOIN_ODDS;
    }
    if (update.chiSquare() < MAX_CHI_SQUARE && logOdds > 0) {
      options.add(new Option(aircraft, pair, index, filter, update.filter(), logOdds));
    }
  }

  private void assign() {
    options.sort(Comparator.comparingDouble(Option::logOdds).reversed());
    boolean[] taken = new boolean[echoes.size()];
    Set<Slot> filled = new HashSet<>();
    for (Option option : options) {
      Aircraft aircraft = option.aircraft;
      if (taken[option.echo] || !filled.add(new Slot(aircraft.id(), option.pair.mast()))) {
        continue;
      }
      taken[option.echo] = true;
      Measurement echo = echoes.get(option.echo);
      // Another mast's echo in the same CPI may have changed the filter since.
      AircraftFilter now = aircraft.advance(dwell.micros());
      aircraft.take(
          option.pair,
          echo,
          now.equals(option.before)
              ? option.after
              : now.update(option.pair, offset, echo, dwell.cpiSeconds()).filter());
      TrackHistory track = station.track(echo.track());
      if (track != null) {
        track.give(aircraft.id(), dwell.micros());
      }
      if (aircraft.isFirm()) {
        station.paths().bearOut(option.pair.mast(), option.pair.directPathM(), dwell.micros());
      }
    }
  }
}
