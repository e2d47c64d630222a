package dev.tyto.radar.inspect;

import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Kernels;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Samples;

/** One channel without its DC and at unit power, so that no sum overflows a float. */
record Trace(Samples samples, ChannelLevels levels) {

  static Trace of(Samples samples) {
    return new Trace(samples, ChannelLevels.of(samples));
  }

  int count() {
    return samples.count();
  }

  /** Fills the row's start from these samples, which must exist, and clears the rest. */
  void read(int from, int count, Row out) {
    samples.read(from, count, out);
    float re = (float) levels.dc().re();
    float im = (float) levels.dc().im();
    for (int n = 0; n < count; n++) {
      out.re[n] -= re;
      out.im[n] -= im;
    }
    out.clear(count, out.length());
    double gain = levels.power() > 0 ? 1 / Math.sqrt(levels.power()) : 0;
    Kernels.ROWS.scale(out, new Complex(gain, 0), out);
  }
}
