package dev.tyto.radar.plan;

import dev.tyto.radar.settings.Waveform;

/** What is usual for each kind of broadcast. */
public enum Illuminator {
  FM("FM", 100e3, 20, 5, 100e3),
  DAB("DAB", 1.536e6, 10, 5, 75e3),
  TELEVISION("television", 7.6e6, 7, 2, 67e3);

  public final String label;
  public final double bandwidthHz;

  /** The receiver's, with its cable and the man-made noise of a suburb. */
  public final double noiseFigureDb;

  /** The mast's beam is 3 dB down at this elevation. */
  public final double beamDeg;

  /** The bistatic range that the radar searches by default, when it has the whole signal. */
  public final double reachM;

  Illuminator(
      String label, double bandwidthHz, double noiseFigureDb, double beamDeg, double reachM) {
    this.label = label;
    this.bandwidthHz = bandwidthHz;
    this.noiseFigureDb = noiseFigureDb;
    this.beamDeg = beamDeg;
    this.reachM = reachM;
  }

  /** The one that the waveform names, or else the one that is usual at this frequency. */
  public static Illuminator of(Waveform waveform, double frequencyHz) {
    return switch (waveform) {
      case FM -> FM;
      case DAB -> DAB;
      case DVB_T -> TELEVISION;
      default -> frequencyHz < 109e6 ? FM : frequencyHz < 240e6 ? DAB : TELEVISION;
    };
  }
}
