package dev.tyto.job.operator;

import dev.tyto.job.window.BadChunkException;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.kernel.samples.SampleFormat;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Shares one subtask's memory for waiting samples between its receivers. */
final class MemoryBudget {
  /** Twice the thousand receivers that a whole cluster is sized for. */
  static final int MAX_RECEIVERS = 2000;

  /**
   * The most that the scan's own buffers take for each element. They may use twice the room for
   * waiting.
   */
  private static final int SCAN_BYTES_PER_SAMPLE = 40;

  private final Map<String, Long> held = new HashMap<>();
  private final LongSupplier limit;
  private long heldBytes;
  private int holders;

  /** The limit is in bytes, and may change as other subtasks come and go. */
  MemoryBudget(LongSupplier limit) {
    this.limit = limit;
  }

  /**
   * Checks that there is a place for one more receiver.
   *
   * @throws BadChunkException if not
   */
  void checkNewcomer() {
    if (held.size() >= MAX_RECEIVERS) {
      throw new BadChunkException(
          "This part of the job has its limit of %s receivers; raise the parallelism."
              .formatted(MAX_RECEIVERS));
    }
  }

  /**
   * Checks that a window, and as much again for the channel that is ahead, can fit and be scanned.
   *
   * @throws BadChunkException if not
   */
  void checkWindow(WindowPlan plan, SampleFormat format, int elements) {
    long samples = plan.cpiSamples() + 2L * plan.marginSamples();
    long most =
        limit.getAsLong()
            / Math.max(
                2 * (1 + elements) * format.bytesPerSample(), elements * SCAN_BYTES_PER_SAMPLE / 2);
    if (samples > most) {
      throw new BadChunkException(
          "A CPI has %s samples, and this heap has room for %s; use a shorter CPI or a larger heap."
              .formatted(samples, most));
    }
  }

  /** Notes what a receiver holds, and returns the most that it may. */
  long allowance(String receiver, long bytes) {
    long before = held.getOrDefault(receiver, 0L);
    held.put(receiver, bytes);
    heldBytes += bytes - before;
    holders += Long.signum(bytes) - Long.signum(before);
    long limitBytes = limit.getAsLong();
    // Whoever is over an equal share gives way, so a flood costs only its sender.
    return Math.max(limitBytes - (heldBytes - bytes), limitBytes / Math.max(1, holders));
  }

  void forget(String receiver) {
    allowance(receiver, 0);
    held.remove(receiver);
  }
}
