package dev.tyto.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Invocation;
import dev.tyto.io.ChunkSet;
import dev.tyto.schemas.IqChunk;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Five channels give the same chunks from every layout that can hold them. */
class ArrayLayoutsTest {
  private static final int SAMPLES = 3000;
  private static final Capture TUNED = Capture.small(1);
  private static final float[][] CHANNELS =
      IntStream.range(0, 5).mapToObj(ArrayLayoutsTest::channel).toArray(float[][]::new);

  @TempDir Path folder;

  @Test
  void sigmf() {
    assertRead(sigmf(folder));
  }

  @Test
  void aRawFileInSamplesOrInBlocks() {
    for (int block : List.of(1, 500)) {
      Path file = Capture.write(folder.resolve("all.cf32"), Capture.bytes("cf32", block, CHANNELS));
      assertRead(file, TUNED.tuning(), "--channel-count=5", "--block-samples=" + block);
    }
  }

  @Test
  void aWavOrRawFileForEachChannel() {
    List<Path> files = new ArrayList<>();
    for (float[] channel : CHANNELS) {
      files.add(
          files.size() % 2 == 0
              ? Capture.write(
                  folder.resolve(files.size() + ".wav"),
                  Containers.wav(TUNED.rateHz(), "cf32", channel))
              : Capture.write(
                  folder.resolve(files.size() + ".cf32"), Capture.bytes("cf32", 1, channel)));
    }
    assertRead(files, TUNED.tuning());
  }

  @Test
  void heimdallsFrames() {
    byte[] header =
        HeimdallMock.header(
            Containers.DATA_FRAME, TUNED.rateHz(), TUNED.frequencyHz(), SAMPLES, 0, 0);
    assertRead(
        Capture.write(folder.resolve("0.iqf"), header, Capture.bytes("cf32", SAMPLES, CHANNELS)));
  }

  @Test
  void anElementThatTheInputLacksNamesTheOption() {
    assertThat(Invocation.of("process", sigmf(folder), array("3,4,5")).refusal())
        .contains("has channels 0 to 4, so --elements cannot pick channel 5");
  }

  private static Path sigmf(Path folder) {
    return Capture.save(
        folder, TUNED.meta("cf32_le", 5, "", ""), Capture.bytes("cf32", 1, CHANNELS));
  }

  private static void assertRead(Object... input) {
    ChunkSet beside = first(input, array("4,0,3"), "--channels=2");
    assertThat(beside.all()).extracting(IqChunk::getChannel).containsExactly(null, 4, 0, 3);
    assertThat(beside.all()).extracting(IqChunk::getSamples).isEqualTo(samples(2, 4, 0, 3));

    ChunkSet among = first(input, array("1,0,2,3,4"));
    assertThat(among.all()).extracting(IqChunk::getSamples).isEqualTo(samples(1, 0, 2, 3, 4));
    assertThat(among.reference().getChannel()).isZero();
  }

  private static ChunkSet first(Object[] input, Object... options) {
    return Opened.with(Invocation.words(List.of(List.of(input), List.of(options))).toArray())
        .chunks()
        .get(0);
  }

  private static List<String> array(String elements) {
    return List.of(
        "--elements=" + elements,
        "--array=line",
        "--spacing=1",
        "--heading=0",
        "--calibration=none");
  }

  private static List<ByteBuffer> samples(int... channels) {
    return IntStream.of(channels)
        .mapToObj(channel -> ByteBuffer.wrap(Capture.bytes("cf32", 1, CHANNELS[channel])))
        .toList();
  }

  private static float[] channel(int seed) {
    Random random = new Random(seed);
    float[] values = new float[2 * SAMPLES];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat() - 0.5f;
    }
    return values;
  }
}
