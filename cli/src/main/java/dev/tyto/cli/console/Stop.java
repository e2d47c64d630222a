package dev.tyto.cli.console;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop. A shutdown hook would not do: Flink's own hooks
 * run beside it, and delete files that a clean stop still needs.
 */
public final class Stop implements AutoCloseable {
  private static final int SIGNALLED = 128;

  /** A terminal and a wrapper such as timeout may both pass on the same Ctrl-C. */
  private static final int INSISTENT = 3;

  private final CountDownLatch asked = new CountDownLatch(1);
  private final AtomicInteger signals = new AtomicInteger();
  private final Map<Signal, SignalHandler> earlier = new HashMap<>();
  private volatile int exitCode;

  public Stop() {
    for (String name : List.of("INT", "TERM", "HUP")) {
      Signal signal = new Signal(name);
      earlier.put(signal, Signal.handle(signal, this::handle));
    }
  }

  public boolean isAsked() {
    return asked.getCount() == 0;
  }

  /** Waits this long at most, and says whether a stop has been asked for. */
  public boolean await(Duration patience) throws InterruptedException {
    return asked.await(patience.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** What a shell expects of a command that the signal cut short. */
  public int exitCode() {
    return exitCode;
  }

  @Override
  public void close() {
    earlier.forEach(Signal::handle);
  }

  private void handle(Signal signal) {
    exitCode = SIGNALLED + signal.getNumber();
    asked.countDown();
    if (signals.incrementAndGet() >= INSISTENT) {
      Runtime.getRuntime().halt(exitCode);
    }
  }
}
