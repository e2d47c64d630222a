package dev.tyto.job.report;

import dev.tyto.job.window.Cut;
import dev.tyto.radar.cpi.CpiWindow;
import dev.tyto.radar.cpi.Scan;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.inspect.Checkup;
import dev.tyto.radar.inspect.Sentry;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Trouble;
import dev.tyto.schemas.view.Status;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The heavy stage. Whatever a cut holds, it ends in a report. Keep one per thread. */
public final class ScanStage {
  private static final String NOT_FINITE = "Some samples are NaN or infinite.";

  private final Workspace space = new Workspace();
  private final MapRate maps;
  private Sentry sentry;

  public ScanStage(MapRate maps) {
    this.maps = maps;
    sentry = new Sentry(maps);
  }

  public Scanned scan(Cut cut, RadarSettings settings) {
    if (cut instanceof Cut.Incomplete lost) {
      CpiReport report =
          Reports.unscanned(cut.span(), settings.waveform(), Status.INCOMPLETE, lost.reason());
      report.setLostSamples(lost.lostSamples());
      return new Scanned(report, null, null);
    }
    Cut.Whole whole = (Cut.Whole) cut;
    String failure;
    try {
      CpiWindow window = whole.window();
      Sentry.Checked checked = sentry.scan(window, settings);
      Scan scan = checked.scan();
      // Looking for NaN is a pass over the samples, so only a CPI that went wrong pays for it.
      if (isSound(scan) || isFinite(whole)) {
        CpiReport report = Reports.scanned(cut.span(), checked);
        report.setChannels(Reports.channels(window, space));
        return new Scanned(report, scan, lasting(cut.span(), checked, settings));
      }
      failure = NOT_FINITE;
    } catch (SettingsException error) {
      failure = String.valueOf(error.getMessage());
    } catch (RuntimeException error) {
      failure = isFinite(whole) ? "The scan failed with " + error + "." : NOT_FINITE;
    }
    // Its buffers may be half written, or hold NaN.
    sentry = new Sentry(maps);
    return new Scanned(
        Reports.unscanned(cut.span(), settings.waveform(), Status.FAILED, failure), null, null);
  }

  private static @Nullable List<Trouble> lasting(
      Cut.Span span, Sentry.Checked checked, RadarSettings settings) {
    return Checkup.isDue(span.cpi(), (int) span.sampleCount())
        ? Checkup.of(checked, settings)
            .map(found -> Reports.records(found, span.cpi()))
            .orElse(null)
        : null;
  }

  private static boolean isSound(Scan scan) {
    Quality quality = scan.quality();
    return scan.noLockReason() == null
        && quality != null
        && Double.isFinite(quality.coherence() + quality.clutterSuppressionDb());
  }

  private static boolean isFinite(Cut.Whole cut) {
    for (ByteBuffer bytes : cut.floats()) {
      FloatBuffer floats = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
      for (int i = 0; i < floats.limit(); i++) {
        if (!Float.isFinite(floats.get(i))) {
          return false;
        }
      }
    }
    return true;
  }
}
