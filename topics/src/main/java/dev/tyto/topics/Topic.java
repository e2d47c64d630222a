package dev.tyto.topics;

/** The topics. Their names follow a prefix, which is {@code tyto} unless the user gives another. */
public enum Topic {
  REFERENCE("iq.reference"),
  SURVEILLANCE("iq.surveillance"),
  DETECTIONS("detections"),
  DETECTIONS_JSON("detections.json"),
  TRACKS("tracks"),
  MAPS("maps"),
  REJECTS("rejects"),
  OBSERVATIONS("observations"),
  POSITIONS("positions"),
  POSITIONS_JSON("positions.json"),
  NETWORKS("networks"),
  SETTINGS("settings");

  private final String suffix;

  Topic(String suffix) {
    this.suffix = suffix;
  }

  /** Whether it carries samples. */
  public boolean isInput() {
    return this == REFERENCE || this == SURVEILLANCE;
  }

  /** Whether the job writes it. It reads the others: samples, observations and settings. */
  public boolean isOutput() {
    return !isInput() && this != OBSERVATIONS && this != SETTINGS;
  }

  String suffix() {
    return suffix;
  }
}
