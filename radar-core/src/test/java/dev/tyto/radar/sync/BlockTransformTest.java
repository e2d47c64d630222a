package dev.tyto.radar.sync;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockTransformTest {
  private static final BlockShape SHAPE = BlockShape.centred(512, 128, 401);
  private final Workspace space = new Workspace();

  /** The block is written straight from its definition, at a fractional position and any rate. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 200",
    "1, 0.0123, 200.37",
    "1.0004, -0.002, 180.5",
    "1.09375, 0.01, 250.9",
    "2.3177, -0.21, 400.2"
  })
  void carriersComeBackWithoutAResampler(double ratio, double offset, double position) {
    Row symbols = Rows.noise(SHAPE.carriers(), new Random(1));
    symbols.clear(SHAPE.carriers(), symbols.length());
    Row samples = new Row(2000);
    for (int n = 0; n < SHAPE.carriers(); n++) {
      double frequency = (SHAPE.firstCarrier() + n) / (SHAPE.fftSize() * ratio);
      Rows.addTone(
          new Tone(symbols.get(n).times(Complex.turn(-frequency * position)), frequency + offset),
          samples);
    }
    Channel channel = Channel.measure(Rows.samples(samples), 0, samples.length(), space);
    Row found =
        Probe.take(channel, SHAPE, new Timing(position, ratio, offset, 0), 1, space)
            .blocks()
            .get(0);

    Complex gain = ROWS.dot(found, symbols).times(1 / ROWS.energy(symbols));
    double signal = ROWS.energy(found);
    ROWS.addScaled(symbols, gain.times(-1), found);
    assertThat(gain.cycles()).isCloseTo(0, within(1e-4));
    assertThat(Levels.decibels(ROWS.energy(found) / signal)).isLessThan(-55);
  }

  @Test
  void theClockSettlesOnTheLineThroughItsMeasurements() {
    BlockClock clock = new BlockClock(new Timing(100, 1, 0, 0), 1000, 1);
    for (int start = 0; start < 200_000; start += 1000) {
      clock.observe(start, 100.3 + 1.00002 * start - clock.position(start), 1e4);
    }
    assertThat(clock.ratio()).isCloseTo(1.00002, within(1e-9));
    assertThat(clock.copy().position(-5000)).isCloseTo(100.3 - 5000.1, within(1e-3));
  }
}
