package dev.tyto.radar.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.AntennaArray;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayChoicesTest {
  private static final String LINE = "elements 1,2,3|array line|spacing 24cm|heading 90";
  private static final String MATCHED = "|calibration none";

  @Test
  void aLineRunsFromLeftToRightAsSeenFromBehind() {
    AntennaArray array = array(LINE + MATCHED);

    assertThat(array.elements().get(0).northM()).isCloseTo(0.24, within(1e-9));
    assertThat(array.elements().get(2).northM()).isCloseTo(-0.24, within(1e-9));
    assertThat(array.channels()).containsExactly(1, 2, 3);
    assertThat(array.holdsReference()).isFalse();
    assertThat(array(LINE + MATCHED + "|channels 2").holdsReference()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"(-0.5, 0) (0, 2, 1.5)", "[[-.5,0],[0,2,1.5]]", "−0.5 0; 0 2 1.5"})
  void positionsAreRightForwardAndUpOfTheHeading(String positions) {
    List<AntennaArray.Position> elements =
        array("elements [1, 2]|heading 90|element-positions = " + positions + MATCHED).elements();

    assertThat(elements.get(0).northM()).isCloseTo(0.5, within(1e-9));
    assertThat(elements.get(1).eastM()).isCloseTo(2, within(1e-9));
    assertThat(elements.get(1).upM()).isEqualTo(1.5);
  }

  /** Flinders Peak to Buninyong, the worked example of Vincenty's formulae: 306° 52′ 5.37″. */
  @Test
  void theSitesGiveTheMastsBearing() {
    String sites =
        "|rx-latitude -37.95103342|rx-longitude 144.42486789|tx-latitude -37.65282114|tx-longitude 143.92649554";

    assertThat(array(LINE + sites).mastBearingDeg()).isCloseTo(306.86816, within(1e-4));
    assertThat(array(LINE + sites + MATCHED).mastBearingDeg()).isNull();
  }

  @Test
  void eachReceiverMayCompleteOrReplaceTheGeneralArray() {
    ReceiverSettings settings =
        read(
            "elements 1,2,3|array line|spacing 1|calibration none|[roof]|heading 10|[shed]|heading 0|array circle|radius 2");

    assertThat(settings.forReceiver("roof").array().elements())
        .isEqualTo(AntennaArray.line(3, 1, 10));
    assertThat(settings.forReceiver("shed").array().elements())
        .isEqualTo(AntennaArray.circle(3, 2, 0));
    assertThat(settings.forReceiver("other").array()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "array line|spacing 1 > list its channels with --elements",
        "elements 1 > needs 2 to 8 different",
        "elements 1,2,2 > needs 2 to 8 different",
        "elements 0,1,2,3,4,5,6,7,8 > needs 2 to 8 different",
        "elements 1,2 > --elements needs a shape",
        "elements 1,2|array line > --array line needs --spacing",
        "elements 1,2|array circle|spacing 1 > --array circle needs --radius",
        "elements 1,2|array circle|radius 1|spacing 1 > --radius and --spacing",
        "elements 1,2|array line|spacing 0 > spacing must be from",
        "elements 1,2|array line|spacing 1 > needs --heading",
        "elements 1,2,3|heading 0|element-positions (0,0) (1,0) > element-positions has 2",
        "element-positions (0,0) (0,3 1) > (right, forward)",
        "element-positions (0,0) (0,-0.0) > two elements at",
        LINE + " > tx-longitude to two places in the --config file, or give --calibration none"
      })
  void aGeometryThatIsWantingGetsASentenceWithTheOption(String lines, String words) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining(words);
  }

  private static AntennaArray array(String lines) {
    return read(lines).forReceiver("roof").array();
  }

  private static ReceiverSettings read(String lines) {
    return ReceiverSettings.of(lines.replace('|', '\n').getBytes(UTF_8), "radar.conf", Map.of());
  }
}
