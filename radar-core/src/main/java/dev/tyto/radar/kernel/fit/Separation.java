package dev.tyto.radar.kernel.fit;

/** From one path to another, in cells. */
public record Separation(double doppler, double delay) {
  public double cells() {
    return Math.sqrt(doppler * doppler + delay * delay);
  }
}
