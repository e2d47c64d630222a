package dev.tyto.radar.settings;

import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.domain.AntennaArray.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How an array is written in the settings, and the rules that make one of them. */
public final class ArrayChoices {
  private static final int MAX_ELEMENTS = 8;

  /** Beyond any array on one receiver's cables. */
  static final double MAX_METRES = 100;

  private static final List<Key> FIGURES = List.of(Key.SPACING, Key.RADIUS, Key.ELEMENT_POSITIONS);
  private static final List<Key> KEYS =
      List.of(
          Key.ARRAY, Key.SPACING, Key.RADIUS, Key.ELEMENT_POSITIONS, Key.HEADING, Key.CALIBRATION);

  private static final String NUMBER = "[+-]?[0-9]*[.]?[0-9]+";
  private static final Pattern OFFSET =
      Pattern.compile("N(\\s*,\\s*N){1,2}|N(\\s+N){1,2}".replace("N", NUMBER));

  /** An element's place, as seen from behind the array. */
  record Offset(double rightM, double forwardM, double upM) {
    Position facing(double headingDeg) {
      Position right = Position.toward(headingDeg + 90, rightM);
      Position forward = Position.toward(headingDeg, forwardM);
      return new Position(right.eastM() + forward.eastM(), right.northM() + forward.northM(), upM);
    }
  }

  private final Map<Key, Object> values;

  ArrayChoices(Map<Key, Object> values) {
    this.values = values;
  }

  /**
   * An array's channels, in its order.
   *
   * @throws SettingsException if they are too few, too many or not all different
   */
  public static List<Integer> elements(String name, String text) {
    List<Integer> numbers = different(text);
    if (numbers.size() < 2 || numbers.size() > MAX_ELEMENTS) {
      throw new SettingsException(
          "%s needs 2 to %s different channel numbers in the array's order, such as 1,2,3,4, not %s."
              .formatted(name, MAX_ELEMENTS, Text.quote(text)));
    }
    return numbers;
  }

  /**
   * What {@code --channels} says: the reference, and then the surveillance, which an array does not
   * need.
   *
   * @throws SettingsException if it says anything else
   */
  public static List<Integer> referenceFirst(String text, boolean ofArray) {
    List<Integer> numbers = different(text);
    if (numbers.size() < (ofArray ? 1 : 2) || numbers.size() > 2) {
      throw new SettingsException(
          "--channels needs two different numbers, the reference first, such as 0,1, not %s%s."
              .formatted(
                  Text.quote(text), numbers.size() > 2 ? "; --elements lists an array's" : ""));
    }
    return numbers;
  }

  /** None, unless the text is a list of different numbers. */
  private static List<Integer> different(String text) {
    List<String> words =
        List.of(text.strip().replaceAll("^\\[|\\]$", "").strip().split("\\s*[,;]\\s*|\\s+", -1));
    if (!words.stream().allMatch(word -> word.matches("[0-9]{1,4}"))) {
      return List.of();
    }
    List<Integer> numbers = words.stream().map(Integer::valueOf).distinct().toList();
    return numbers.size() == words.size() ? numbers : List.of();
  }

  /** Reads {@code (right, forward) (right, forward, up) ...}. */
  static List<Offset> offsets(String name, String text) {
    List<Offset> offsets = new ArrayList<>();
    for (String group : text.replace('−', '-').split("[()\\[\\];]", -1)) {
      if (group.matches("[\\s,]*")) {
        continue;
      }
      if (!OFFSET.matcher(group.strip()).matches()) {
        throw new SettingsException(
            "%s needs (right, forward) or (right, forward, up) in metres for each element, such as (-0.2, 0) (0, 0.3), not %s."
                .formatted(name, Text.quote(group.strip())));
      }
      double[] metres =
          Stream.of(group.strip().split("[\\s,]+", -1))
              .mapToDouble(
                  number -> Quantity.METRES.parse(name, number, -MAX_METRES, MAX_METRES) + 0.0)
              .toArray();
      Offset offset = new Offset(metres[0], metres[1], metres.length > 2 ? metres[2] : 0);
      if (offsets.contains(offset)) {
        throw new SettingsException(
            name + " has two elements at " + Text.quote(group.strip()) + ".");
      }
      offsets.add(offset);
    }
    return offsets;
  }

  /** A later shape replaces an earlier one, with its figure. */
  void giveWayTo(Map<Key, String> group) {
    String shape = group.get(Key.ARRAY);
    if (shape != null || group.containsKey(Key.ELEMENT_POSITIONS)) {
      Key figure = figureOf(shape == null ? null : Key.ARRAY.read("array", shape));
      values.remove(Key.ARRAY);
      FIGURES.stream().filter(other -> other != figure).forEach(values::remove);
    }
  }

  /** Null if the settings describe none. */
  @Nullable AntennaArray array(Site site) {
    if (!(values.get(Key.ELEMENTS) instanceof List<?> listed)) {
      for (Key key : KEYS) {
        if (values.containsKey(key)) {
          throw new SettingsException(
              "--%s is about an array: list its channels with --elements, such as --elements 1,2,3,4."
                  .formatted(key.label()));
        }
      }
      return null;
    }
    List<Integer> channels = listed.stream().map(Integer.class::cast).toList();
    Key figure = figure();
    if (!(values.get(Key.HEADING) instanceof Double headingDeg)) {
      throw new SettingsException(
          "An array needs --heading: where it looks, in degrees clockwise from true north.");
    }
    int reference =
        values.get(Key.CHANNELS) instanceof String text ? referenceFirst(text, true).get(0) : 0;
    return new AntennaArray(
        positions(figure, channels.size(), headingDeg),
        channels,
        channels.contains(reference),
        headingDeg,
        "none".equals(values.get(Key.CALIBRATION)) ? null : Double.valueOf(mastBearingDeg(site)));
  }

  private static Key figureOf(@Nullable Object shape) {
    return shape == null ? Key.ELEMENT_POSITIONS : shape.equals("line") ? Key.SPACING : Key.RADIUS;
  }

  /** The one key that gives the array's size. */
  private Key figure() {
    Object shape = values.get(Key.ARRAY);
    Key figure = figureOf(shape);
    if (!values.containsKey(figure)) {
      throw new SettingsException(
          shape == null
              ? "--elements needs a shape: give --array line with --spacing, --array circle with --radius, or element-positions in the config file."
              : "--array %s needs --%s, in metres.".formatted(shape, figure.label()));
    }
    for (Key other : FIGURES) {
      if (other != figure && values.containsKey(other)) {
        throw new SettingsException(
            "--%s and --%s are of different shapes: keep one."
                .formatted(figure.label(), other.label()));
      }
    }
    return figure;
  }

  private List<Position> positions(Key figure, int count, double headingDeg) {
    Object size = Objects.requireNonNull(values.get(figure));
    if (size instanceof Double metres) {
      return figure == Key.SPACING
          ? AntennaArray.line(count, metres, headingDeg)
          : AntennaArray.circle(count, metres, headingDeg);
    }
    List<?> offsets = (List<?>) size;
    if (offsets.size() != count) {
      throw new SettingsException(
          "--elements lists %s channels, but element-positions has %s: give one position for each."
              .formatted(count, offsets.size()));
    }
    return offsets.stream().map(offset -> ((Offset) offset).facing(headingDeg)).toList();
  }

  private static double mastBearingDeg(Site site) {
    Site.Position receiver = site.receiver();
    Site.Position mast = site.transmitter();
    if (receiver == null
        || mast == null
        || (receiver.latitudeDeg() == mast.latitudeDeg()
            && receiver.longitudeDeg() == mast.longitudeDeg())) {
      throw new SettingsException(
          "Calibrating the array needs the mast's bearing: set rx-latitude, rx-longitude, tx-latitude and tx-longitude to two places in the --config file, or give --calibration none if the cables are matched.");
    }
    return receiver.bearingDegOf(mast);
  }
}
