package dev.tyto.topics;

/** The topics. Their names follow a prefix, which is {@code tyto} unless the user gives another. */
public enum Topic {
  REFERENCE("iq.reference"),
  SURVEILLANCE("iq.surveillance"),
  DETECTIONS("detections"),
  DETECTIONS_JSON("detections.json"),
  TRACKS("tracks"),
  MAPS("maps"),
  REJECTS("rejects");

  private final String suffix;

  Topic(String suffix) {
    this.suffix = suffix;
  }

  public boolean isInput() {
    return this == REFERENCE || this == SURVEILLANCE;
  }

  String suffix() {
    return suffix;
  }
}
