package dev.tyto.radar.settings;

/** What sGS-ADMM is given: small regions round the map's peaks, or the entire CPI. */
public enum Estimator {
  REGIONS("regions"),
  WHOLE_CPI("whole-cpi");

  private final String label;

  Estimator(String label) {
    this.label = label;
  }

  /** The name in options. */
  public String label() {
    return label;
  }
}
