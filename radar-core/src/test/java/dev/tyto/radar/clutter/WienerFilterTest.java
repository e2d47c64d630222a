package dev.tyto.radar.clutter;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WienerFilterTest {

  @Test
  void cancelsAChannelToFiftyDecibelsThoughTheBandHasEmptyEdges() {
    int size = 4096;
    int taps = 300;
    Fft fft = new Fft(size);
    float[] spectrum = new float[size];
    Row autocorrelation = new Row(size);
    for (int k = 0; k < size; k++) {
      spectrum[k] = Math.abs(k - size / 2) < 400 ? 1e-4f : 1 + (float) Math.cos(0.01 * k) / 2;
      autocorrelation.set(k, spectrum[k], 0);
    }
    fft.inverse(autocorrelation);
    Row channel = Rows.noise(size, new Random(1));
    channel.clear(taps, size);
    fft.forward(channel);
    Row cross = new Row(size);
    ROWS.weigh(channel, spectrum, cross);
    fft.inverse(cross);

    Row found = new Row(size);
    new WienerFilter(autocorrelation, taps, new Workspace()).solve(cross).copyTo(0, found, 0, taps);
    fft.forward(found);
    var sums = ROWS.moments(channel, found, spectrum);
    assertThat(Levels.decibels(sums.misfit(Complex.ONE) / sums.first())).isLessThan(-50);
  }
}
