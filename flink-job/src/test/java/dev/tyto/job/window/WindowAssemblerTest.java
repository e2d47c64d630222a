package dev.tyto.job.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.job.Chunks;
import dev.tyto.job.operator.CutStateFormat;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.schemas.IqChunk;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WindowAssemblerTest {
  private static final RadarSettings SETTINGS = Chunks.SETTINGS.forReceiver("roof");
  private static final int CPI = Chunks.CPI;

  private record Sent(Channel channel, IqChunk chunk) {}

  private final List<Cut> cuts = new ArrayList<>();
  private WindowAssembler assembler = new WindowAssembler();

  static LongStream seeds() {
    return LongStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anySizeOrderDuplicationAndRestoreGivesTheSameWindows(long seed) throws IOException {
    Random random = new Random(seed);
    int length = 3 * CPI + random.nextInt(6 * CPI);
    stream(length, () -> length).forEach(this::add);
    List<String> expected = taken();
    assertThat(expected).hasSize(length / CPI);

    assembler = new WindowAssembler();
    int largest = 20 + random.nextInt(3 * CPI);
    List<Sent> sent = stream(length, () -> 1 + random.nextInt(largest));
    stream(length, () -> 1 + random.nextInt(largest)).stream()
        .filter(copy -> random.nextInt(4) == 0)
        .forEach(sent::add);
    Collections.shuffle(sent, random);
    int restoreAt = random.nextInt(sent.size());
    for (int i = 0; i < sent.size(); i++) {
      assembler = i == restoreAt ? restored(assembler) : i % 7 == 0 ? assembler.copy() : assembler;
      try {
        add(sent.get(i));
      } catch (BadChunkException duplicate) {
        assertThat(duplicate).hasMessageContaining("duplicate");
      }
    }
    assertThat(taken()).isEqualTo(expected);
    assertThat(assembler.bytes()).isZero();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyCpiIsCutOnceAndCountsWhatItLost(long seed) {
    Random random = new Random(seed);
    int cpis = 60;
    Map<Channel, BitSet> lost =
        Map.of(Channel.REFERENCE, new BitSet(), Channel.SURVEILLANCE, new BitSet());
    for (Sent one : stream(cpis * CPI, () -> 1 + random.nextInt(2 * CPI))) {
      int first = (int) one.chunk().getFirstSample();
      if (!one.chunk().getLast() && random.nextInt(10) == 0) {
        lost.get(one.channel()).set(first, first + one.chunk().getSamples().remaining() / 4);
      } else {
        add(one);
      }
    }
    assembler.finish(cuts::add);

    assertThat(cuts).hasSize(cpis);
    for (int cpi = 0; cpi < cpis; cpi++) {
      int start = cpi * CPI;
      long missing =
          lost.values().stream()
              .mapToLong(bits -> bits.get(start, start + CPI).cardinality())
              .max()
              .orElseThrow();
      Cut cut = cuts.get(cpi);
      assertThat(Chunks.describe(cut)).contains("cpi=" + cpi + ",");
      assertThat(cut instanceof Cut.Incomplete gap ? gap.lostSamples() : 0).isEqualTo(missing);
    }
  }

  @Test
  void samplesAfterTheLastCpiAreNoDuplicateWhenTheOtherChannelEndedFirst() {
    List<Sent> sent = stream(CPI + 4000, () -> 1000);
    sent.sort(Comparator.comparing(Sent::channel));
    sent.forEach(this::add);
    assertThat(cuts).singleElement().isInstanceOf(Cut.Whole.class);
  }

  @Test
  void aLongGapIsOneReport() {
    both("a", 0, CPI);
    both("a", 1000 * CPI, 50 * CPI);
    assertThat(cuts.get(1)).isInstanceOf(Cut.Incomplete.class);
    assertThat(cuts.get(1).span().sampleCount()).isEqualTo(999L * CPI);
    assertThat(cuts.get(2).span().cpi()).isEqualTo(1000);
  }

  @Test
  void aRestartEndsTheOldStreamBeforeTheNewOneReports() {
    both("a", 0, CPI / 2);
    both("b", 0, 2 * CPI);
    assertThat(cuts).extracting(cut -> cut.span().stream()).containsExactly("a", "b");
  }

  @Test
  void strayStreamsDoNotDisturbALiveOneOrPileUp() throws IOException {
    both("live", 0, 2 * CPI);
    for (int i = 0; i < 1000; i++) {
      both("stray" + i, 0, 10);
    }
    both("live", 2 * CPI, 2 * CPI);
    assertThat(cuts)
        .filteredOn(cut -> cut.span().stream().equals("live"))
        .hasSize(3)
        .allMatch(cut -> cut instanceof Cut.Whole);
    assertThat(stored(assembler).length).isLessThan(20 * CPI);
  }

  @Test
  void changedSettingsTakeOverWithoutReportingASampleTwice() throws IOException {
    both("a", 0, 4 * CPI);
    long reportedTo = cuts.size() * (long) CPI;
    cuts.clear();
    assembler = restored(assembler);
    RadarSettings longer = Chunks.SETTINGS.with(Map.of("cpi", "0.1")).forReceiver("roof");
    for (Channel channel : Channel.values()) {
      assembler.add(channel, Chunks.of("roof", "a", channel, 4 * CPI, 5 * CPI), longer, cuts::add);
    }
    assertThat(cuts).hasSize(2).allMatch(cut -> cut.span().sampleCount() == 2 * CPI);
    assertThat(cuts.get(0).span().firstSample()).isGreaterThanOrEqualTo(reportedTo);
  }

  private static List<Sent> stream(int length, IntSupplier sizes) {
    List<Sent> sent = new ArrayList<>();
    for (Channel channel : Channel.values()) {
      for (int at = 0; at < length; ) {
        int count = Math.min(sizes.getAsInt(), length - at);
        sent.add(new Sent(channel, Chunks.of("roof", "a", channel, at, count)));
        at += count;
      }
      sent.add(new Sent(channel, Chunks.last("roof", "a", length)));
    }
    sent.sort(Comparator.comparingLong(one -> one.chunk().getFirstSample()));
    return sent;
  }

  private void both(String stream, long first, int count) {
    for (Channel channel : Channel.values()) {
      add(new Sent(channel, Chunks.of("roof", stream, channel, first, count)));
    }
  }

  private void add(Sent sent) {
    assembler.add(sent.channel(), sent.chunk(), SETTINGS, cuts::add);
  }

  private List<String> taken() {
    List<String> described = cuts.stream().map(Chunks::describe).toList();
    cuts.clear();
    return described;
  }

  private static byte[] stored(WindowAssembler assembler) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    assembler.write(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  static WindowAssembler restored(WindowAssembler assembler) throws IOException {
    return WindowAssembler.read(
        new DataInputStream(new ByteArrayInputStream(stored(assembler))), CutStateFormat.VERSION);
  }
}
