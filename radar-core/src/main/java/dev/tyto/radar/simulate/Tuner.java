package dev.tyto.radar.simulate;

import static dev.tyto.radar.estimate.Detection.LIGHT_MPS;
import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Levels;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.SampleFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.SplittableRandom;

/** One channel: what its antenna hears, with its own noise, gain and DC spike, as bytes. */
final class Tuner {
  private static final int SCATTERERS = 40;

  /** The RMS over full scale: clipping is 5.7 standard deviations away. */
  private static final double LEVEL = 0.25;

  private final Air air;
  private final Delays delays;
  private final List<Echo> echoes;
  private final SplittableRandom random;
  private final SampleFormat format;
  private final Row response;
  private final Row sum;
  private final float gain;
  private final float dc;
  private final ByteBuffer bytes;

  Tuner(
      Scene.Receiver receiver,
      Scene.Antenna antenna,
      List<Echo> echoes,
      Air air,
      Delays delays,
      SplittableRandom random) {
    this.air = air;
    this.delays = delays;
    this.echoes = echoes;
    this.random = random;
    format = receiver.format();
    sum = new Row(delays.size());
    response = staticResponse(antenna, receiver.sampleRateHz());
    double density = Levels.power(antenna.directDb()) + Levels.power(antenna.clutterDb());
    gain = (float) (LEVEL / Math.sqrt(1 + density * air.bandwidthHz() / receiver.sampleRateHz()));
    dc = (float) (LEVEL * Math.sqrt(Levels.power(receiver.dcDb())));
    bytes =
        ByteBuffer.allocate(delays.hop() * format.bytesPerSample()).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The hop that starts at this sample of the broadcast. The bytes last until the next call. */
  byte[] hop(long first) {
    delays.apply(air, first, response).copyTo(0, sum, 0, sum.length());
    for (Echo echo : echoes) {
      echo.addTo(sum, air, first);
    }
    Gaussian.addTo(sum, delays.hop(), random);
    for (int i = 0; i < delays.hop(); i++) {
      put(i, gain * sum.re[i] + dc, gain * sum.im[i]);
    }
    return bytes.array();
  }

  /** The direct path, and scatterers of random phase that weaken with range. */
  private Row staticResponse(Scene.Antenna antenna, double rateHz) {
    Row total = new Row(delays.size());
    Row path = new Row(delays.size());
    delays.respond(0, path);
    ROWS.addScaled(path, randomPhase(Levels.power(antenna.directDb())), total);
    double harmonicSum = 0;
    for (int i = 1; i <= SCATTERERS; i++) {
      harmonicSum += 1.0 / i;
    }
    for (int i = 1; i <= SCATTERERS; i++) {
      double rangeM = (i - random.nextDouble()) / SCATTERERS * antenna.clutterRangeM();
      delays.respond(rangeM / LIGHT_MPS * rateHz, path);
      ROWS.addScaled(path, randomPhase(Levels.power(antenna.clutterDb()) / i / harmonicSum), total);
    }
    return total;
  }

  private Complex randomPhase(double power) {
    return Complex.turn(random.nextDouble()).times(Math.sqrt(power) / delays.size());
  }

  private void put(int i, float re, float im) {
    switch (format) {
      case CF32 -> bytes.putFloat(8 * i, re).putFloat(8 * i + 4, im);
      case CI16 -> bytes.putInt(4 * i, (code(re, 0.5f) | code(im, 0.5f) << 16) ^ 0x8000_8000);
      case CI8 -> bytes.putShort(2 * i, (short) ((code(re, 0.5f) | code(im, 0.5f) << 8) ^ 0x8080));
      case CU8 -> bytes.putShort(2 * i, (short) (code(re, 0) | code(im, 0) << 8));
    }
  }

  /** The converter's code in offset binary. Without the half step, zero lies between two codes. */
  private int code(float value, float halfStep) {
    int fullScale = format.fullScale();
    return Math.min(2 * fullScale - 1, Math.max(0, (int) ((value + 1) * fullScale + halfStep)));
  }
}
