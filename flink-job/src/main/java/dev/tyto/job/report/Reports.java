package dev.tyto.job.report;

import dev.tyto.job.window.Cut;
import dev.tyto.radar.cpi.CpiWindow;
import dev.tyto.radar.cpi.Scan;
import dev.tyto.radar.domain.Bearing;
import dev.tyto.radar.domain.Elevation;
import dev.tyto.radar.domain.MapPicture;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.estimate.EchoEstimator.Estimate;
import dev.tyto.radar.inspect.Glance;
import dev.tyto.radar.inspect.Sentry;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.schemas.ChannelSpectrum;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.DirectPath;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.SignalQuality;
import dev.tyto.schemas.SolverStatistics;
import dev.tyto.schemas.Trouble;
import dev.tyto.schemas.view.Status;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The radar's findings as the records of the output topics. */
public final class Reports {
  private Reports() {}

  /** The CPI's map, if it has one. */
  public static Optional<MapImage> map(Scanned scanned) {
    CpiReport report = scanned.report();
    MapPicture map = scanned.scan() == null ? null : scanned.scan().map();
    if (map == null) {
      return Optional.empty();
    }
    return Optional.of(
        new MapImage(
            report.getReceiver(),
            report.getStream(),
            report.getCpi(),
            report.getTime(),
            report.getFrequencyHz(),
            map.rangeBins(),
            map.dopplerBins(),
            map.firstRangeM(),
            map.rangeStepM(),
            map.firstDopplerHz(),
            map.dopplerStepHz(),
            ByteBuffer.wrap(map.levels())));
  }

  static CpiReport unscanned(Cut.Span span, Waveform waveform, String status, String reason) {
    CpiReport report = new CpiReport();
    report.setReceiver(span.receiver());
    report.setStream(span.stream());
    report.setCpi(span.cpi());
    place(report, span, span.firstSample(), span.sampleCount());
    report.setSampleRateHz(span.sampleRateHz());
    report.setFrequencyHz(span.frequencyHz());
    report.setWaveform(waveform.label());
    report.setMode("");
    report.setStatus(status);
    report.setReason(reason);
    report.setSolver(new SolverStatistics());
    report.setDetections(List.of());
    report.setCandidates(List.of());
    report.setTroubles(List.of());
    report.setChannels(List.of());
    return report;
  }

  static CpiReport scanned(Cut.Span span, Sentry.Checked checked) {
    Scan scan = checked.scan();
    String reason = scan.noLockReason();
    CpiReport report =
        unscanned(
            span,
            scan.waveform(),
            reason == null ? Status.OK : Status.NO_LOCK,
            reason == null ? "" : reason);
    place(report, span, scan.firstSample(), scan.sampleCount());
    report.setFrequencyHz(scan.frequencyHz());
    report.setMode(scan.mode());
    report.setCandidates(scan.candidates().stream().map(Reports::record).toList());
    report.setTroubles(records(checked.troubles(), span.cpi()));
    Quality quality = scan.quality();
    if (quality != null) {
      report.setQuality(
          new SignalQuality(
              quality.referenceSnrDb(),
              quality.offsetHz(),
              quality.clockPpm(),
              quality.skewSamples() + checked.shiftSamples(),
              quality.coherence(),
              quality.clutterSuppressionDb(),
              quality.rangeCellM(),
              quality.rateCellMps(),
              quality.maxRangeM(),
              quality.maxRateMps(),
              quality.directPaths().stream()
                  .map(
                      path ->
                          new DirectPath(path.rangeM(), path.referenceDb(), path.surveillanceDb()))
                  .toList(),
              quality.missingElements()));
    }
    return report;
  }

  static List<ChannelSpectrum> channels(CpiWindow window, Workspace space) {
    space.nextCpi();
    return Stream.concat(Stream.of(window.reference()), window.surveillance().stream())
        .map(samples -> Glance.of(samples, space))
        .map(
            seen ->
                new ChannelSpectrum(
                    seen.levelDb(), seen.peakDb(), ByteBuffer.wrap(seen.spectrum())))
        .toList();
  }

  static List<Trouble> records(List<dev.tyto.radar.inspect.Trouble> troubles, long cpi) {
    return troubles.stream()
        .map(found -> new Trouble(found.kind().label(), found.finding(), found.advice(), cpi))
        .toList();
  }

  /** The lasting ones come first, unless the CPI has its own of their kind. */
  static void addLasting(CpiReport report, List<Trouble> lasting) {
    List<String> own = report.getTroubles().stream().map(Trouble::getKind).toList();
    report.setTroubles(
        Stream.concat(
                lasting.stream().filter(trouble -> !own.contains(trouble.getKind())),
                report.getTroubles().stream())
            .toList());
  }

  static void addEstimate(CpiReport report, Estimate estimate) {
    var solver = estimate.statistics();
    report.setSolver(
        new SolverStatistics(
            solver.regions(),
            solver.warmStarts(),
            solver.iterations(),
            solver.warmIterations(),
            solver.converged(),
            solver.iterationLimit()));
    report.setDetections(estimate.detections().stream().map(Reports::record).toList());
  }

  private static Detection record(dev.tyto.radar.domain.Detection echo) {
    Bearing bearing = echo.bearing();
    Elevation elevation = bearing == null ? null : bearing.elevation();
    return new Detection(
        echo.rangeM(),
        echo.rangeRateMps(),
        echo.dopplerHz(),
        echo.snrDb(),
        echo.rangeStdM(),
        echo.rangeRateStdMps(),
        echo.correlation(),
        echo.accelerationMps2(),
        echo.bladeRateHz(),
        bearing == null ? null : bearing.degrees(),
        bearing == null ? null : bearing.stdDeg(),
        elevation == null ? null : elevation.degrees(),
        elevation == null ? null : elevation.stdDeg());
  }

  private static void place(CpiReport report, Cut.Span span, long firstSample, long sampleCount) {
    report.setFirstSample(firstSample);
    report.setSampleCount(sampleCount);
    report.setTime(
        Instant.EPOCH.plus(span.microsAt(firstSample + sampleCount / 2.0), ChronoUnit.MICROS));
  }
}
