package dev.tyto.job.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.job.Chunks;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.schemas.IqChunk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An array's chunks through the assembler. Each chunk is one CPI, and 40 of them are 2 s. */
class ElementBuffersTest {
  private static final int CPI = Chunks.CPI;
  private static final int CPIS = 120;
  private static final RadarSettings BESIDE_REFERENCE = settings("3,1,2");
  private static final RadarSettings WITH_REFERENCE = settings("0,1,2");

  private final List<Cut> cuts = new ArrayList<>();
  private WindowAssembler assembler = new WindowAssembler();

  @Test
  void elementsComeInTheArraysOrderAndAReferenceAmongThemIsNotWaitedFor() {
    RadarSettings settings = settings("2,0,1");
    for (int channel = 0; channel < 3; channel++) {
      IqChunk chunk = element(channel, 0);
      chunk.getSamples().putInt(0, channel);
      chunk.setLast(true);
      assembler.add(Channel.SURVEILLANCE, chunk, settings, cuts::add);
    }

    List<Cut.Run> runs = ((Cut.Whole) cuts.get(0)).runs();
    assertThat(runs.get(0).slices()).isEmpty();
    assertThat(runs.subList(1, 4))
        .extracting(run -> run.slices().get(0).getInt(0))
        .containsExactly(2, 0, 1);
  }

  @Test
  void anElementThatStopsIsWaitedForOnceAndUsedAgainWhenItComesBack() {
    for (int cpi = 0; cpi < CPIS; cpi++) {
      for (int channel = 0; channel < 3; channel++) {
        if (channel != 0 || cpi < 10 || cpi >= 100) {
          assembler.add(Channel.SURVEILLANCE, element(channel, cpi), WITH_REFERENCE, cuts::add);
        }
      }
      assertThat(cpi - cuts.size())
          .as("CPIs that wait")
          .isLessThanOrEqualTo(cpi < 10 || cpi > 52 ? 1 : 42);
    }

    for (Cut cut : cuts) {
      long cpi = cut.span().cpi();
      assertThat(missing(cut))
          .as("CPI %s", cpi)
          .isEqualTo(cpi < 10 || cpi >= 100 ? List.of() : List.of(0));
    }
  }

  @Test
  void aLongGapInAllElementsCostsNoneOfThemTheNextCpi() {
    for (int cpi : List.of(0, 100, 101)) {
      for (int channel = 0; channel < 3; channel++) {
        assembler.add(Channel.SURVEILLANCE, element(channel, cpi), WITH_REFERENCE, cuts::add);
      }
    }

    assembler.finish(cuts::add);

    assertThat(cuts.get(50)).isInstanceOf(Cut.Incomplete.class);
    assertThat(missing(cuts.get(100))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void whichLateChunksCountDependsOnNeitherTheReferenceNorARestore(long seed) throws IOException {
    Random random = new Random(seed);
    Map<Double, IqChunk> byArrival = new TreeMap<>();
    for (int i = 0; i < 3 * CPIS; i++) {
      boolean late = i % 3 == 0 && random.nextInt(4) == 0;
      byArrival.put(i + (late ? random.nextDouble(240) : 0), element(1 + i % 3, i / 3));
    }
    List<IqChunk> partition = List.copyOf(byArrival.values());

    List<String> referenceFirst = replayed(partition, 0, -1);

    assertThat(cuts)
        .hasSize(CPIS)
        .extracting(ElementBuffersTest::missing)
        .contains(List.of(), List.of(1));
    assertThat(replayed(partition, partition.size() - 1, 100 + random.nextInt(200)))
        .isEqualTo(referenceFirst);
  }

  @Test
  void aChunkThatTheSettingsHaveNoAntennaForNamesTheOption() {
    IqChunk plain = Chunks.of("roof", "a", Channel.SURVEILLANCE, 0, CPI);

    assertRefused(Channel.SURVEILLANCE, element(4, 0), BESIDE_REFERENCE);
    assertRefused(Channel.SURVEILLANCE, element(1, 0), Chunks.SETTINGS.forReceiver("roof"));
    assertRefused(Channel.SURVEILLANCE, plain, BESIDE_REFERENCE);
    assertRefused(Channel.REFERENCE, plain, WITH_REFERENCE);
  }

  private void assertRefused(Channel topic, IqChunk chunk, RadarSettings settings) {
    assertThatThrownBy(() -> assembler.add(topic, chunk, settings, cuts::add))
        .isInstanceOf(BadChunkException.class)
        .hasMessageContaining("--elements");
  }

  /** Each cut, described. The whole reference comes at one of the chunks. */
  private List<String> replayed(List<IqChunk> partition, int referenceAt, int restoreAt)
      throws IOException {
    assembler = new WindowAssembler();
    cuts.clear();
    for (int i = 0; i < partition.size(); i++) {
      if (i == referenceAt) {
        assembler.add(
            Channel.REFERENCE,
            Chunks.of("roof", "a", Channel.REFERENCE, 0, CPIS * CPI),
            BESIDE_REFERENCE,
            cuts::add);
      }
      assembler = i == restoreAt ? WindowAssemblerTest.restored(assembler) : assembler.copy();
      try {
        assembler.add(Channel.SURVEILLANCE, partition.get(i), BESIDE_REFERENCE, cuts::add);
      } catch (BadChunkException late) {
        assertThat(late).hasMessageContaining("came after");
      }
    }
    assembler.finish(cuts::add);
    return cuts.stream().map(cut -> Chunks.describe(cut) + missing(cut)).toList();
  }

  private static List<Integer> missing(Cut cut) {
    List<Cut.Run> runs = ((Cut.Whole) cut).runs();
    return IntStream.range(0, runs.size() - 1)
        .filter(e -> runs.get(e + 1).slices().isEmpty())
        .boxed()
        .toList();
  }

  private static IqChunk element(int channel, int cpi) {
    IqChunk chunk = Chunks.of("roof", "a", Channel.SURVEILLANCE, (long) cpi * CPI, CPI);
    chunk.setChannel(channel);
    return chunk;
  }

  private static RadarSettings settings(String elements) {
    return Chunks.SETTINGS
        .with(
            Map.of(
                "elements",
                elements,
                "array",
                "line",
                "spacing",
                "1",
                "heading",
                "0",
                "calibration",
                "none"))
        .forReceiver("roof");
  }
}
