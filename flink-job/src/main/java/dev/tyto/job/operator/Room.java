package dev.tyto.job.operator;

import dev.tyto.job.window.BadChunkException;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.signal.SampleFormat;
import java.util.HashMap;
import java.util.Map;

/** Shares one subtask's memory for waiting samples between its receivers. */
final class Room {
  /** Twice the thousand receivers that a whole cluster is sized for. */
  static final int MAX_RECEIVERS = 2000;

  private final Map<String, Long> held = new HashMap<>();
  private final long limitBytes;
  private long heldBytes;
  private int holders;

  Room(long limitBytes) {
    this.limitBytes = limitBytes;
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
   * Checks that a window, and as much again for the channel that is ahead, can ever fit.
   *
   * @throws BadChunkException if not
   */
  void checkWindow(WindowPlan plan, SampleFormat format) {
    long bytes = 2 * (plan.cpiSamples() + 2L * plan.marginSamples()) * format.bytesPerSample();
    if (2 * bytes > limitBytes) {
      throw new BadChunkException(
          "One CPI takes %s MiB, and this heap allows %s; use a shorter CPI or a larger heap."
              .formatted(bytes >> 20, limitBytes >> 21));
    }
  }

  /** Notes what a receiver holds, and returns the most that it may. */
  long allowance(String receiver, long bytes) {
    long before = held.getOrDefault(receiver, 0L);
    held.put(receiver, bytes);
    heldBytes += bytes - before;
    holders += Long.signum(bytes) - Long.signum(before);
    // Whoever is over an equal share gives way, so a flood costs only its sender.
    return Math.max(limitBytes - (heldBytes - bytes), limitBytes / Math.max(1, holders));
  }

  void forget(String receiver) {
    allowance(receiver, 0);
    held.remove(receiver);
  }
}
