package dev.tyto.cli.runtime;

import dev.tyto.cli.console.Messages;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.SignalQuality;
import dev.tyto.schemas.view.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells when an array's element goes missing, and when it is back. */
final class ElementWatch {
  private final ReceiverSettings settings;
  private final Messages messages;

  /** The places of the missing elements, for the receivers that lack any. */
  private final Map<String, List<Integer>> missing = new HashMap<>();

  ElementWatch(ReceiverSettings settings, Messages messages) {
    this.settings = settings;
    this.messages = messages;
  }

  void see(CpiReport report) {
    SignalQuality quality = report.getQuality();
    String receiver = report.getReceiver();
    List<Integer> before = missing.getOrDefault(receiver, List.of());
    if (quality == null
        || !report.getStatus().equals(Status.OK)
        || before.equals(quality.getMissingElements())) {
      return;
    }
    List<Integer> now = List.copyOf(quality.getMissingElements());
    missing.compute(receiver, (name, old) -> now.isEmpty() ? null : now);
    AntennaArray array = settings.forReceiver(receiver).array();
    for (int place = 0; array != null && place < array.channels().size(); place++) {
      String element = receiver + ": The element on channel " + array.channels().get(place);
      if (now.contains(place) && !before.contains(place)) {
        messages.warn(element + " has no signal, so the others carry on without it.");
      } else if (before.contains(place) && !now.contains(place)) {
        messages.say(element + " is back.");
      }
    }
  }
}
