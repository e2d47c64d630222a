package dev.tyto.display.web;

import dev.tyto.display.airspace.Airspace;
import dev.tyto.schemas.network.AdsbScore;
import dev.tyto.schemas.network.ReceiverState;
import dev.tyto.schemas.network.Sightings;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The metrics of the networks, and of each receiver within its network. */
final class NetworkMetrics {
  private final PrometheusText out;
  private final Map<String, ReceiverState> receivers;

  private NetworkMetrics(PrometheusText out, Map<String, ReceiverState> receivers) {
    this.out = out;
    this.receivers = receivers;
  }

  static void add(Airspace airspace, long nowMillis, PrometheusText out) {
    out.family("aircraft", "Aircraft on the map, by what ADS-B says of them.");
    airspace
        .pictures(nowMillis)
        .forEach(
            (network, picture) -> {
              for (String adsb : List.of("named", "none", "unknown")) {
                out.sample(
                    "{network=\"" + PrometheusText.escaped(network) + "\",adsb=\"" + adsb + "\"}",
                    (double)
                        picture.aircraft().stream()
                            .filter(each -> each.latest().getAdsb().equals(adsb))
                            .count());
              }
            });
    new NetworkMetrics(out, airspace.receivers()).receivers();
  }

  private void receivers() {
    each("aircraft_held", "Aircraft that the receiver helps to place.", ReceiverState::getHolding);
    each(
        "range_offset_meters",
        "What the receiver adds to every range.",
        ReceiverState::getRangeOffsetM);
    each(
        "clock_offset_seconds",
        "How far its clock is ahead of the others'.",
        ReceiverState::getClockOffsetSeconds);
    each(
        "unused_reports_total",
        "Reports that were too late or too early for positions.",
        state -> (double) state.getUnusedReports());
    scored(
        "adsb_range_bias_meters", "The mean of its range less ADS-B's.", AdsbScore::getRangeBiasM);
    scored(
        "adsb_range_error_meters", "The RMS of its range less ADS-B's.", AdsbScore::getRangeRmsM);
    scored(
        "adsb_rate_bias_meters_per_second",
        "The mean of its range rate less ADS-B's.",
        AdsbScore::getRateBiasMps);
    scored(
        "adsb_rate_error_meters_per_second",
        "The RMS of its range rate less ADS-B's.",
        AdsbScore::getRateRmsMps);
    sightings("range", "from_meters", AdsbScore::getByRange);
    sightings("bearing", "from_degrees", AdsbScore::getByBearing);
  }

  private void each(String name, String help, ToDoubleFunction<ReceiverState> figure) {
    out.family(name, help);
    receivers.forEach(
        (receiver, state) ->
            out.sample(PrometheusText.labels(receiver, ""), figure.applyAsDouble(state)));
  }

  private void scored(String name, String help, ToDoubleFunction<AdsbScore> figure) {
    each(
        name,
        help,
        state -> state.getScore() == null ? Double.NaN : figure.applyAsDouble(state.getScore()));
  }

  private void sightings(String by, String label, Function<AdsbScore, List<Sightings>> steps) {
    for (boolean seen : new boolean[] {false, true}) {
      out.family(
          "adsb_" + (seen ? "seen" : "chances") + "_by_" + by + "_total",
          "ADS-B's aircraft that were "
              + (seen ? "detected" : "in range")
              + ", summed over the CPIs.");
      receivers.forEach(
          (receiver, state) -> {
            for (Sightings step :
                state.getScore() == null ? List.<Sightings>of() : steps.apply(state.getScore())) {
              out.sample(
                  PrometheusText.labels(
                      receiver, "," + label + "=\"" + Math.round(step.getFrom()) + '"'),
                  (double) (seen ? step.getSeen() : step.getChances()));
            }
          });
    }
  }
}
