package dev.tyto.radar.sync;

/**
 * Where a broadcast lies in the reference's samples.
 *
 * @param position where block 0 starts on the direct path, after its prefix
 * @param ratio the receiver's samples for each of the broadcast's own, clock error included
 * @param offset the broadcast's centre, in cycles per sample
 * @param earlySamples how far the earliest path comes before the direct one
 */
public record Timing(double position, double ratio, double offset, double earlySamples) {

  public Timing delayed(double samples) {
    return new Timing(position + samples, ratio, offset, earlySamples);
  }

  public Timing retuned(double cyclesPerSample) {
    return new Timing(position, ratio, offset + cyclesPerSample, earlySamples);
  }

  public Timing withRatio(double value) {
    return new Timing(position, value, offset, earlySamples);
  }

  public Timing withEarlyPath(double samples) {
    return new Timing(position, ratio, offset, samples);
  }
}
