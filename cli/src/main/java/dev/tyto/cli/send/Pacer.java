package dev.tyto.cli.send;

import dev.tyto.io.ChunkSet;
import java.util.concurrent.TimeUnit;

/** Holds chunks back until a receiver would have had them. */
public final class Pacer {
  private final double speed;
  private final long startNanos = System.nanoTime();
  private double streamStartSeconds;
  private double endSeconds;

  /** A speed of 1 is the air's, and an infinite one never waits. */
  public Pacer(double speed) {
    this.speed = speed;
  }

  /** Waits for the time of the pair's last sample. A gap takes as long as its samples would. */
  public void await(ChunkSet chunks) throws InterruptedException {
    endSeconds = streamStartSeconds + chunks.endSample() / chunks.reference().getSampleRateHz();
    if (chunks.reference().getLast()) {
      streamStartSeconds = endSeconds;
    }
    TimeUnit.NANOSECONDS.sleep((long) (-lateSeconds() * 1e9));
  }

  /** How far behind its time the last pair is by now. */
  public double lateSeconds() {
    return (System.nanoTime() - startNanos) / 1e9 - endSeconds / speed;
  }
}
