package dev.tyto.radar.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GlanceTest {
  @Test
  void aToneShowsAtItsFrequencyWithItsLevelAndPeak() {
    Row tone = new Row(20_000);
    IntStream.range(0, tone.length())
        .forEach(n -> tone.set(n, Complex.turn(-0.247 * n).times(0.1)));

    Glance glance = Glance.of(Rows.samples(tone), new Workspace());

    assertThat(glance.levelDb()).isEqualTo(-20);
    assertThat(glance.peakDb()).isEqualTo(-20);
    // 128 bins hold it, so the one at a quarter of the rate below the centre is near 21 dB over
    // their mean.
    assertThat((glance.spectrum()[32] & 0xff) - Glance.MEAN).isBetween(38, 42);
    assertThat((glance.spectrum()[96] & 0xff) - Glance.MEAN).isLessThan(-120);
  }

  @Test
  void silenceHasNoSpectrum() {
    Glance glance = Glance.of(Rows.samples(new Row(1000)), new Workspace());

    assertThat(glance.levelDb()).isEqualTo(Glance.SILENT_DB);
    assertThat(glance.spectrum()).isEmpty();
  }
}
