package dev.tyto.radar.locate;

import dev.tyto.radar.locate.filter.Offset;
import dev.tyto.radar.locate.geometry.Sites;
import java.util.List;

/** A network at one whole second of capture time. */
public record Second(long micros, List<Fix> fixes, List<Receiver> receivers) {

  /**
   * What is known of one receiver.
   *
   * @param holding how many of the aircraft it helps to place
   */
  public record Receiver(String name, Sites sites, Offset offset, int holding) {}
}
