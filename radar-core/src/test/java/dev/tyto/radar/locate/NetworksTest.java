package dev.tyto.radar.locate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.radar.settings.ReceiverSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworksTest {
  private static final String OTHERS =
      """
      [b]
      rx-latitude = 51.6
      rx-longitude = -0.4
      tx-latitude = 51.4
      tx-longitude = -0.1
      [c]
      rx-latitude = 51.3
      rx-longitude = -0.6
      tx-latitude = 51.4
      tx-longitude = -0.1
      """;

  @ParameterizedTest
  @CsvSource({
    "-0.5, 51.5, 51.4, -0.1, rx-latitude and rx-longitude seem to be swapped.",
    "51.5, -0.5, -0.1, 51.4, tx-latitude and tx-longitude seem to be swapped",
    "-0.5, 51.5, -0.1, 51.4, and the mast's too",
    "51.5, -0.5, -51.4, -0.1, check the signs of tx-latitude"
  })
  void aWrongSiteGetsASentenceThatNamesItsKeys(
      String a, String b, String c, String d, String said) {
    Networks networks =
        of(
            "[a]\nrx-latitude=%s\nrx-longitude=%s\ntx-latitude=%s\ntx-longitude=%s\n"
                    .formatted(a, b, c, d)
                + OTHERS);

    assertThat(networks.problems()).singleElement().asString().contains("Receiver 'a'", said);
    assertThat(networks.usableSites("a")).isEmpty();
    assertThat(networks.usableSites("b")).isPresent();
  }

  @Test
  void aReceiverWithoutAMastIsNoProblemUntilItsSitesAreWanted() {
    Networks networks = of("[a]\ncpi = 1\n");

    assertThat(networks.problems()).isEmpty();
    assertThatThrownBy(() -> networks.sites("a", Map.of()))
        .hasMessageContaining("rx-latitude and rx-longitude");
  }

  @Test
  void sentSitesWinOverTheGeneralOnesButNotOverTheReceiversOwn() {
    Networks site = of(OTHERS);
    Networks centre =
        of(
            "rx-latitude = 51\nrx-longitude = 0\ntx-latitude = 51\ntx-longitude = 0.1\n[c]\nrx-latitude = 52\n");

    assertThat(centre.sites("b", site.keys("b"))).isEqualTo(site.sites("b", Map.of()));
    assertThat(centre.sites("c", site.keys("c")).receiver().latitudeDeg()).isEqualTo(52);
  }

  @Test
  void theNetworkKeyPartsTheReceivers() {
    Networks networks = of(OTHERS + "network = south\n");

    assertThat(networks.all()).containsExactly("default", "south");
    assertThat(networks.members("south")).containsExactly("c");
    assertThat(networks.of("unheard of")).isEqualTo("default");
  }

  private static Networks of(String file) {
    return new Networks(ReceiverSettings.of(file.getBytes(UTF_8), "sites.conf", Map.of()));
  }
}
