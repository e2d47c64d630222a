package dev.tyto.io.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitterTest {
  @ParameterizedTest
  @ValueSource(strings = {"cu8", "ci16", "cf32"})
  void splittingByWordsMatchesPickingSampleBySampleAtAnyLength(String type) {
    Encoding wire = Encoding.named(type).orElseThrow();
    int size = wire.sampleBytes();
    for (int count = 0; count < 40; count++) {
      byte[] stored = new byte[2 * count * size];
      new Random(count).nextBytes(stored);
      byte[][] fast = new byte[2][(count + 1) * size];
      Splitter.splitTwo(ByteBuffer.wrap(stored), wire, count, fast[0], fast[1], size);

      for (int channel = 0; channel < 2; channel++) {
        byte[] plain = new byte[(count + 1) * size];
        Splitter.pick(
            ByteBuffer.wrap(stored), channel * size, 2 * size, wire, count, wire, plain, size);
        assertThat(fast[channel]).isEqualTo(plain);
      }
    }
  }
}
