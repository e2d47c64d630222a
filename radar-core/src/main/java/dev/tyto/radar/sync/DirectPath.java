package dev.tyto.radar.sync;

import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;

/** Finds the direct path in the reference's channel: the origin of every range. */
public final class DirectPath {
  private DirectPath() {}

  public static double delay(Row response, int carriers, double noise, Workspace space) {
    return new DelayProfile(response, carriers, space).strongest(2.0 / carriers).delay();
  }
}
