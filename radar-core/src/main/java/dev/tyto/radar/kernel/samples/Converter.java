package dev.tyto.radar.kernel.samples;

import dev.tyto.radar.kernel.Kernels;
import dev.tyto.radar.kernel.Row;

/** Turns a receiver's bytes into floats. */
public interface Converter {

  Converter BEST = Kernels.VECTOR ? new VectorConverter() : new PlainConverter();

  /** Each part becomes raw · gain + offset, where raw is the stored number as it stands. */
  record Scaling(float gainRe, float gainIm, float offsetRe, float offsetIm) {}

  /** Converts any count of samples. */
  void convert(
      SampleFormat format, byte[] bytes, int from, int count, Scaling scaling, Row out, int at);
}
