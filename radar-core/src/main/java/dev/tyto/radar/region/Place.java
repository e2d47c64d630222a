package dev.tyto.radar.region;

import dev.tyto.radar.domain.Path;

/** Where an echo lay at the centre of its CPI. Its phase says nothing about the next one. */
public record Place(double dopplerHz, double delaySeconds, double hertzPerSecond) {
  public Place after(double seconds, double frequencyHz) {
    double meanHz = dopplerHz + hertzPerSecond * seconds / 2;
    return new Place(
        dopplerHz + hertzPerSecond * seconds,
        delaySeconds - (frequencyHz > 0 ? meanHz * seconds / frequencyHz : 0),
        hertzPerSecond);
  }

  public Path in(Region.Frame frame) {
    return Path.at(
        (dopplerHz - frame.dopplerHz()) / frame.dopplerCellHz(),
        (delaySeconds - frame.delaySeconds()) / frame.delayCellSeconds());
  }
}
