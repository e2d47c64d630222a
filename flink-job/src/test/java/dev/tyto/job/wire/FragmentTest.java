package dev.tyto.job.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.job.Chunks;
import dev.tyto.job.window.Channel;
import dev.tyto.job.window.Cut;
import dev.tyto.job.window.WindowAssembler;
import dev.tyto.radar.settings.RadarSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FragmentTest {
  private static final int SPILL_BYTES = 5 << 20;

  @ParameterizedTest
  @ValueSource(ints = {100, 230_000, 1_000_000})
  void aLargeWindowCrossesInPartsThatFlinkDoesNotSpill(int chunkSamples) throws IOException {
    RadarSettings settings = Chunks.SETTINGS.with(Map.of("cpi", "15")).forReceiver("roof");
    WindowAssembler assembler = new WindowAssembler();
    List<Cut> cuts = new ArrayList<>();
    for (long first = 0; cuts.isEmpty(); first += chunkSamples) {
      for (Channel channel : Channel.values()) {
        assembler.add(
            channel, Chunks.of("roof", "a", channel, first, chunkSamples), settings, cuts::add);
      }
    }
    List<Fragment> sent = new ArrayList<>();
    Fragment.split(3, cuts.get(0), Overrides.NONE, sent::add);

    List<Cut> received = new ArrayList<>();
    for (Fragment fragment : sent) {
      DataOutputSerializer out = new DataOutputSerializer(1024);
      new Fragment.Bytes(Handover.copying()).write(fragment, out);
      assertThat(out.length()).isLessThan(SPILL_BYTES);
      Fragment read =
          new Fragment.Bytes(Handover.copying())
              .read(new DataInputDeserializer(out.getCopyOfBuffer()));
      received.add(read.cut());
      assertThat(read.last()).isEqualTo(received.size() == sent.size());
      assertThat(read.windowKey()).isEqualTo("roof/a/0");
    }
    assertThat(Chunks.describe(Fragment.join(received))).isEqualTo(Chunks.describe(cuts.get(0)));
  }
}
