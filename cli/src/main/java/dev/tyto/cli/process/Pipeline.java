package dev.tyto.cli.process;

import dev.tyto.cli.input.Feed;
import dev.tyto.cli.output.ReportSink;
import dev.tyto.io.ChunkSet;
import dev.tyto.io.source.InputException;
import dev.tyto.job.report.Reports;
import dev.tyto.job.report.ScanPool;
import dev.tyto.job.report.Scanned;
import dev.tyto.job.report.SolveStage;
import dev.tyto.job.report.TrackStage;
import dev.tyto.job.window.Channel;
import dev.tyto.job.window.Cut;
import dev.tyto.job.window.WindowAssembler;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.IqChunk;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** The job's stages in one process: the caller's thread reads and solves, and a pool scans. */
final class Pipeline {
  /** What the job keeps under one receiver's key. */
  private static final class Receiver {
    final RadarSettings settings;
    final WindowAssembler assembler = new WindowAssembler();
    SolveStage.Memory memory = SolveStage.Memory.NONE;
    Tracker tracker = Tracker.EMPTY;

    /** Where its next window begins in the current stream. */
    long neededSample;

    Receiver(RadarSettings settings) {
      this.settings = settings;
    }
  }

  private final Feed feed;
  private final ReportSink sink;
  private final Map<String, Receiver> receivers = new LinkedHashMap<>();
  private final SolveStage solver = new SolveStage();

  /** The current stream's chunks that a window may still read, oldest first. */
  private final Deque<ChunkSet> lent = new ArrayDeque<>();

  private String stream = "";

  Pipeline(Feed feed, ReportSink sink) {
    this.feed = feed;
    this.sink = sink;
    feed.receivers()
        .forEach(name -> receivers.put(name, new Receiver(feed.settings().forReceiver(name))));
  }

  void run(int threads) {
    try (ScanPool pool = new ScanPool(threads, sink.maps(), this::solve)) {
      try {
        for (ChunkSet chunks = feed.next(); chunks != null; chunks = feed.next()) {
          lend(chunks);
          cut(chunks, pool);
          pool.emitDone();
        }
      } catch (InputException damaged) {
        // What came before the damage is still reported.
        pool.drain();
        throw damaged;
      }
      for (Receiver receiver : receivers.values()) {
        receiver.assembler.finish(cut -> pool.submit(cut, receiver.settings));
      }
      pool.drain();
    }
  }

  private void lend(ChunkSet chunks) {
    if (!chunks.reference().getStream().equals(stream)) {
      stream = chunks.reference().getStream();
      lent.clear();
      receivers.values().forEach(receiver -> receiver.neededSample = 0);
    }
    lent.add(chunks);
  }

  private void cut(ChunkSet chunks, ScanPool pool) {
    receivers.forEach(
        (name, receiver) -> {
          // An assembler keeps only the samples, so the chunks can be named again for the next.
          chunks.all().forEach(chunk -> chunk.setReceiver(name));
          Consumer<Cut> scan = cut -> pool.submit(cut, receiver.settings);
          if (chunks.hasOwnReference()) {
            receiver.assembler.add(Channel.REFERENCE, chunks.reference(), receiver.settings, scan);
          }
          for (IqChunk element : chunks.elements()) {
            receiver.assembler.add(Channel.SURVEILLANCE, element, receiver.settings, scan);
          }
        });
  }

  private void solve(Scanned scanned) {
    Receiver receiver = Objects.requireNonNull(receivers.get(scanned.report().getReceiver()));
    recycleBefore(scanned.report(), receiver);
    SolveStage.Solved solved = solver.solve(scanned, receiver.memory);
    receiver.memory = solved.memory();
    Reports.map(scanned).ifPresent(sink::accept);
    TrackStage.Tracked tracked = TrackStage.track(solved.report(), receiver.tracker);
    receiver.tracker = tracked.tracker();
    sink.accept(tracked.report(), tracked.tracks());
  }

  /** Scans come back in order, so nothing reads the samples before every receiver's next window. */
  private void recycleBefore(CpiReport scanned, Receiver receiver) {
    if (!scanned.getStream().equals(stream)) {
      return;
    }
    receiver.neededSample =
        WindowPlan.of(receiver.settings, scanned.getSampleRateHz())
            .windowStart(scanned.getCpi() + 1);
    long needed =
        receivers.values().stream().mapToLong(each -> each.neededSample).min().orElseThrow();
    while (!lent.isEmpty() && lent.element().endSample() <= needed) {
      feed.recycle(lent.remove());
    }
  }
}
