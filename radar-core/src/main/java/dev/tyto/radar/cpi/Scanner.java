package dev.tyto.radar.cpi;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.clutter.BatchEca;
import dev.tyto.radar.clutter.BlockCanceller;
import dev.tyto.radar.clutter.Cancelled;
import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.clutter.EcaFilter;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.region.Clean;
import dev.tyto.radar.region.MultipathRejection;
import dev.tyto.radar.region.ReferenceAmbiguity;
import dev.tyto.radar.region.Region;
import dev.tyto.radar.region.RotorLines;
import dev.tyto.radar.region.WholeCpi;
import dev.tyto.radar.settings.Estimator;
import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.sync.ChannelPair;
import dev.tyto.radar.sync.Reception;
import dev.tyto.radar.sync.Skew;
import dev.tyto.radar.waveform.DabSearch;
import dev.tyto.radar.waveform.DvbtSearch;
import dev.tyto.radar.waveform.FmSearch;
import dev.tyto.radar.waveform.Lock;
import dev.tyto.radar.waveform.OfdmSearch;
import java.util.List;
import java.util.Optional;

/** The heavy stage: a pure function of its window. It reuses buffers, so keep one per thread. */
public final class Scanner {
  private final Workspace space = new Workspace();

  /** The stages of a CPI, in order. */
  public Scan scan(CpiWindow window, RadarSettings settings) {
    space.nextCpi();
    double rate = window.sampleRateHz();
    int count = WindowPlan.of(settings, rate).cpiSamples();
    int first = (int) (window.cpi() * count - window.firstSample());

    Channel reference = Channel.measure(window.reference(), first, count, space);
    Channel surveillance = Channel.measure(window.surveillance(), first, count, space);
    if (!reference.isLive() || !surveillance.isLive()) {
      String name = reference.isLive() ? "surveillance" : "reference";
      return unlocked(
          window, settings, count, "The " + name + " channel holds no signal, not even noise.");
    }
    if (settings.swapIq()) {
      reference = reference.mirrored();
      surveillance = surveillance.mirrored();
    }

    Reception air = new Reception(reference, first, count, rate, settings.channelOffsetHz(), space);
    boolean fm =
        settings.waveform() == Waveform.FM
            || (settings.waveform() == Waveform.AUTO && FmSearch.finds(air, window.frequencyHz()));
    Optional<Lock> lock = fm ? Optional.empty() : recognise(air, settings);
    if (lock.isEmpty() && !fm) {
      Optional<String> reason = whyNoLock(air, settings);
      if (reason.isPresent()) {
        return unlocked(window, settings, count, reason.get());
      }
    }
    Double range = settings.maxRangeM();
    double maxDelay =
        range != null
            ? range / LIGHT_MPS
            : lock.map(found -> found.mode().reachSeconds())
                .orElse(Math.min(WindowPlan.DEFAULT_RANGE_M / LIGHT_MPS, count / 4.0 / rate));

    double skew =
        Skew.find(
            reference,
            surveillance,
            first,
            count,
            WindowPlan.maxSkew(settings, count),
            (int) (BatchEca.CLUTTER_SECONDS * rate),
            space);
    ChannelPair pair = new ChannelPair(air, surveillance, skew, window.frequencyHz());
    if (lock.isEmpty()) {
      pair = pair.narrowedTo(fm ? FmSearch.channel(air) : air.surroundings());
    }
    Double wantedRate = settings.maxRateMps();
    Cancelled cancelled =
        cancel(
            pair,
            lock,
            maxDelay,
            wantedRate == null ? RadarSettings.DEFAULT_MAX_RATE_MPS : wantedRate);
    CellGrid grid = cancelled.grid();
    if (grid.blocks().size() < WindowPlan.MIN_BLOCKS - 2) {
      return unlocked(
          window, settings, count, "Too few of this CPI's blocks lie in both channels.");
    }

    WholeCpi whole = settings.estimator() == Estimator.WHOLE_CPI ? new WholeCpi(grid) : null;
    Clean search = new Clean(grid, space);
    if (search.isBroken()) {
      return unlocked(
          window,
          settings,
          count,
          "The signal breaks off within this CPI; the receiver may have dropped samples.");
    }
    Clean.Found found =
        RotorLines.fold(
            MultipathRejection.reject(search.search(), grid, new ReferenceAmbiguity(pair.air())),
            grid);
    List<Region> regions =
        whole == null
            ? found.regions()
            : List.of(whole.region(found.cellNoise(), search.staticCells()));

    long span = Math.round(grid.spanSeconds() * rate);
    return new Scan(
        window.firstSample() + Math.round(grid.centreSeconds() * rate - span / 2.0),
        span,
        rate,
        grid.frequencyHz(),
        lock.map(each -> each.mode().waveform()).orElse(fm ? Waveform.FM : Waveform.ANY),
        cancelled.mode(),
        grid.blockSeconds(),
        null,
        quality(cancelled, skew, pair.frequencyHz() - window.frequencyHz()),
        found.picture(),
        regions,
        whole == null ? found.candidatesOn(grid) : List.of());
  }

  private static Cancelled cancel(
      ChannelPair pair, Optional<Lock> lock, double maxDelay, double maxRate) {
    if (lock.isEmpty()) {
      return BatchEca.cancel(pair, BatchEca.filter(pair, maxDelay), maxDelay, maxRate);
    }
    BlockCanceller blocks = new BlockCanceller(pair, lock.get());
    if (blocks.share(maxDelay) == blocks.share(0)) {
      return blocks.cancel(maxDelay, maxRate);
    }
    EcaFilter filter = BatchEca.filter(pair, maxDelay);
    if (2 * blocks.share(maxDelay) / blocks.share(0) * blocks.suppression()
            > filter.trySuppression()
        && blocks.share(maxDelay) > 0.25 * blocks.share(0)) {
      return blocks.cancel(maxDelay, maxRate);
    }
    Cancelled batches = BatchEca.cancel(pair, filter, maxDelay, maxRate);
    return blocks.describe(batches.grid(), batches.suppression());
  }

  private static Optional<Lock> recognise(Reception air, RadarSettings settings) {
    OfdmLayout layout = settings.ofdm();
    return switch (settings.waveform()) {
      case ANY, FM -> Optional.empty();
      case OFDM -> layout == null ? Optional.empty() : OfdmSearch.find(air, layout);
      case DVB_T -> DvbtSearch.find(air);
      case DAB -> DabSearch.find(air);
      case AUTO ->
          DvbtSearch.find(air)
              .or(() -> DabSearch.fits(air) ? DabSearch.find(air) : Optional.empty());
    };
  }

  /** Empty if the CPI can go on as any signal. */
  private static Optional<String> whyNoLock(Reception air, RadarSettings settings) {
    Optional<Lock> mirrored = recognise(air.mirrored(), settings);
    if (mirrored.isPresent()) {
      return Optional.of(
          "The "
              + mirrored.get().mode().waveform().label()
              + " spectrum is mirrored, as when I and Q are exchanged; "
              + (settings.swapIq() ? "leave out" : "add")
              + " --swap-iq.");
    }
    if (settings.waveform() == Waveform.AUTO
        || settings.waveform() == Waveform.ANY
        || settings.waveform() == Waveform.FM) {
      return Optional.empty();
    }
    return Optional.of(
        "No "
            + settings.waveform().label()
            + " signal was found in the reference channel; check the tuning, or try --channel-offset or --waveform any.");
  }

  private static Scan unlocked(CpiWindow window, RadarSettings settings, int count, String reason) {
    return new Scan(
        window.cpi() * count,
        count,
        window.sampleRateHz(),
        window.frequencyHz(),
        settings.waveform(),
        "",
        0,
        reason,
        null,
        null,
        List.of(),
        List.of());
  }

  private static Quality quality(Cancelled cancelled, double skew, double movedHz) {
    CellGrid grid = cancelled.grid();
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
        cancelled.directPaths());
  }
}
