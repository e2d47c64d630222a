package dev.tyto.radar.array;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.domain.AntennaArray.Position;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.sync.Channels;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * How one CPI's whitened grids answer a wave from any direction: W·C·a, for the whitening W, the
 * calibration C and the steering vector a.
 *
 * @param elements those that are heard
 * @param rows the conjugates of W·C's rows
 * @param calibrationVariance of each element's factor in C
 */
public record Manifold(
    List<Position> elements,
    double headingDeg,
    double wavelengthM,
    List<ComplexVector> rows,
    double calibrationVariance) {

  /** Null if there is one grid, which can give no bearing. */
  public static @Nullable Manifold of(
      @Nullable AntennaArray array,
      List<Integer> heard,
      Channels channels,
      SpatialWhitener.Whitened whitened) {
    if (array == null || whitened.rows().size() < 2) {
      return null;
    }
    List<Position> elements = heard.stream().map(array.elements()::get).toList();
    double wavelengthM = LIGHT_MPS / whitened.grids().get(0).frequencyHz();
    Double mastDeg = array.mastBearingDeg();
    Calibration calibration =
        mastDeg == null
            ? Calibration.none(elements.size())
            : Calibration.onDirectPath(channels, steering(elements, wavelengthM, mastDeg, 0));
    List<ComplexVector> rows = whitened.rows().stream().map(row -> row.times(1)).toList();
    for (ComplexVector row : rows) {
      for (int e = 0; e < elements.size(); e++) {
        row.set(e, row.get(e).timesConj(calibration.factors().get(e)));
      }
    }
    return new Manifold(elements, array.headingDeg(), wavelengthM, rows, calibration.variance());
  }

  /** a = exp(i2π·p·u/λ), for each element's position p and the unit vector u toward the source. */
  public static ComplexVector steering(
      List<Position> elements, double wavelengthM, double bearingDeg, double elevationDeg) {
    Complex up = Complex.turn(elevationDeg / 360);
    Position level = Position.toward(bearingDeg, up.re());
    Position toward = new Position(level.eastM(), level.northM(), up.im());
    ComplexVector vector = new ComplexVector(elements.size());
    for (int e = 0; e < elements.size(); e++) {
      vector.set(e, Complex.turn(elements.get(e).dot(toward) / wavelengthM));
    }
    return vector;
  }

  ComplexVector answer(double bearingDeg, double elevationDeg) {
    ComplexVector steering = steering(elements, wavelengthM, bearingDeg, elevationDeg);
    ComplexVector answer = new ComplexVector(rows.size());
    for (int k = 0; k < rows.size(); k++) {
      answer.set(k, steering.dot(0, rows.get(k)));
    }
    return answer;
  }

  /** The bearing that a line faces: that of its two sides which is nearer the heading. */
  OptionalDouble front() {
    Position first = elements.get(0);
    Complex squares = Complex.ZERO;
    double spread = 0;
    for (Position element : elements) {
      Complex offset =
          new Complex(element.northM() - first.northM(), element.eastM() - first.eastM());
      squares = squares.plus(offset.times(offset));
      spread += offset.power();
    }
    // Elements within a hundredth of a wavelength of one line are on it.
    if (spread - squares.abs() > 2e-4 * elements.size() * wavelengthM * wavelengthM) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        headingDeg + Math.IEEEremainder(180 * squares.cycles() + 90 - headingDeg, 180));
  }
}
