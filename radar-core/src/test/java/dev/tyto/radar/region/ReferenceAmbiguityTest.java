package dev.tyto.radar.region;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.sync.Reception;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReferenceAmbiguityTest {
  private static final int COUNT = 1 << 17;
  private static final int LAG = 16;
  private static final double RATE_HZ = 2e6;
  private static final double PATH = 0.01;

  @Test
  void aPathJustUnderTheLimitIsNoRepeatAndOneWellOverItIs() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      Row sent = Rows.noise(COUNT + LAG, random);
      Row heard = new Row(COUNT);
      sent.copyTo(LAG, heard, 0, COUNT);
      ROWS.addScaled(sent, 0, Complex.real(Math.sqrt(PATH)), heard);
      Channel channel = Channel.of(Rows.samples(heard), Complex.ZERO, 1);
      Ambiguity ambiguity =
          new ReferenceAmbiguity(new Reception(channel, 0, COUNT, RATE_HZ, 0, new Workspace()));

      assertThat(ambiguity.reaches(LAG / RATE_HZ, 0, 1.15 * PATH)).isFalse();
      assertThat(ambiguity.reaches(LAG / RATE_HZ, 0, PATH / 3)).isTrue();
    }
  }
}
