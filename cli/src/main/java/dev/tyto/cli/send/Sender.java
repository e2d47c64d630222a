package dev.tyto.cli.send;

import dev.tyto.cli.console.Messages;
import dev.tyto.io.ChunkSet;
import dev.tyto.io.ChunkSource;
import java.util.Locale;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Moves chunks from an input to a publisher on one thread, until another ends the stream. */
final class Sender {
  private final ChunkSource source;
  private final Consumer<ChunkSet> publisher;
  private final Messages messages;
  private @Nullable ChunkSet latest;
  private boolean ended;
  private double seconds;
  private long lostSamples;

  Sender(ChunkSource source, Consumer<ChunkSet> publisher, Messages messages) {
    this.source = source;
    this.publisher = publisher;
    this.messages = messages;
  }

  /** The result is whether it came to the input's end, and comes after the input is closed. */
  Future<Boolean> start(Pacer pacer) {
    FutureTask<Boolean> sending = new FutureTask<>(() -> run(pacer));
    // A daemon, since a read from a pipe or a socket cannot be interrupted.
    Thread thread = new Thread(sending, "tyto-send");
    thread.setDaemon(true);
    thread.start();
    return sending;
  }

  private boolean run(Pacer pacer) throws InterruptedException {
    try (source) {
      for (ChunkSet chunks = source.next(); chunks != null; chunks = source.next()) {
        pacer.await(chunks);
        if (!publish(chunks)) {
          return false;
        }
        source.recycle(chunks);
      }
      return true;
    }
  }

  /** Marks the stream's end if the input did not, so that the job need not wait for a time-out. */
  synchronized void end() {
    ended = true;
    if (latest != null && !latest.reference().getLast()) {
      publisher.accept(latest.ending());
    }
  }

  void showProgress() {
    if (messages.progressIsDue()) {
      messages.progress(tally());
    }
  }

  String summary(String receiver) {
    return "Receiver '" + receiver + "': " + tally() + ".";
  }

  private synchronized String tally() {
    return String.format(Locale.ROOT, "%.2f s sent, %d samples lost", seconds, lostSamples);
  }

  private synchronized boolean publish(ChunkSet chunks) {
    if (!ended) {
      publisher.accept(chunks);
      latest = chunks;
      seconds += chunks.seconds();
      lostSamples = source.lostSamples();
    }
    return !ended;
  }
}
