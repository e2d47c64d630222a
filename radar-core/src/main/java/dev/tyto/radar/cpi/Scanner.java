package dev.tyto.radar.cpi;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.array.Manifold;
import dev.tyto.radar.array.SpatialWhitener;
import dev.tyto.radar.array.SpatialWhitener.Whitened;
import dev.tyto.radar.clutter.BatchEca;
import dev.tyto.radar.clutter.BlockCanceller;
import dev.tyto.radar.clutter.Cancelled;
import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.clutter.Reach;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.domain.NoLock;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.region.Clean;
import dev.tyto.radar.region.MultipathRejection;
import dev.tyto.radar.region.ReferenceAmbiguity;
import dev.tyto.radar.region.RotorLines;
import dev.tyto.radar.region.WholeCpi;
import dev.tyto.radar.settings.Estimator;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.sync.Channels;
import dev.tyto.radar.sync.Reception;
import dev.tyto.radar.waveform.Broadcast;
import dev.tyto.radar.waveform.Lock;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The heavy stage: a pure function of its window. It reuses buffers, so keep one per thread. */
public final class Scanner {
  private final Workspace space = new Workspace();
  private final MapRate maps;

  public Scanner(MapRate maps) {
    this.maps = maps;
  }

  public Scan scan(CpiWindow window, RadarSettings settings) {
    int count = WindowPlan.of(settings, window.sampleRateHz()).cpiSamples();
    return scan(
        window,
        settings,
        (int) (window.cpi() * count - window.firstSample()),
        count,
        broadcast -> {});
  }

  /** Of so many of the window's samples from the first. The listener is told what they hold. */
  public Scan scan(
      CpiWindow window,
      RadarSettings settings,
      int first,
      int count,
      Consumer<Broadcast> listener) {
    space.nextCpi();
    try {
      return stages(window, settings, first, count, listener);
    } catch (NoLock reason) {
      int whole = WindowPlan.of(settings, window.sampleRateHz()).cpiSamples();
      return Scan.unlocked(window, settings.waveform(), whole, String.valueOf(reason.getMessage()));
    }
  }

  /** The stages of a CPI, in order. CLEAN goes round the map, the detector and the regions. */
  private Scan stages(
      CpiWindow window,
      RadarSettings settings,
      int first,
      int count,
      Consumer<Broadcast> listener) {
    Antennas antennas = Antennas.measure(window, settings, first, count, space);
    Broadcast broadcast =
        Broadcast.recognise(antennas.channels().air(), window.frequencyHz(), settings);
    listener.accept(broadcast);
    Antennas aligned = antennas.aligned(WindowPlan.maxSkew(settings, count));
    Channels narrowed = aligned.channels().narrowedTo(broadcast.band());
    Cancelled cancelled = cancel(narrowed, broadcast.lock(), settings);
    Whitened whitened = SpatialWhitener.whiten(cancelled.grids(), cancelled.emptyModes(), space);
    Manifold manifold = Manifold.of(settings.array(), aligned.heard(), narrowed, whitened);
    CellGrid grid = whitened.grids().get(0);
    WholeCpi whole =
        settings.estimator() == Estimator.WHOLE_CPI ? new WholeCpi(whitened.grids()) : null;
    double cpiSeconds =
        WindowPlan.of(settings, window.sampleRateHz()).cpiSamples() / window.sampleRateHz();
    Clean.Found found =
        new Clean(whitened.grids(), space).search(maps.includes(window.cpi(), cpiSeconds));
    found = MultipathRejection.reject(found, grid, new ReferenceAmbiguity(narrowed.air()));
    found = RotorLines.fold(found, grid);

    long span = Math.round(grid.spanSeconds() * window.sampleRateHz());
    return new Scan(
        window.firstSample()
            + Math.round(grid.centreSeconds() * window.sampleRateHz() - span / 2.0),
        span,
        window.sampleRateHz(),
        grid.frequencyHz(),
        broadcast.waveform(),
        cancelled.mode(),
        grid.blockSeconds(),
        null,
        quality(
            cancelled,
            aligned.channels().skewSamples(),
            narrowed.frequencyHz() - window.frequencyHz(),
            aligned.missing()),
        found.picture(),
        whole == null
            ? found.regions()
            : List.of(whole.region(found.cellNoise(), found.staticCells())),
        whole == null ? found.candidatesOn(grid) : List.of(),
        manifold);
  }

  private static Cancelled cancel(Channels channels, @Nullable Lock lock, RadarSettings settings) {
    Reception air = channels.air();
    double usualSeconds =
        lock == null
            ? Math.min(
                WindowPlan.DEFAULT_RANGE_M / LIGHT_MPS, air.count() / 4.0 / air.sampleRateHz())
            : lock.mode().reachSeconds();
    Double rangeM = settings.maxRangeM();
    Reach reach =
        new Reach(
            rangeM == null ? usualSeconds : rangeM / LIGHT_MPS,
            Objects.requireNonNullElse(settings.maxRateMps(), RadarSettings.DEFAULT_MAX_RATE_MPS));
    Cancelled cancelled =
        lock == null
            ? new BatchEca(channels, reach).cancel()
            : BlockCanceller.cancel(
                channels, lock, reach, settings.estimator() == Estimator.WHOLE_CPI);
    if (cancelled.grids().get(0).blocks().size() < WindowPlan.MIN_BLOCKS - 2) {
      throw new NoLock("Too few of this CPI's blocks lie in both channels.");
    }
    return cancelled;
  }

  private static Quality quality(
      Cancelled cancelled, double skew, double movedHz, List<Integer> missing) {
    CellGrid grid = cancelled.grids().get(0);
    Double snr = cancelled.referenceSnr();
    double wavelengthM = LIGHT_MPS / grid.frequencyHz();
    return new Quality(
        snr == null ? null : Double.valueOf(Levels.decibels(snr)),
        movedHz + cancelled.offsetHz(),
        cancelled.clockPpm(),
        skew,
        1 - 1 / cancelled.suppression(),
        Levels.decibels(cancelled.suppression()),
        LIGHT_MPS * grid.delayCellSeconds(),
        wavelengthM * grid.dopplerCellHz(),
        LIGHT_MPS * grid.maxDelaySeconds(),
        wavelengthM * grid.maxDopplerHz(),
        cancelled.directPaths(),
        missing);
  }
}
