package dev.tyto.radar.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.radar.settings.Site.Position;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReceiverSettingsTest {
  @Test
  void furtherMastsFollowTheFirstInTheOrderOfTheirNumbers() {
    Site site =
        read("tx-latitude 1|tx-longitude 10|[roof]|tx3-latitude 3|TX3_Longitude 30"
                + "|tx2-latitude 2|tx2-longitude 20|tx2-altitude 0.2km|tx2-name Hill")
            .siteOf("roof");
    assertThat(site.masts())
        .containsExactly(
            new Position(1, 10, 0, ""),
            new Position(2, 20, 200, "Hill"),
            new Position(3, 30, 0, ""));
    assertThat(site.transmitter()).isEqualTo(site.masts().get(0));
  }

  @Test
  void aReceiverThatTakesAnothersSamplesHasItsSettingsButNotItsBroadcast() {
    ReceiverSettings settings =
        read(
            "[roof]|cpi 2|max-range 80km|channel-offset 1kHz|rx-latitude 5|rx-longitude 6"
                + "|tx-latitude 1|tx-longitude 2|[east]|samples-from roof|max-range 90km|[shed]");
    assertThat(settings.forReceiver("east").cpiSeconds()).isEqualTo(2);
    assertThat(settings.forReceiver("east").maxRangeM()).isEqualTo(90e3);
    assertThat(settings.forReceiver("east").channelOffsetHz()).isZero();
    assertThat(settings.siteOf("east").receiver()).isEqualTo(new Position(5, 6, 0, ""));
    assertThat(settings.siteOf("east").masts()).isEmpty();
    assertThat(settings.sources()).containsExactly("roof", "shed");
    assertThat(settings.fedBy("roof")).containsExactly("roof", "east");
    assertThat(settings.fedBy("east")).containsExactly("east");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "tx2-latitude 2|tx2-longitude 2 > a mast tx2 but no tx-latitude",
        "tx-latitude 1|tx-longitude 1|tx3-latitude 2|tx3-longitude 2 > tx3 but no tx2-latitude",
        "tx-latitude 1|tx-longitude 1|tx2-latitude 2 > both tx2-latitude and tx2-longitude",
        "tx2-latitude 91 > line 1: tx2-latitude",
        "tx2-lattitude 1 > each have a -latitude",
        "tx33-latitude 1 > tx2 to tx32",
        "samples-from roof > under the [heading]",
        "[a]|samples-from > needs the name of another receiver",
        "[a]|samples-from b|[b]|samples-from c > name the receiver that sends them",
        "[a]|samples-from b|[b]|samples-from a > name the receiver that sends them"
      })
  void aMistakeIsNamed(String lines, String message) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining(message);
  }

  private static ReceiverSettings read(String lines) {
    return ReceiverSettings.of(lines.replace('|', '\n').getBytes(UTF_8), "tyto.conf", Map.of());
  }
}
