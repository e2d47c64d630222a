package dev.tyto.io.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.io.source.Contexts;
import dev.tyto.io.source.InputException;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SoapyTest {
  @Test
  void withoutTheLibraryOneSentenceSaysWhatToInstall() {
    assertThatThrownBy(() -> SoapyApi.load("SoapySDR-that-is-not-installed"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("apt install libsoapysdr0.8");
  }

  @Test
  void anAddressIsTheDevicesArgumentsWithAnAntennaAndABandwidth() {
    assertThat(parse("soapy://uhd, serial = 3F, antenna=TX/RX,bandwidth=8000000"))
        .isEqualTo(new SoapyAddress("driver=uhd,serial=3F", "TX/RX", 8e6));
    assertThat(parse("soapy://")).isEqualTo(new SoapyAddress("", null, null));
  }

  @Test
  void aMangledAddressGivesPairsOrIsRefusedInOneLine() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 5000; i++) {
      try {
        String arguments =
            parse("soapy://" + Contexts.mangled("lime,serial=1,bandwidth=5", random)).arguments();
        assertThat(arguments.lines().findAny().isEmpty() || arguments.contains("=")).isTrue();
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).endsWith(".").hasLineCount(1);
      }
    }
  }

  private static SoapyAddress parse(String text) {
    return SoapyAddress.parse(Contexts.of(text, null, unused -> {}));
  }
}
