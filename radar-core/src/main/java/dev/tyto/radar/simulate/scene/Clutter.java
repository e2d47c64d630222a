package dev.tyto.radar.simulate.scene;

/** What echoes on the surveillance channel and is no aircraft, so is not in the truth. */
public sealed interface Clutter {
  /** A wind turbine's blades. The SNR is that of all their lines, over one second. */
  record Turbine(double rangeM, Rotor rotor, double snrPerSecondDb) implements Clutter {}

  /** A car, which another follows on the same stretch of road after so many seconds. */
  record Car(double rangeM, double rangeRateMps, double snrPerSecondDb, double driveSeconds)
      implements Clutter {
    /** It echoes as a slow aircraft would. */
    public Scene.Aircraft motion() {
      return new Scene.Aircraft(rangeM, rangeRateMps, 0, snrPerSecondDb, driveSeconds);
    }
  }

  /** Static scatterers from a range to so much further, whose sum is levelDb over the noise. */
  record Mountain(double rangeM, double depthM, double levelDb) implements Clutter {}
}
