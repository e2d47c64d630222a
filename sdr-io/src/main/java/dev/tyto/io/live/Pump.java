package dev.tyto.io.live;

import dev.tyto.io.live.Radio.Burst;
import dev.tyto.io.live.Radio.Tuning;
import dev.tyto.io.source.InputException;
import java.io.IOException;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The thread that moves a receiver's samples into a spool, and connects again when it must. */
final class Pump {
  private final Radio.Connector connector;
  private final Tuning tuning;
  private final Spool spool;
  private final Timeline timeline;
  private final Outage outage;
  private final long startNanos;
  private final Thread thread;
  private final AtExit atExit;
  private volatile boolean stopped;
  private volatile @Nullable Throwable failure;

  /** Takes over a connection whose first burst has just come. */
  Pump(
      String name, Radio.Connector connector, Radio radio, Burst first, Consumer<String> warnings) {
    this.connector = connector;
    tuning = radio.tuning();
    long burstNanos = Math.round(first.count() * 1e9 / tuning.sampleRateHz());
    startNanos = System.nanoTime() - burstNanos;
    timeline = new Timeline(tuning.sampleRateHz(), Instant.now().minusNanos(burstNanos), warnings);
    spool = new Spool(tuning, first.channels().size());
    outage = new Outage(name, warnings);
    add(first);
    thread = new Thread(() -> run(radio), "tyto-radio");
    thread.setDaemon(true);
    atExit = new AtExit(this::stop);
    thread.start();
  }

  Spool spool() {
    return spool;
  }

  /** Throws if the spool has ended for a fault. */
  void check() {
    if (failure != null) {
      throw new IllegalStateException(failure);
    }
  }

  /** Waits until the receiver is released, so that it can be opened again at once. */
  void stop() {
    stopped = true;
    thread.interrupt();
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(2L * Radio.SILENCE_MILLIS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    atExit.cancel();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void run(Radio first) {
    try {
      follow(() -> first);
      while (!stopped) {
        outage.pause();
        if (!stopped) {
          follow(connector);
        }
      }
    } catch (RuntimeException | Error fault) {
      failure = fault;
    } finally {
      spool.end();
    }
  }

  /** Reads one connection for as long as it lasts. */
  private void follow(Radio.Connector source) {
    try (Radio radio = source.connect()) {
      if (!radio.tuning().equals(tuning)) {
        throw new IOException("it came back with another rate, frequency or format");
      }
      while (!stopped) {
        add(radio.next());
        outage.end();
      }
    } catch (IOException | InputException broken) {
      spool.flush();
      timeline.interrupt();
      if (!stopped) {
        outage.begin(broken.getMessage());
      }
    }
  }

  private void add(Burst burst) {
    long index = timeline.place(burst, (System.nanoTime() - startNanos) / 1e9);
    spool.add(index, burst, timeline::timeAt);
  }
}
