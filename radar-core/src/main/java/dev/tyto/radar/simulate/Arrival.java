package dev.tyto.radar.simulate;

import dev.tyto.radar.signal.Row;

/** One way by which a broadcast reaches an antenna. */
interface Arrival {
  /** Adds the hop that starts at this sample of the broadcast. */
  void addTo(Row sum, long first);
}
