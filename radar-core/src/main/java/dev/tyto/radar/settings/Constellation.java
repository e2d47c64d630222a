package dev.tyto.radar.settings;

/** A square QAM constellation. */
public enum Constellation {
  QPSK("qpsk", 2),
  QAM16("16qam", 4),
  QAM64("64qam", 8);

  private final String label;
  private final int side;

  Constellation(String label, int side) {
    this.label = label;
    this.side = side;
  }

  /** The name in options. */
  public String label() {
    return label;
  }

  /** Levels on each axis. */
  public int side() {
    return side;
  }
}
