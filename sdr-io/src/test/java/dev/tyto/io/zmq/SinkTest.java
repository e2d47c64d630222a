package dev.tyto.io.zmq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.io.source.Contexts;
import dev.tyto.io.source.Runs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

@Timeout(60)
class SinkTest {
  private static final int ITEMS = 1000;
  private static final int ITEM_BYTES = 16;

  /** As GNU Radio 3.10's pmt.serialize_str writes a dictionary, a uniform vector and a vector. */
  private static final List<String> VALUES =
      List.of("09070200016b0006", "0a080000000201003f80000040000000", "08000000020101");

  @Test
  void aJumpInTheOffsetsOrInAUsrpsTimeIsAGapButATimeThatAgreesIsNone() throws Exception {
    List<Long> starts = new ArrayList<>();
    try (ZContext context = new ZContext()) {
      ZMQ.Socket sink = context.createSocket(SocketType.XPUB);
      int port = sink.bindToRandomPort("tcp://127.0.0.1");
      List<byte[]> script =
          List.of(
              message(0, time(0)),
              message(1000),
              message(2000, time(0.1)),
              message(5000),
              message(6000, time(0.9)),
              message(7000));
      Thread flowgraph =
          new Thread(
              () -> {
                // The subscription.
                sink.recv();
                script.forEach(sink::send);
              });
      flowgraph.start();
      try (Runs runs =
          Sink.source(Contexts.of("zmq://127.0.0.1:" + port, null, unused -> {})).runs()) {
        while (starts.size() < 4) {
          starts.add(runs.next().index());
        }
      }
      flowgraph.join();
    }

    assertThat(starts.subList(0, 3)).containsExactly(0L, 1000L, 4000L);
    assertThat(starts.get(3)).isGreaterThan(5000);
  }

  @Test
  void aMangledMessageGivesItemsFromWithinItOrIsCalledDamaged() throws IOException {
    byte[] sound =
        message(7, note(VALUES.get(0)), time(0.5), note(VALUES.get(1)), note(VALUES.get(2)));
    assertThat(SinkMessage.tagged(sound).items().remaining()).isEqualTo(ITEMS * ITEM_BYTES);
    SplittableRandom random = new SplittableRandom(1);
    int damaged = 0;
    for (int i = 0; i < 20_000; i++) {
      byte[] bytes = Arrays.copyOf(sound, random.nextInt(1, 400));
      for (int edits = random.nextInt(4); edits > 0; edits--) {
        bytes[random.nextInt(bytes.length)] =
            (byte) random.nextInt(random.nextBoolean() ? 14 : 256);
      }
      try {
        assertThat(SinkMessage.tagged(bytes).items().remaining()).isLessThan(bytes.length);
      } catch (IOException refusal) {
        damaged++;
      }
    }
    assertThat(damaged).isBetween(1, 19_999);
  }

  @Test
  void valuesThatNestWithoutEndDoNotOverflowTheStack() {
    assertThatThrownBy(() -> SinkMessage.tagged(message(0, note("07".repeat(100_000)))))
        .isInstanceOf(IOException.class);
  }

  private static String time(double fraction) {
    return "02000772785f74696d65"
        + "0c00000002"
        + "0b0000000000000003"
        + "04"
        + HexFormat.of().toHexDigits(Double.doubleToLongBits(fraction))
        + "01";
  }

  private static String note(String value) {
    return "0200016e" + value + "01";
  }

  private static byte[] message(long offset, String... tags) {
    int tagBytes = Arrays.stream(tags).mapToInt(tag -> 8 + tag.length() / 2).sum();
    ByteBuffer bytes =
        ByteBuffer.allocate(19 + tagBytes + ITEMS * ITEM_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putShort((short) 0x5ff0).put((byte) 1).putLong(offset).putLong(tags.length);
    for (String tag : tags) {
      bytes.putLong(offset).put(HexFormat.of().parseHex(tag));
    }
    return bytes.array();
  }
}
