package dev.tyto.cli.send;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.simulate.SimulatedReceiver;
import dev.tyto.io.ChunkSet;
import dev.tyto.radar.simulate.Preset;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class PacerTest {
  @Test
  void noChunkLeavesBeforeItsLastSampleEvenInASecondStream() throws InterruptedException {
    long startNanos = System.nanoTime();
    Pacer pacer = new Pacer(0.5);
    for (int stream = 0; stream < 2; stream++) {
      SimulatedReceiver receiver = new SimulatedReceiver(Preset.OFDM.scene(1), "x", Instant.EPOCH);
      ChunkSet chunks = receiver.next();
      pacer.await(chunks);
      pacer.await(chunks.ending());
    }

    // Two chunks of 50 ms at half speed. A sleep may be rounded to a millisecond.
    assertThat((System.nanoTime() - startNanos) / 1e9).isGreaterThan(0.199);
  }
}
