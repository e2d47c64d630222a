package dev.tyto.cli.output;

import dev.tyto.cli.console.Messages;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.SignalQuality;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.Trouble;
import dev.tyto.schemas.view.Status;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/**
 * Tells the user once of each grave trouble in one receiver's reports, and which waveform was
 * found.
 */
final class Warnings implements ReportSink {
  /** Below this, the direct signal is lost in the surveillance channel, or is not the same. */
  private static final double MIN_COHERENCE = 0.01;

  private static final String INSPECT = " 'tyto inspect' tells more.";

  private final String receiver;
  private final String prefix;
  private final RadarSettings settings;
  private final Messages messages;
  private final Set<String> told = new HashSet<>();

  /** Channels that never had coherence were warned of when the input was opened. */
  private boolean wasCoherent;

  Warnings(
      String receiver,
      boolean oneOfSeveral,
      RadarSettings settings,
      Set<String> known,
      Messages messages) {
    told.addAll(known);
    this.receiver = receiver;
    prefix = oneOfSeveral ? receiver + ": " : "";
    this.settings = settings;
    this.messages = messages;
  }

  @Override
  public void accept(CpiReport report, TrackReport tracks) {
    if (!report.getReceiver().equals(receiver)) {
      return;
    }
    for (Trouble trouble : report.getTroubles()) {
      if (told.add(trouble.getKind())) {
        String when = trouble.getCpi() == 0 ? "" : ", in CPI " + trouble.getCpi();
        messages.warn(
            prefix
                + trouble.getKind()
                + when
                + ". "
                + trouble.getFinding()
                + " "
                + trouble.getAdvice());
      }
    }
    String status = report.getStatus();
    if (!status.equals(Status.OK)) {
      boolean explained =
          report.getTroubles().stream()
              .anyMatch(trouble -> trouble.getFinding().equals(report.getReason()));
      if (!explained && told.add(status)) {
        String cpi = prefix + "CPI " + report.getCpi();
        messages.warn(
            switch (status) {
              case Status.NO_LOCK -> cpi + " has no lock. " + report.getReason() + INSPECT;
              case Status.INCOMPLETE -> cpi + " is incomplete. " + report.getReason();
              default -> cpi + " failed. " + report.getReason();
            });
      }
      return;
    }
    if (settings.waveform() == Waveform.AUTO && told.add(report.getWaveform())) {
      String mode = report.getMode().isEmpty() ? "" : " (" + report.getMode() + ")";
      messages.say(prefix + "Chose --waveform " + report.getWaveform() + mode + ".");
    }
    SignalQuality quality = report.getQuality();
    if (quality == null) {
      return;
    }
    for (int place : quality.getMissingElements()) {
      AntennaArray array = settings.array();
      if (array != null && told.add("element " + place)) {
        messages.warn(
            "%sThe element on channel %s has no signal in CPI %s, so the others carry on without it."
                .formatted(prefix, array.channels().get(place), report.getCpi()));
      }
    }
    if (quality.getCoherence() >= MIN_COHERENCE) {
      wasCoherent = true;
    } else if (wasCoherent && told.add("coherence")) {
      messages.warn(
          prefix
              + String.format(
                  Locale.ROOT,
                  "The channels have lost their coherence (%.4f in CPI %d): one may have slipped past --max-skew.%s",
                  quality.getCoherence(),
                  report.getCpi(),
                  INSPECT));
    }
  }
}
