package dev.tyto.radar.signal;

import java.util.Arrays;
import java.util.Optional;

/** The ways in which complex samples travel, under their SigMF names. */
public enum SampleFormat {
  CF32("cf32_le", 8),
  CI16("ci16_le", 4),
  CI8("ci8", 2),
  CU8("cu8", 2);

  private final String label;
  private final int bytesPerSample;

  SampleFormat(String label, int bytesPerSample) {
    this.label = label;
    this.bytesPerSample = bytesPerSample;
  }

  public static Optional<SampleFormat> labelled(String label) {
    return Arrays.stream(values()).filter(format -> format.label.equals(label)).findFirst();
  }

  public String label() {
    return label;
  }

  /** For I and Q together. */
  public int bytesPerSample() {
    return bytesPerSample;
  }
}
