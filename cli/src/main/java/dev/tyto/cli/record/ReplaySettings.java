package dev.tyto.cli.record;

import static java.util.stream.Collectors.joining;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.network.ReceiverState;
import dev.tyto.schemas.network.SitePlace;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The settings under which {@code process} does to a recording what the service did. */
final class ReplaySettings {
  /** What describes the live input, or names machines that are nothing to whoever gets the file. */
  private static final List<String> LEFT_OUT =
      List.of(
          "input",
          "gain",
          "format",
          "rate",
          "frequency",
          "channels",
          "bits",
          "band",
          "band-centre",
          "samples-from",
          "tar1090");

  private final Map<String, String> values;
  private final int referenceChannel;

  /** Starts from what the user gave for the receiver. */
  ReplaySettings(Map<String, String> given, int referenceChannel) {
    values = new LinkedHashMap<>(given);
    values.keySet().removeAll(LEFT_OUT);
    this.referenceChannel = referenceChannel;
  }

  Map<String, String> values() {
    return values;
  }

  void takeCpi(CpiReport report) {
    values.remove("blocks");
    values.put("cpi", plain(report.getSampleCount() / report.getSampleRateHz()));
  }

  /** The service's sites, unless the user gave some. */
  void takeSites(ReceiverState state) {
    if (!values.containsKey("rx-latitude")) {
      put("rx", state.getSite());
    }
    if (!values.containsKey("tx-latitude")) {
      for (int mast = 0; mast < state.getMasts().size(); mast++) {
        put(mast == 0 ? "tx" : "tx" + (mast + 1), state.getMasts().get(mast));
      }
    }
  }

  /** An array's channels have other numbers in the file. */
  void renumber(Excerpt excerpt) {
    if (values.containsKey("elements")) {
      values.put(
          "elements",
          excerpt.elements().stream()
              .map(channel -> Integer.toString(excerpt.place(channel)))
              .collect(joining(",")));
      int reference =
          excerpt.stream().hasOwnReference() ? 0 : Math.max(0, excerpt.place(referenceChannel));
      values.put("channels", Integer.toString(reference));
    }
  }

  /** As a config file. */
  String text() {
    StringBuilder text = new StringBuilder();
    values.forEach(
        (key, value) -> {
          String line = value.replaceAll("\\p{Cc}+", " ");
          text.append(key)
              .append(" = ")
              .append(line.matches("[^#;\"'“‘]+") ? line : '"' + line + '"')
              .append('\n');
        });
    return text.toString();
  }

  private void put(String site, SitePlace place) {
    values.put(site + "-latitude", plain(place.getLatitude()));
    values.put(site + "-longitude", plain(place.getLongitude()));
    values.put(site + "-altitude", plain(place.getAltitudeM()));
    if (!place.getName().isEmpty()) {
      values.put(site + "-name", place.getName());
    }
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
