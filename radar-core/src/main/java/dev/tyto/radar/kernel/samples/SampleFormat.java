package dev.tyto.radar.kernel.samples;

import java.util.Arrays;
import java.util.Optional;

/** The ways in which complex samples travel, under their SigMF names. */
public enum SampleFormat {
  CF32("cf32_le", 8, 1),
  CI16("ci16_le", 4, 32_768),
  CI8("ci8", 2, 128),
  CU8("cu8", 2, 128);

  private final String label;
  private final int bytesPerSample;
  private final int fullScale;

  SampleFormat(String label, int bytesPerSample, int fullScale) {
    this.label = label;
    this.bytesPerSample = bytesPerSample;
    this.fullScale = fullScale;
  }

  public static Optional<SampleFormat> labelled(String label) {
    return Arrays.stream(values()).filter(format -> format.label.equals(label)).findFirst();
  }

  public String label() {
    return label;
  }

  /** The stored value that stands for 1. */
  public int fullScale() {
    return fullScale;
  }

  /** For I and Q together. */
  public int bytesPerSample() {
    return bytesPerSample;
  }
}
