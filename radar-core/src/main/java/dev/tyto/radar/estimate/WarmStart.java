package dev.tyto.radar.estimate;

/** The last CPI's iterates: all that the solver stage remembers. Immutable. */
public final class WarmStart {
  public static final WarmStart COLD = new WarmStart();

  private WarmStart() {}

  /** The stored form, which starts with its format version. */
  public byte[] toBytes() {
    return new byte[] {1};
  }

  public static WarmStart fromBytes(byte[] bytes) {
    return COLD;
  }
}
