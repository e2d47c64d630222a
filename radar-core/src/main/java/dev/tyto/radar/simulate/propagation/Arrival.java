package dev.tyto.radar.simulate.propagation;

import dev.tyto.radar.kernel.Row;

/** One way by which a broadcast reaches an antenna. */
public interface Arrival {
  /** Adds the hop that starts at this sample of the broadcast. */
  void addTo(Row sum, long first);
}
