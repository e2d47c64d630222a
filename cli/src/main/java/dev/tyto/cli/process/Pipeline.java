package dev.tyto.cli.process;

import dev.tyto.cli.input.Feed;
import dev.tyto.cli.output.ReportSink;
import dev.tyto.io.ChunkPair;
import dev.tyto.io.source.InputException;
import dev.tyto.job.report.Reports;
import dev.tyto.job.report.ScanPool;
import dev.tyto.job.report.Scanned;
import dev.tyto.job.report.SolveStage;
import dev.tyto.job.window.Channel;
import dev.tyto.job.window.Cut;
import dev.tyto.job.window.WindowAssembler;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.schemas.CpiReport;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** The job's stages in one process: the caller's thread reads and solves, and a pool scans. */
final class Pipeline {
  private final Feed feed;
  private final ReportSink sink;
  private final RadarSettings settings;
  private final WindowAssembler assembler = new WindowAssembler();
  private final SolveStage solver = new SolveStage();

  /** The current stream's chunks that a window may still read, oldest first. */
  private final Deque<ChunkPair> lent = new ArrayDeque<>();

  private SolveStage.Memory memory = SolveStage.Memory.NONE;

  Pipeline(Feed feed, ReportSink sink) {
    this.feed = feed;
    this.sink = sink;
    settings = feed.radar();
  }

  void run(int threads) {
    try (ScanPool pool = new ScanPool(threads, this::solve)) {
      Consumer<Cut> scan = cut -> pool.submit(cut, settings);
      try {
        for (ChunkPair pair = feed.next(); pair != null; pair = feed.next()) {
          lend(pair);
          assembler.add(Channel.REFERENCE, pair.reference(), settings, scan);
          assembler.add(Channel.SURVEILLANCE, pair.surveillance(), settings, scan);
          pool.emitDone();
        }
      } catch (InputException damaged) {
        // What came before the damage is still reported.
        pool.drain();
        throw damaged;
      }
      assembler.finish(scan);
      pool.drain();
    }
  }

  private void lend(ChunkPair pair) {
    if (!lent.isEmpty() && !isOf(lent.element(), pair.reference().getStream())) {
      lent.clear();
    }
    lent.add(pair);
  }

  private void solve(Scanned scanned) {
    recycleBefore(scanned.report());
    SolveStage.Solved solved = solver.solve(scanned, memory);
    memory = solved.memory();
    Reports.map(scanned).ifPresent(sink::accept);
    sink.accept(solved.report());
  }

  /** Scans come back in order, so nothing reads the samples before the next CPI's window. */
  private void recycleBefore(CpiReport scanned) {
    long needed =
        WindowPlan.of(settings, scanned.getSampleRateHz()).windowStart(scanned.getCpi() + 1);
    while (!lent.isEmpty()
        && isOf(lent.element(), scanned.getStream())
        && lent.element().endSample() <= needed) {
      feed.recycle(lent.remove());
    }
  }

  private static boolean isOf(ChunkPair pair, String stream) {
    return pair.reference().getStream().equals(stream);
  }
}
