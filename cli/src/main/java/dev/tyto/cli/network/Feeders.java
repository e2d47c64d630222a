package dev.tyto.cli.network;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Feeders at work, each in a thread of its own, so that none can hold up the radar or another. */
public final class Feeders implements AutoCloseable {
  private static final long STOP_MILLIS = 2000;

  private final List<Thread> threads = new ArrayList<>();
  private volatile @Nullable RuntimeException failure;

  public Feeders(List<Feeder> feeders) {
    for (Feeder feeder : feeders) {
      // A daemon, since a read from a socket cannot be interrupted.
      Thread thread = new Thread(() -> run(feeder), "tyto-feed");
      thread.setDaemon(true);
      thread.start();
      threads.add(thread);
    }
  }

  /** Throws what has ended a feeder, if anything has. */
  public void check() {
    RuntimeException ended = failure;
    if (ended != null) {
      throw ended;
    }
  }

  @Override
  public void close() {
    threads.forEach(Thread::interrupt);
    try {
      for (Thread thread : threads) {
        thread.join(STOP_MILLIS);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void run(Feeder feeder) {
    try {
      feeder.run();
    } catch (InterruptedException | InterruptException stopped) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException error) {
      failure = error;
    }
  }
}
