package dev.tyto.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Invocation;
import dev.tyto.cli.input.Capture;
import dev.tyto.cli.simulate.SceneFiles;
import dev.tyto.cli.simulate.SceneOptions;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.ElementArray;
import dev.tyto.radar.simulate.scene.Scene;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test makes an array with one fault, which inspect must name, and no other. */
class InspectArrayTest {
  private static final ElementArray LINE = ElementArray.line(4, 0.24, 200, 220);
  private static final Scene TELEVISION = Preset.SLICE.scene(1, 0).withArray(LINE);
  private static final Scene CIRCLE = Preset.ARRAY.scene(1, 0);

  @TempDir Path folder;

  /** The mast is 20° to the right, so each element leads its left neighbour by 360°·d/λ·sin 20°. */
  @Test
  void aHealthyLineShowsEachElementsPhaseAndThatItHasAFront() {
    assertThat(inspect(TELEVISION, Map.of()))
        .containsPattern("Channel 1 +-12.* dBFS.*phase 0°, coherence 0.[6-8]")
        .containsPattern("Channel 2 .*phase (5[4-9]|6[0-3])°")
        .containsPattern("Direct path +from 2(19|20|21)°")
        .contains("cannot tell front from back", "No trouble found.");
  }

  @Test
  void aHealthyCircleFindsTheMast() {
    assertThat(inspect(CIRCLE, Map.of()))
        .containsPattern("Direct path +from 22[3-7]°")
        .contains("No trouble found.")
        .doesNotContain("front");
  }

  @Test
  void aDeadElementEvenOnTheReferencesChannel() {
    List<Complex> cables = new ArrayList<>(CIRCLE.array().cables());
    cables.set(0, Complex.ZERO);

    assertThat(trouble(CIRCLE.withArray(CIRCLE.array().withCables(cables)), Map.of()))
        .contains("dead element. Channel 0");
  }

  @Test
  void elementsInTheWrongOrder() {
    assertThat(trouble(TELEVISION, Map.of("elements", "1,3,2,4")))
        .contains("wrong order", "do fit --elements 1,2,3,4");
  }

  @Test
  void aLineThatRunsBackwardsShowsAgainstTheSites() {
    Path sites =
        Capture.write(
            folder.resolve("sites.conf"),
            "rx-latitude 0\nrx-longitude 0\ntx-latitude -0.0771\ntx-longitude -0.0643");

    assertThat(
            trouble(
                TELEVISION,
                Map.of(
                    "elements",
                    "4,3,2,1",
                    "calibration",
                    "direct-path",
                    "config",
                    sites.toString())))
        .contains("wrong order", "do fit --elements 1,2,3,4");
  }

  @Test
  void cablesThatAreTrustedButDiffer() {
    assertThat(trouble(CIRCLE.withArray(CIRCLE.array().withRandomCables(1)), Map.of()))
        .containsPattern("unmatched cables|they differ in length");
  }

  @Test
  void aSpacingOverHalfAWavelength() {
    assertThat(trouble(TELEVISION.withArray(ElementArray.line(4, 0.3, 200, 220)), Map.of()))
        .contains("ambiguous spacing", "0.25 m");
  }

  private String trouble(Scene scene, Map<String, String> changes) {
    String account = inspect(scene, changes);
    List<String> troubles = account.lines().filter(line -> line.startsWith("Trouble")).toList();
    assertThat(troubles).as(account).hasSize(1);
    return troubles.get(0);
  }

  private String inspect(Scene scene, Map<String, String> changes) {
    SceneFiles files = SceneFiles.named(folder.resolve("array"));
    files.write(scene, Math.round(0.11 * scene.receiver().sampleRateHz()), share -> {});
    Map<String, String> options = new HashMap<>(SceneOptions.of(scene));
    options.putAll(changes);

    return Invocation.of("inspect", files.meta(), "--cpi=0.1", SceneOptions.typed(options))
        .succeeded()
        .out();
  }
}
