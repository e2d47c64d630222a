package dev.tyto.io.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.io.source.Contexts;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.Runs.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LiveSourceTest {
  private static final int BLOCK = 1000;

  /** One channel, each of whose samples is its own index. */
  private abstract static class Counting implements Radio {
    long index;

    @Override
    public Tuning tuning() {
      return new Tuning(Encoding.CI16, 1, Contexts.RATE_HZ, 1e8);
    }

    Burst burst(int count) {
      ByteBuffer samples = ByteBuffer.allocate(4 * count);
      while (samples.hasRemaining()) {
        samples.putInt((int) index++);
      }
      return new Burst(index - count, false, count, List.of(samples));
    }

    @Override
    public void close() {}
  }

  @Test
  void aReaderThatStallsCostsSamplesButNeverHoldsUpTheRadio() throws InterruptedException {
    Semaphore allowed = new Semaphore(1);
    CountDownLatch allSent = new CountDownLatch(1);
    Radio radio =
        new Counting() {
          @Override
          public Burst next() throws IOException {
            if (index == 500 * BLOCK) {
              allSent.countDown();
            }
            try {
              allowed.acquire();
            } catch (InterruptedException e) {
              throw new IOException(e);
            }
            return burst(BLOCK);
          }
        };
    List<String> warnings = new ArrayList<>();
    try (LiveSource source =
        new LiveSource("test", "", () -> radio, Contexts.of("radio", null, warnings::add))) {
      assertThat(source.next().index()).isZero();
      allowed.release(499);
      allSent.await();

      // The spool holds 200 blocks, and has been emptied twice.
      byte[] samples = new byte[4 * BLOCK];
      for (long block = 401; block < 500; block++) {
        Run run = source.next();
        source.read(List.of(samples), BLOCK);
        assertThat(run.index())
            .isEqualTo(block * BLOCK)
            .isEqualTo(ByteBuffer.wrap(samples).getInt());
      }
    }
    assertThat(warnings).singleElement().asString().contains("more slowly", "dropped");
  }

  @Test
  void radiosAbreastStayAlignedWhateverTheirBurstsAndLosses() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Radio all =
        Abreast.of(
            3,
            3,
            lane ->
                new Counting() {
                  @Override
                  public Burst next() {
                    index += random.nextInt(10) == 0 ? random.nextInt(300) : 0;
                    return burst(random.nextInt(1, 200));
                  }
                });
    long end = 0;
    long delivered = 0;
    for (int i = 0; i < 2000; i++) {
      Radio.Burst burst = all.next();
      assertThat(burst.index()).isGreaterThanOrEqualTo(end);
      end = burst.index() + burst.count();
      delivered += burst.count();
      for (ByteBuffer samples : burst.channels()) {
        assertThat((long) samples.getInt(0)).isEqualTo(burst.index());
        assertThat((long) samples.getInt(4 * burst.count() - 4)).isEqualTo(end - 1);
      }
    }
    // Each lane has 100 of every 115 samples.
    assertThat((double) delivered / end).isBetween(0.6, 0.72);
  }
}
