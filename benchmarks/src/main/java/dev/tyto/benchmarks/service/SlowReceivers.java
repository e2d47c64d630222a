package dev.tyto.benchmarks.service;

import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.topics.Connection;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;

/**
 * Many receivers of 1,000 samples a second, played at a quarter of their pace, for {@code
 * benchmarks/run thousand}.
 */
public final class SlowReceivers {
  private static final double SLOWDOWN = 320;
  private static final double PACE = 0.25;
  private static final int BLOCKS = 32;
  private static final int CHUNK_SAMPLES = 512;

  private SlowReceivers() {}

  /**
   * Takes the broker's address, and the first and the end of the receivers' numbers, and sends
   * until it is stopped. Without arguments, prints the job's options for them.
   */
  public static void main(String[] arguments) throws InterruptedException {
    Loop loop = Loop.slow(SLOWDOWN, BLOCKS);
    if (arguments.length == 0) {
      System.out.println(String.join(" ", loop.options()));
      return;
    }
    int from = Integer.parseInt(arguments[1]);
    int count = Integer.parseInt(arguments[2]) - from;
    long startMicros = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    long turnMicros = Math.round(1e6 * CHUNK_SAMPLES / loop.rateHz() / PACE);
    int turnsPerCpi = loop.cpiSamples() / CHUNK_SAMPLES;
    try (ChunkPublisher publisher = new ChunkPublisher(Connection.to(arguments[0]))) {
      for (long turn = 0; ; turn++) {
        for (int i = 0; i < count; i++) {
          // The receivers start over one CPI, so that their scans are spread over it.
          long own = turn - i % turnsPerCpi;
          long dueMicros = startMicros + turn * turnMicros + turnMicros * i / count;
          TimeUnit.MICROSECONDS.sleep(
              dueMicros - ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
          if (own >= 0) {
            publisher.publish(
                loop.at("receiver-" + (from + i), startMicros, own * CHUNK_SAMPLES, CHUNK_SAMPLES));
          }
        }
      }
    }
  }
}
