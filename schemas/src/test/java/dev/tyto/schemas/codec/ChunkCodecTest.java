package dev.tyto.schemas.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.schemas.IqChunk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChunkCodecTest {
  private static final RecordCodec<IqChunk> AVRO = new RecordCodec<>(new IqChunk());

  @Test
  void writesAndReadsTheSameBytesAsAvro() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      IqChunk chunk = chunk(random);
      byte[] bytes = ChunkCodec.encode(chunk);
      assertThat(bytes).isEqualTo(AVRO.encode(chunk));
      assertThat(ChunkCodec.decode(ByteBuffer.wrap(bytes))).isEqualTo(chunk);
    }
  }

  @Test
  void aChunkWithoutAChannelIsWrittenAsTheFirstReleaseWroteIt() throws IOException {
    byte[] stored =
        Files.readAllBytes(Path.of("src/test/resources/records/IqChunk-ee0e30a6f95d20d3.avro"));
    IqChunk chunk = AVRO.decode(stored);

    assertThat(ChunkCodec.encode(chunk)).isEqualTo(stored);
    assertThat(ChunkCodec.decode(ByteBuffer.wrap(stored))).isEqualTo(chunk);
    assertThat(ChunkCodec.decode(ByteBuffer.wrap(AVRO.encode(chunk)))).isEqualTo(chunk);
  }

  @Test
  void aSpareArrayIsWhollyOverwrittenIfItFitsAndOtherwiseLeftAlone() {
    Random random = new Random(3);
    for (int i = 0; i < 50; i++) {
      IqChunk chunk = chunk(random);
      byte[] expected = AVRO.encode(chunk);
      byte[] fitting = new byte[expected.length];
      random.nextBytes(fitting);
      byte[] longer = new byte[expected.length + 1];

      assertThat(ChunkCodec.encode(chunk, fitting)).isSameAs(fitting).isEqualTo(expected);
      assertThat(ChunkCodec.encode(chunk, longer)).isEqualTo(expected);
      assertThat(longer).containsOnly(0);
    }
  }

  @Test
  void everyTruncationIsRefused() {
    byte[] bytes = ChunkCodec.encode(chunk(new Random(2)));
    for (int length = 0; length < bytes.length; length++) {
      ByteBuffer cut = ByteBuffer.wrap(bytes, 0, length);
      assertThatThrownBy(() -> ChunkCodec.decode(cut)).isInstanceOf(BadRecordException.class);
    }
  }

  private static IqChunk chunk(Random random) {
    byte[] samples = new byte[random.nextInt(300)];
    random.nextBytes(samples);
    return new IqChunk(
        "mästö-" + "x".repeat(random.nextInt(100)),
        "s" + random.nextInt(),
        random.nextLong() >> random.nextInt(64),
        random.nextLong() >> random.nextInt(64),
        random.nextDouble(),
        random.nextGaussian(),
        "cu8",
        random.nextBoolean(),
        ByteBuffer.wrap(samples),
        random.nextInt() >> random.nextInt(32));
  }
}
