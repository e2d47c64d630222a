package dev.tyto.cli.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.console.Messages;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.SignalQuality;
import dev.tyto.schemas.view.Status;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ElementWatchTest {
  @Test
  void anElementIsNamedByItsChannelOnceWhenItGoesAndOnceWhenItIsBack() {
    StringWriter said = new StringWriter();
    ElementWatch watch =
        new ElementWatch(
            ReceiverSettings.of(
                Map.of(
                    "elements",
                    "4,2,3",
                    "array",
                    "line",
                    "spacing",
                    "0.1",
                    "heading",
                    "0",
                    "calibration",
                    "none")),
            new Messages(new PrintWriter(said)));

    for (List<Integer> missing :
        List.<List<Integer>>of(List.of(), List.of(0), List.of(0), List.of())) {
      CpiReport report = new CpiReport();
      report.setReceiver("roof");
      report.setStatus(Status.OK);
      report.setQuality(new SignalQuality());
      report.getQuality().setMissingElements(missing);
      watch.see(report);
    }

    assertThat(said.toString().lines())
        .containsExactly(
            "Warning: roof: The element on channel 4 has no signal, so the others carry on without it.",
            "roof: The element on channel 4 is back.");
  }
}
