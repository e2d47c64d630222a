package dev.tyto.radar.sync;

/** An OFDM block, in samples of its own rate. Carrier n of a row is number firstCarrier + n. */
public record BlockShape(int fftSize, int prefix, int firstCarrier, int carriers) {

  /** With as many carriers below the middle one as above, or one more. */
  public static BlockShape centred(int fftSize, int prefix, int carriers) {
    return new BlockShape(fftSize, prefix, -(carriers / 2), carriers);
  }

  public int period() {
    return fftSize + prefix;
  }

  public BlockShape widened(int carriersEachSide) {
    return new BlockShape(
        fftSize, prefix, firstCarrier - carriersEachSide, carriers + 2 * carriersEachSide);
  }
}
