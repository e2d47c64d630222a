package dev.tyto.cli.display;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import dev.tyto.cli.Invocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanPageTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @TempDir Path folder;

  @Test
  void threeMastsGiveAMapOfCoverageAndOneOfPositionsWithTheirAssumptions() throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("sites.conf"),
            """
            frequency = 225.648MHz
            mast-power = 10kW
            [%s]
            rx-latitude = 51.5
            rx-longitude = -0.5
            rx-altitude = 60
            tx-latitude = 51.7
            tx-longitude = -0.5
            tx-altitude = 300
            tx2-latitude = 51.4
            tx2-longitude = -0.2
            tx2-altitude = 300
            tx3-latitude = 51.4
            tx3-longitude = -0.8
            tx3-altitude = 300
            """
                .formatted(MARKUP));
    Path out = folder.resolve("my plan.html");

    String said = Invocation.of("plan", "--config", config, "--out", out).succeeded().out();

    try (Chromium chromium = new Chromium()) {
      Page page =
          chromium.open(
              out.toUri().toString(), new Browser.NewPageOptions().setViewportSize(1280, 760));
      assertThat(page.locator("#summary")).hasText(said.lines().toList().get(0));
      assertThat(page.locator("#assumptions"))
          .containsText(MARKUP + ": DAB at 225.648MHz with 10kW of ERP");
      String seen = page.locator(".contour").first().getAttribute("d");
      page.locator("#target").selectOption("Airliner");
      assertThat(page.locator(".contour").first()).not().hasAttribute("d", seen);
      page.locator("#layer").selectOption("error");
      assertThat(page.locator("#summary")).containsText("with a position over");
      assertThat(page.locator("#steps")).containsText("RMS error under");
      assertThat(page.locator(".contour").first()).isVisible();
      assertThat(page.locator("img")).hasCount(0);
      assertThat(chromium.errors).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--frequency=602MHz | --rx and --tx",
        "--rx=51,0 --tx=51,0.2,300 | --rx needs a latitude, a longitude and an altitude",
        "--rx=51,0,9 --tx=51,0.2,300 --frequency=602MHz | --mast-power, such as 100kW",
        "--rx=51,0,9 --tx=51,0.2,300 --mast-power=1kW | --frequency, such as 602MHz",
        "--rx=51,0,9 --tx=51,0.2,300 --mast-power=40dBW | a power such as 100kW",
        "--rx=51,0,9 --tx=0.2,51,300 | swapped",
        "--rx=89,0,9 --tx=89,0.2,300 --mast-power=1kW --frequency=602MHz | 85°"
      })
  void whatIsMissingOrWrongIsNamedAndNothingIsWritten(String options, String reason) {
    Path out = folder.resolve("plan.html");

    assertThat(Invocation.of("plan", "--out", out, List.of(options.split(" "))).refusal())
        .contains(reason);
    assertThat(out).doesNotExist();
  }

  @Test
  void aMastBelowTheHorizonIsNamed() {
    Invocation plan =
        Invocation.of(
            "plan",
            "--rx=51,0,9",
            "--tx=51,1,9",
            "--frequency=602MHz",
            "--mast-power=1MW",
            "--out",
            folder.resolve("plan.html"));

    assertThat(plan.succeeded().err()).contains("70 km away and below the horizon");
    assertThat(plan.out()).contains("seen over 0 km²");
  }
}
