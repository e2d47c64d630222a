package dev.tyto.radar.simulate;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.simulate.broadcast.Gaussian;
import dev.tyto.radar.simulate.propagation.Arrival;
import dev.tyto.radar.simulate.propagation.Delays;
import dev.tyto.radar.simulate.scene.Scene;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** One channel: what its antenna hears, with its own noise, gain and DC spike, as bytes. */
final class Tuner {

  /** The RMS over full scale: clipping is 5.7 standard deviations away. */
  private static final double LEVEL = 0.25;

  private final List<Arrival> arrivals = new ArrayList<>();
  private final List<Scene.GainStep> steps;
  private final SplittableRandom random;
  private final SampleFormat format;
  private final double rateHz;
  private final int hop;
  private final int lagSamples;
  private final Row sum;
  private final Complex cable;
  private final float dc;
  private final ByteBuffer bytes;
  private double power = 1;

  Tuner(Scene scene, Scene.Side side, Complex cable, Delays delays, SplittableRandom random) {
    Scene.Receiver receiver = scene.receiver();
    this.cable = cable;
    this.random = random;
    steps = scene.gainSteps().stream().filter(step -> step.side() == side).toList();
    format = receiver.format();
    rateHz = receiver.sampleRateHz();
    hop = delays.hop();
    lagSamples = side == Scene.Side.SURVEILLANCE ? receiver.skewSamples() : 0;
    sum = new Row(delays.size());
    dc = (float) (LEVEL * Math.sqrt(Levels.power(receiver.dcDb())));
    bytes = ByteBuffer.allocate(hop * format.bytesPerSample()).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Adds to what the antenna hears, and makes room under full scale for so much more power. */
  void hear(List<Arrival> more, double morePower) {
    arrivals.addAll(more);
    power += morePower;
  }

  /** The hop that starts at this sample of the capture. The bytes last until the next call. */
  byte[] hop(long first) {
    sum.clear();
    for (Arrival arrival : arrivals) {
      arrival.addTo(sum, first - lagSamples);
    }
    ROWS.scale(sum, cable, sum);
    Gaussian.addTo(sum, hop, random);
    for (int i = 0; i < hop; ) {
      double seconds = (first + i + 0.5) / rateHz;
      double gainDb = 0;
      double steadySeconds = Double.POSITIVE_INFINITY;
      for (Scene.GainStep step : steps) {
        gainDb += step.gainDbAt(seconds);
        steadySeconds = Math.min(steadySeconds, step.secondsToNext(seconds));
      }
      float gain = (float) (LEVEL / Math.sqrt(power / Levels.power(gainDb)));
      int end = (int) Math.min(hop, i + Math.max(1, Math.ceil(steadySeconds * rateHz)));
      for (; i < end; i++) {
        put(i, gain * sum.re(i) + dc, gain * sum.im(i));
      }
    }
    return bytes.array();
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
