package dev.tyto.radar.domain;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The surveillance antenna's elements, in the order in which their samples come.
 *
 * @param channels the receiver's channel that each one is on
 * @param holdsReference whether the reference's channel is one of them. The reference is then a
 *     beam on the direct path.
 * @param headingDeg where its front looks, clockwise from true north
 * @param mastBearingDeg whence the direct path comes, if that is to calibrate the elements; null to
 *     trust their phases
 */
public record AntennaArray(
    List<Position> elements,
    List<Integer> channels,
    boolean holdsReference,
    double headingDeg,
    @Nullable Double mastBearingDeg)
    implements Serializable {

  /** From any common origin. */
  public record Position(double eastM, double northM, double upM) implements Serializable {
    /** So far along the ground at this bearing. */
    public static Position toward(double bearingDeg, double metres) {
      Complex turn = Complex.turn(bearingDeg / 360);
      return new Position(metres * turn.im(), metres * turn.re(), 0);
    }

    public double dot(Position other) {
      return eastM * other.eastM + northM * other.northM + upM * other.upM;
    }
  }

  /** From left to right, as seen from behind. */
  public static List<Position> line(int count, double spacingM, double headingDeg) {
    return IntStream.range(0, count)
        .mapToObj(i -> Position.toward(headingDeg + 90, (i - (count - 1) / 2.0) * spacingM))
        .toList();
  }

  /** Clockwise from the heading. */
  public static List<Position> circle(int count, double radiusM, double headingDeg) {
    return IntStream.range(0, count)
        .mapToObj(i -> Position.toward(headingDeg + 360.0 * i / count, radiusM))
        .toList();
  }
}
