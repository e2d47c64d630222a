package dev.tyto.job.settings;

import dev.tyto.job.window.Schedule;
import dev.tyto.job.wire.Overrides;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.feed.SettingsChange;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One receiver's settings, CPI by CPI. A change that cannot work is passed over: the job may have
 * been started again with other settings, and a stream may have any rate.
 *
 * @param arrivedMillis when the broker took the receiver's latest record
 */
public record Timetable(
    SettingsCache settings, String receiver, History history, long arrivedMillis)
    implements Schedule {

  @Override
  public RadarSettings at(String stream, double rateHz, long firstSample) {
    return settings.radar(receiver, overrides(stream, rateHz, firstSample));
  }

  public Overrides overrides(String stream, double rateHz, long firstSample) {
    return newest(stream, firstSample, radar -> WindowPlan.of(radar, rateHz));
  }

  /** For a CPI that another site has scanned, so that the radar options need not suit its rate. */
  public Overrides overrides(CpiReport report) {
    return newest(report.getStream(), report.getFirstSample(), radar -> {});
  }

  /** Why a change cannot work at this rate, if it cannot. */
  public Optional<String> problem(SettingsChange change, double rateHz) {
    return problem(change, radar -> WindowPlan.of(radar, rateHz));
  }

  private Overrides newest(String stream, long firstSample, Consumer<RadarSettings> check) {
    return history
        .holding(stream, firstSample, arrivedMillis)
        .filter(change -> problem(change, check).isEmpty())
        .map(change -> new Overrides(change.overrides()))
        .findFirst()
        .orElse(Overrides.NONE);
  }

  private Optional<String> problem(SettingsChange change, Consumer<RadarSettings> check) {
    try {
      check.accept(settings.radar(receiver, new Overrides(change.overrides())));
      return Optional.empty();
    } catch (SettingsException unfit) {
      return Optional.of(String.valueOf(unfit.getMessage()));
    }
  }
}
