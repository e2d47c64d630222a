package dev.tyto.radar.plan;

import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.settings.SettingsException;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Places at even steps of latitude and longitude, from west to east and then from south to north.
 */
public record Grid(double southDeg, double westDeg, double northDeg, double eastDeg) {
  /** Along each side. */
  public static final int POINTS = 201;

  private static final double METRES_PER_DEGREE = Math.toRadians(Place.EARTH_RADIUS_M);
  private static final double MAX_LATITUDE_DEG = 85;

  /**
   * Holds all that these pairs search.
   *
   * @throws SettingsException if that is too near to a pole
   */
  public static Grid round(List<Link> links) {
    DoubleSummaryStatistics latitudes = new DoubleSummaryStatistics();
    DoubleSummaryStatistics longitudes = new DoubleSummaryStatistics();
    double meridian = links.get(0).pair.rx().place().longitudeDeg();
    for (Link link : links) {
      Place middle = Place.of(link.pair.rx().origin().plus(link.pair.tx()).times(0.5));
      // A little more than the ellipse's longer half-axis.
      double reachDeg =
          0.53 * (link.pair.baselineM() + link.equipment.maxRangeM()) / METRES_PER_DEGREE;
      if (Math.abs(middle.latitudeDeg()) + reachDeg > MAX_LATITUDE_DEG) {
        throw new SettingsException("A plan cannot be drawn beyond 85° of latitude.");
      }
      double eastDeg = meridian + Math.IEEEremainder(middle.longitudeDeg() - meridian, 360);
      for (int sign = -1; sign <= 1; sign += 2) {
        latitudes.accept(middle.latitudeDeg() + sign * reachDeg);
        longitudes.accept(
            eastDeg + sign * reachDeg / Math.cos(Math.toRadians(middle.latitudeDeg())));
      }
    }
    return new Grid(
        latitudes.getMin(), longitudes.getMin(), latitudes.getMax(), longitudes.getMax());
  }

  Place place(int index, double altitudeM) {
    int row = index / POINTS;
    return new Place(
        southDeg + (northDeg - southDeg) * row / (POINTS - 1),
        Math.IEEEremainder(westDeg + (eastDeg - westDeg) * (index % POINTS) / (POINTS - 1), 360),
        altitudeM);
  }

  /** Of the ground that is nearest to this point. */
  double areaM2(int index) {
    double squareDeg = (northDeg - southDeg) * (eastDeg - westDeg) / (POINTS - 1) / (POINTS - 1);
    return squareDeg
        * METRES_PER_DEGREE
        * METRES_PER_DEGREE
        * Math.cos(Math.toRadians(place(index, 0).latitudeDeg()));
  }
}
