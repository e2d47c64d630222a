package dev.tyto.radar.settings;

/** The kind of broadcast that lights the targets. */
public enum Waveform {
  AUTO("auto"),
  OFDM("ofdm"),
  DVB_T("dvb-t"),
  DAB("dab"),
  FM("fm"),
  ANY("any");

  private final String label;

  Waveform(String label) {
    this.label = label;
  }

  /** The name in options and reports. */
  public String label() {
    return label;
  }
}
