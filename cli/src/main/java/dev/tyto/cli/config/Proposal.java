package dev.tyto.cli.config;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.job.settings.SettingsCache;
import dev.tyto.job.settings.Timetable;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Text;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.Limits;
import dev.tyto.schemas.feed.SettingsChange;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A change of one receiver's settings that has been checked, and not yet written.
 *
 * @param when from which CPI it holds, in words
 */
record Proposal(SettingsChange change, String when) {
  /** Far more signal than passes while the job learns of a change. */
  private static final double LEAD_SECONDS = 5;

  /**
   * Checks the overrides against the job's settings and the receiver's rate, and picks their CPI.
   *
   * @param last the receiver's latest report, if it has one
   * @param cpi from which they hold, in that report's stream; null for a few seconds after it
   */
  static Proposal of(
      LiveChanges live,
      String receiver,
      Map<String, String> overrides,
      @Nullable CpiReport last,
      @Nullable Long cpi) {
    ReceiverSettings settings = live.job().overridden(receiver, overrides);
    RadarSettings radar = settings.forReceiver(receiver);
    List<String> problems = new Networks(settings).problems();
    if (!problems.isEmpty()
        && overrides.keySet().stream().anyMatch(key -> key.matches("(rx|tx).*"))) {
      throw new SettingsException(problems.get(0));
    }
    if (last == null) {
      if (cpi != null) {
        throw new BadInputException(
            "--at-cpi counts in a running stream, and " + Text.quote(receiver) + " has none.");
      }
      return new Proposal(
          new SettingsChange(receiver, 0, 0, "", 0, overrides), "from its next samples on");
    }
    int newLength = WindowPlan.of(radar, last.getSampleRateHz()).cpiSamples();
    long centre = last.getFirstSample() + last.getSampleCount() / 2;
    RadarSettings inForce =
        new Timetable(
                new SettingsCache(live.job()), receiver, live.history(receiver), Long.MAX_VALUE)
            .at(last.getStream(), last.getSampleRateHz(), centre);
    long length = WindowPlan.of(inForce, last.getSampleRateHz()).cpiSamples();
    long first =
        cpi != null
            ? cpi
            : centre / length
                + 1
                + (long) Math.ceil(LEAD_SECONDS * last.getSampleRateHz() / length);
    if (first <= last.getCpi() || first > Limits.MAX_INDEX / length) {
      throw new BadInputException(
          "--at-cpi needs a CPI that is still to come: %s has reached %s."
              .formatted(Text.quote(receiver), last.getCpi()));
    }
    long renumbered = -Math.floorDiv(-first * length, (long) newLength);
    return new Proposal(
        new SettingsChange(receiver, 0, 0, last.getStream(), first * length, overrides),
        "from CPI %s of the stream %s on%s"
            .formatted(
                first,
                Text.quote(last.getStream()),
                newLength == length ? "" : ", which in the new length is CPI " + renumbered));
  }
}
