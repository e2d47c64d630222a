package dev.tyto.radar.simulate.scene;

import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.domain.AntennaArray.Position;
import dev.tyto.radar.domain.Complex;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Several surveillance antennas, each of which hears the scene's surveillance levels.
 *
 * @param sizeM a line's spacing, or a circle's radius
 * @param ownReference whether the reference has an antenna of its own, on channel 0
 * @param cables what each element's cable does to the signal; 0 for a broken one
 */
public record ElementArray(
    Shape shape,
    double sizeM,
    double headingDeg,
    boolean ownReference,
    double mastBearingDeg,
    List<Complex> cables,
    @Nullable Interferer interferer) {

  /** As {@code --array} names it. */
  public enum Shape {
    LINE,
    CIRCLE
  }

  /** Noise on the broadcast's channel, with its levels over the receiver's own. */
  public record Interferer(double bearingDeg, double referenceDb, double surveillanceDb) {}

  /** On matched cables, beside an antenna for the reference. */
  public static ElementArray line(
      int count, double spacingM, double headingDeg, double mastBearingDeg) {
    return new ElementArray(
        Shape.LINE,
        spacingM,
        headingDeg,
        true,
        mastBearingDeg,
        Collections.nCopies(count, Complex.ONE),
        null);
  }

  /** On matched cables, with no other antenna. */
  public static ElementArray circle(
      int count, double radiusM, double headingDeg, double mastBearingDeg) {
    return new ElementArray(
        Shape.CIRCLE,
        radiusM,
        headingDeg,
        false,
        mastBearingDeg,
        Collections.nCopies(count, Complex.ONE),
        null);
  }

  public ElementArray withCables(List<Complex> others) {
    return new ElementArray(
        shape, sizeM, headingDeg, ownReference, mastBearingDeg, others, interferer);
  }

  /** On cables of any lengths. */
  public ElementArray withRandomCables(long seed) {
    return withCables(
        new SplittableRandom(seed).doubles(cables.size()).mapToObj(Complex::turn).toList());
  }

  public ElementArray with(Interferer other) {
    return new ElementArray(shape, sizeM, headingDeg, ownReference, mastBearingDeg, cables, other);
  }

  public List<Position> elements() {
    return shape == Shape.LINE
        ? AntennaArray.line(cables.size(), sizeM, headingDeg)
        : AntennaArray.circle(cables.size(), sizeM, headingDeg);
  }

  /** The receiver's channel that each element is on. */
  public List<Integer> channels() {
    return IntStream.range(0, cables.size()).mapToObj(e -> ownReference ? e + 1 : e).toList();
  }

  /** As the radar is to be told of it: calibrated on the direct path, unless the cables match. */
  public AntennaArray described() {
    boolean matched = cables.stream().allMatch(cable -> cable.im() == 0 && cable.re() >= 0);
    return new AntennaArray(
        elements(),
        channels(),
        !ownReference,
        headingDeg,
        matched ? null : Double.valueOf(mastBearingDeg));
  }

  ElementArray facing(double otherMastDeg) {
    return new ElementArray(shape, sizeM, headingDeg, ownReference, otherMastDeg, cables, null);
  }
}
