package dev.tyto.cli.service;

import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.io.ChunkSet;
import dev.tyto.topics.Connection;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;

/** Sends streams side by side, live, as far as a test lets it. */
final class Tap implements AutoCloseable {
  private final Semaphore allowed = new Semaphore(0);
  private final FutureTask<Integer> sending;

  Tap(Connection kafka, List<List<ChunkSet>> streams) {
    ChunkPublisher publisher = new ChunkPublisher(kafka);
    sending =
        new FutureTask<>(
            () -> {
              try (publisher) {
                int steps = streams.get(0).size();
                for (int step = 0; step < steps; step++) {
                  allowed.acquire();
                  for (List<ChunkSet> stream : streams) {
                    publisher.publish(stream.get(step));
                  }
                  Thread.sleep(Math.round(1000 * streams.get(0).get(step).seconds()));
                }
                return steps;
              }
            });
    new Thread(sending, "tap").start();
  }

  /** Lets so many more chunks of each stream go. */
  void allow(int chunks) {
    allowed.release(chunks);
  }

  /** Sends the rest, and waits until the broker has it. */
  void finish() throws Exception {
    allowed.release(1 << 20);
    sending.get();
  }

  @Override
  public void close() {
    sending.cancel(true);
  }
}
