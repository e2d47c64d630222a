package dev.tyto.radar.track;

import dev.tyto.radar.domain.Bearing;
import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.domain.Levels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One aircraft's echoes in one CPI, as one measurement at their centre of power.
 *
 * @param strongest of its echoes
 * @param noise the error that noise gives the centre
 * @param extent the echoes' own spread round it
 * @param members the indices of its detections, strongest first; none for a candidate
 */
record Plot(
    double rangeM,
    double rateMps,
    Detection strongest,
    Spread noise,
    Spread extent,
    List<Integer> members) {

  /** The longest airliners, of 75 m, seen from both sites end-on. */
  private static final double AIRFRAME_M = 150;

  /** Between their wing tips in a standard turn of 3° a second. */
  private static final double AIRFRAME_MPS = 3;

  /** An airliner 1 km away. */
  private static final double AIRFRAME_DEG = 4;

  /** The detections that may be one airframe's, and the candidates that are no part of any. */
  static List<Plot> extract(Look look, ToIntFunction<Detection> owner) {
    List<Detection> echoes = look.detections();
    List<Integer> left =
        IntStream.range(0, echoes.size())
            .filter(i -> isUsable(echoes.get(i)))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -echoes.get(i).snrDb()))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Plot> plots = new ArrayList<>();
    while (!left.isEmpty()) {
      Detection first = echoes.get(left.get(0));
      // Two tracks that cross keep an echo each.
      List<Integer> members =
          left.stream()
              .filter(i -> isNear(echoes.get(i), first.rangeM(), first.rangeRateMps()))
              .filter(i -> mayJoin(first, echoes.get(i), owner))
              .toList();
      left.removeAll(members);
      plots.add(of(members.stream().map(echoes::get).toList(), members));
    }
    for (Detection candidate : look.candidates()) {
      if (isUsable(candidate)
          && plots.stream().noneMatch(plot -> isNear(candidate, plot.rangeM, plot.rateMps))) {
        plots.add(of(List.of(candidate), List.of()));
      }
    }
    return plots;
  }

  private static boolean mayJoin(Detection first, Detection other, ToIntFunction<Detection> owner) {
    if (first.equals(other)) {
      return true;
    }
    Bearing one = first.bearing();
    Bearing two = other.bearing();
    if (one != null
        && two != null
        && Math.abs(one.turnFrom(two.degrees()))
            > AIRFRAME_DEG + 4 * (one.stdDeg() + two.stdDeg())) {
      return false;
    }
    int its = owner.applyAsInt(other);
    return its == Assignment.NONE || its == owner.applyAsInt(first);
  }

  /** Whether an echo may come from an aircraft at this range and rate. */
  static boolean isNear(Detection echo, double rangeM, double rateMps) {
    double range = (echo.rangeM() - rangeM) / (AIRFRAME_M + 2 * echo.rangeStdM());
    double rate = (echo.rangeRateMps() - rateMps) / (AIRFRAME_MPS + 2 * echo.rangeRateStdMps());
    return range * range + rate * rate < 1;
  }

  Measurement measurement(Spread scatter) {
    return new Measurement(rangeM, rateMps, noise.plus(scatter));
  }

  boolean isCandidate() {
    return members.isEmpty();
  }

  private static Plot of(List<Detection> echoes, List<Integer> members) {
    double top = echoes.get(0).snrDb();
    double total = echoes.stream().mapToDouble(echo -> Levels.power(echo.snrDb() - top)).sum();
    double rangeM = 0;
    double rateMps = 0;
    for (Detection echo : echoes) {
      rangeM += Levels.power(echo.snrDb() - top) / total * echo.rangeM();
      rateMps += Levels.power(echo.snrDb() - top) / total * echo.rangeRateMps();
    }
    Spread noise = Spread.NONE;
    Spread extent = Spread.NONE;
    for (Detection echo : echoes) {
      double share = Levels.power(echo.snrDb() - top) / total;
      double range = echo.rangeM() - rangeM;
      double rate = echo.rangeRateMps() - rateMps;
      noise = noise.plus(Spread.of(echo).times(share * share));
      extent = extent.plus(new Spread(range * range, 0, rate * rate).times(share));
    }
    return new Plot(rangeM, rateMps, echoes.get(0), noise, extent, members);
  }

  private static boolean isUsable(Detection echo) {
    double spread = echo.rangeStdM() + echo.rangeRateStdMps() + echo.correlation();
    return Double.isFinite(echo.rangeM() + echo.rangeRateMps() + echo.snrDb() + spread)
        && echo.rangeStdM() >= 0
        && echo.rangeRateStdMps() >= 0;
  }
}
