package dev.tyto.radar.inspect.array;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.array.Manifold;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.domain.AntennaArray.Position;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.settings.RadarSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** What the direct path shows of an array: which elements work, and whether their phases fit. */
public final class ArraySurvey {
  /** Phases fit a direction with this match, which is an RMS error of 13°. */
  private static final double GOOD_MATCH = 0.95;

  /** Matches that differ by less differ by rounding. */
  private static final double SAME_MATCH = 1e-6;

  /** They fit none with less than this: 23°, more than clutter in the direct path's cell does. */
  private static final double POOR_MATCH = 0.85;

  /** Every further exchange of two cables makes a chance fit likelier. */
  private static final int MAX_EXCHANGES = 2;

  /** A cable that is off still picks up a little, but loses more than this. */
  private static final double DEAD_SHORTFALL_DB = 20;

  private final AntennaArray array;
  private final double wavelengthM;
  private final List<Element> elements;
  private final List<Element> live;
  private final BeamPattern whole;

  private ArraySurvey(SampleSpan span, RadarSettings settings, AntennaArray array) {
    this.array = array;
    wavelengthM = LIGHT_MPS / (span.frequencyHz() + settings.channelOffsetHz());
    elements = Element.of(span, settings, array.channels());
    double loudestDb =
        elements.stream()
            .filter(Element::hearsReference)
            .mapToDouble(element -> element.levels().levelDb())
            .max()
            .orElse(0);
    live =
        elements.stream()
            .filter(
                element ->
                    element.hearsReference()
                        && element.levels().levelDb() > loudestDb - DEAD_SHORTFALL_DB)
            .toList();
    whole = new BeamPattern(array.elements(), array.headingDeg(), wavelengthM);
  }

  /** Empty if the settings have no array. */
  public static Optional<ArraySurvey> of(SampleSpan span, RadarSettings settings) {
    return Optional.ofNullable(settings.array())
        .map(array -> new ArraySurvey(span, settings, array));
  }

  public List<Element> elements() {
    return elements;
  }

  /** Those that work. */
  public List<Element> live() {
    return live;
  }

  public AntennaArray array() {
    return array;
  }

  public double wavelengthM() {
    return wavelengthM;
  }

  public boolean isLine() {
    return whole.isLine();
  }

  /** Whence the direct path seems to come, if the phases are trusted and fit a direction. */
  public OptionalDouble directPathDeg() {
    if (array.mastBearingDeg() != null || live.size() < 2) {
      return OptionalDouble.empty();
    }
    BeamPattern.Fit fit =
        new BeamPattern(places(), array.headingDeg(), wavelengthM).fit(phases(live));
    return fit.match() < POOR_MATCH ? OptionalDouble.empty() : OptionalDouble.of(fit.bearingDeg());
  }

  /** Two bearings that the array cannot tell apart, other than a line's front and back. */
  public List<Double> twinsDeg() {
    return whole.twins().map(twins -> List.of(twins.oneDeg(), twins.otherDeg())).orElse(List.of());
  }

  /** Whether the phases, taken as they are, fit no direction, or not the mast's if it is known. */
  public boolean misfits() {
    return live.size() > 2 && matcher().applyAsDouble(live) < POOR_MATCH;
  }

  /** The nearest order of all the channels in which the phases do fit. */
  public Optional<List<Integer>> fittingOrder() {
    ToDoubleFunction<List<Element>> match = matcher();
    List<Element> reversed = new ArrayList<>(live);
    Collections.reverse(reversed);
    List<List<Element>> orders = new ArrayList<>(exchanges(live));
    orders.add(reversed);
    // Cables that are calibrated may have any phases, which then fit some order or other.
    for (int made = 1; made <= (array.mastBearingDeg() == null ? MAX_EXCHANGES : 1); made++) {
      double best = orders.stream().mapToDouble(match).max().orElseThrow();
      if (best > GOOD_MATCH) {
        // A line fits as well backwards. Of two such orders, the one that counts upwards is
        // likelier.
        return orders.stream()
            .filter(order -> match.applyAsDouble(order) > best - SAME_MATCH)
            .map(this::channels)
            .min(
                Comparator.comparingInt(
                    channels -> channels.get(0) - channels.get(channels.size() - 1)));
      }
      orders = orders.stream().flatMap(order -> exchanges(order).stream()).toList();
    }
    return Optional.empty();
  }

  /** How well the elements, if they stood in this order, would fit the direct path. */
  private ToDoubleFunction<List<Element>> matcher() {
    Double mastDeg = array.mastBearingDeg();
    if (mastDeg != null) {
      ComplexVector expected = Manifold.steering(places(), wavelengthM, mastDeg, 0);
      return order -> BeamPattern.match(expected, phases(order));
    }
    BeamPattern pattern = new BeamPattern(places(), array.headingDeg(), wavelengthM);
    return order -> pattern.fit(phases(order)).match();
  }

  private List<Position> places() {
    return live.stream().map(element -> array.elements().get(elements.indexOf(element))).toList();
  }

  /** A dead element keeps its place. */
  private List<Integer> channels(List<Element> order) {
    return elements.stream()
        .map(element -> live.contains(element) ? order.get(live.indexOf(element)) : element)
        .map(Element::channel)
        .toList();
  }

  private static ComplexVector phases(List<Element> order) {
    return ComplexVector.of(order.stream().map(element -> element.likeness().unit()).toList());
  }

  private static List<List<Element>> exchanges(List<Element> order) {
    List<List<Element>> orders = new ArrayList<>();
    for (int one = 0; one < order.size(); one++) {
      for (int other = 0; other < one; other++) {
        List<Element> changed = new ArrayList<>(order);
        Collections.swap(changed, one, other);
        orders.add(changed);
      }
    }
    return orders;
  }
}
