package dev.tyto.job.report;

import dev.tyto.job.window.Cut;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Scans CPIs on several threads, and hands them on in the order in which they came, on the caller's
 * thread. One thread calls it.
 */
public final class ScanPool implements AutoCloseable {
  /** Tiny CPIs queue up to about this many samples, so that no thread waits for the caller. */
  private static final long QUEUED_SAMPLES = 1 << 20;

  private static final int MAX_QUEUED = 256;

  private record Task(CompletableFuture<Scanned> result, long samples) {}

  @SuppressWarnings("ThreadLocalUsage") // The threads, and so their stages, end with the pool.
  private final ThreadLocal<ScanStage> stages;

  private final Queue<Task> tasks = new ArrayDeque<>();
  private final int threads;
  private final ExecutorService executor;
  private final Consumer<Scanned> out;
  private long queuedSamples;

  public ScanPool(int threads, MapRate maps, Consumer<Scanned> out) {
    stages = ThreadLocal.withInitial(() -> new ScanStage(maps));
    this.threads = threads;
    this.out = out;
    executor =
        Executors.newFixedThreadPool(
            threads,
            work -> {
              Thread thread = new Thread(work, "tyto-scan");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Queues a CPI, after waiting for room. */
  public void submit(Cut cut, RadarSettings settings) {
    emitDone();
    while (tasks.size() > threads
        && (queuedSamples >= QUEUED_SAMPLES || tasks.size() >= MAX_QUEUED)) {
      emitOldest();
    }
    Task task =
        new Task(
            CompletableFuture.supplyAsync(() -> stages.get().scan(cut, settings), executor),
            cut instanceof Cut.Whole ? cut.span().sampleCount() : 0);
    tasks.add(task);
    queuedSamples += task.samples();
  }

  /** Hands on what is ready, without waiting. */
  public void emitDone() {
    while (!tasks.isEmpty() && tasks.element().result().isDone()) {
      emitOldest();
    }
  }

  /** Waits for every queued CPI, and hands it on. */
  public void drain() {
    while (!tasks.isEmpty()) {
      emitOldest();
    }
  }

  private void emitOldest() {
    Task task = tasks.remove();
    queuedSamples -= task.samples();
    out.accept(task.result().join());
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
