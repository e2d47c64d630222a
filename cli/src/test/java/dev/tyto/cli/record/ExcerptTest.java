package dev.tyto.cli.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.io.source.Encoding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcerptTest {
  private static final int SAMPLES = 5000;
  private static final int CPI = 64;

  /** Each sample is its own index, and lasts a millisecond. */
  @Test
  void chunksInAnyOrderWithRepeatsAndHolesGiveWhatBothChannelsHoldFromACpisStart(
      @TempDir Path folder) throws IOException {
    ByteBuffer counting = ByteBuffer.allocate(4 * SAMPLES);
    for (int n = 0; n < SAMPLES; n++) {
      counting.putInt(n);
    }
    try (FileChannel scratch =
        FileChannel.open(Files.write(folder.resolve("scratch"), counting.array()))) {
      for (int seed = 0; seed < 20; seed++) {
        SplittableRandom random = new SplittableRandom(seed);
        HeldStream stream = new HeldStream("stream", 1000, 1e8);
        stream.elements.put(HeldStream.LONE, new Lane());
        BitSet both = scatter(stream.reference, random);
        both.and(scatter(stream.elements.get(HeldStream.LONE), random));
        Excerpt excerpt =
            new Excerpt(stream, List.of(HeldStream.LONE), Stretch.last(stream.usable(), 3000, CPI));
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        excerpt.write(scratch, out);

        int first = (both.length() - 3000) / CPI * CPI;
        while (!both.get(first)) {
          first += CPI;
        }
        both.clear(0, first);
        ByteBuffer expected = ByteBuffer.allocate(8 * both.cardinality());
        both.stream().forEach(n -> expected.putInt(n).putInt(n));
        assertThat(out.toByteArray()).isEqualTo(expected.array());
        assertThat(excerpt.captures()).hasSameSizeAs(excerpt.stretches());
        for (Excerpt.Capture capture : excerpt.captures()) {
          assertThat(capture.inStream()).isEqualTo(expected.getInt(8 * (int) capture.inFile()));
          assertThat(capture.time()).isEqualTo(Instant.ofEpochMilli(capture.inStream()));
        }
      }
    }
  }

  private static BitSet scatter(Lane lane, SplittableRandom random) {
    BitSet held = new BitSet();
    for (int chunk = 0; chunk < 100; chunk++) {
      int count = random.nextInt(1, 200);
      int index = random.nextInt(SAMPLES - count);
      lane.add(new Lane.Piece(index, count, 1000L * index, Encoding.CI16, 4L * index));
      held.set(index, index + count);
    }
    return held;
  }
}
