package dev.tyto.radar.inspect;

import static dev.tyto.radar.inspect.Trouble.Kind.AMBIGUOUS_SPACING;
import static dev.tyto.radar.inspect.Trouble.Kind.DEAD_ELEMENT;
import static dev.tyto.radar.inspect.Trouble.Kind.ELEMENT_ORDER;
import static dev.tyto.radar.inspect.Trouble.Kind.UNMATCHED_CABLES;

import dev.tyto.radar.inspect.array.ArraySurvey;
import dev.tyto.radar.inspect.array.Element;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The troubles that cost an array its gain, or give wrong bearings. */
public final class ArrayTroubles {
  private ArrayTroubles() {}

  public static List<Trouble> of(ArraySurvey survey) {
    List<Trouble> troubles = new ArrayList<>();
    // If none hears the reference, the fault is that of the pair.
    if (!survey.live().isEmpty()) {
      survey.elements().stream()
          .filter(element -> !survey.live().contains(element))
          .map(ArrayTroubles::dead)
          .forEach(troubles::add);
    }
    if (survey.misfits()) {
      misfit(survey).ifPresent(troubles::add);
    }
    List<Double> twinsDeg = survey.twinsDeg();
    if (!twinsDeg.isEmpty()) {
      troubles.add(
          AMBIGUOUS_SPACING.found(
              "Check that --spacing or --radius is in metres, and bring neighbours within half a wavelength.",
              "At this frequency, whose half wavelength is %.2f m, the array cannot tell a bearing of %.0f° from one of %.0f°.",
              survey.wavelengthM() / 2,
              twinsDeg.get(0),
              twinsDeg.get(1)));
    }
    return troubles;
  }

  private static Trouble dead(Element element) {
    return DEAD_ELEMENT.found(
        "Check its antenna and cable; the other elements carry on.",
        "Channel %d %s.",
        element.channel(),
        element.levels().power() == 0
            ? "is silent"
            : element.hearsReference()
                ? "is far weaker than the others"
                : "does not hear the broadcast");
  }

  /** Calibration takes any phases, so with it only a fit in another order is a sign. */
  private static Optional<Trouble> misfit(ArraySurvey survey) {
    Optional<List<Integer>> order = survey.fittingOrder();
    if (order.isPresent()) {
      return Optional.of(
          ELEMENT_ORDER.found(
              "Follow each cable to its element; if they are in the order given, they differ in length.",
              "The direct path's phases do not fit --elements %s, and do fit --elements %s.",
              listed(survey.array().channels()),
              listed(order.get())));
    }
    return survey.array().mastBearingDeg() != null
        ? Optional.empty()
        : Optional.of(
            UNMATCHED_CABLES.found(
                "Check the array's shape and size, or give the sites and leave out --calibration none.",
                "The direct path's phases fit no direction, so the bearings will be wrong."));
  }

  private static String listed(List<Integer> channels) {
    return channels.stream().map(String::valueOf).collect(Collectors.joining(","));
  }
}
