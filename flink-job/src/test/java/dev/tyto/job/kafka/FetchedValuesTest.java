package dev.tyto.job.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.job.wire.Handover;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.flink.connector.base.source.reader.RecordsBySplits;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class FetchedValuesTest {
  private static final int LONG = Handover.MIN_BYTES;

  private final byte[] first = new byte[3 * LONG];
  private final byte[] second = new byte[3 * LONG];

  @Test
  @SuppressWarnings("ByteBufferBackingArray")
  void longValuesStayInTheirResponsesAsFarAsTheLimit() {
    new Random(1).nextBytes(first);
    new Random(2).nextBytes(second);
    List<ConsumerRecord<byte[], byte[]>> sent =
        List.of(
            record(0, "roof", ByteBuffer.wrap(first, 7, LONG).slice()),
            record(1, "mast", ByteBuffer.wrap(first, 7 + LONG, 400).slice()),
            record(2, "roof", ByteBuffer.wrap(second, 7, LONG).slice()),
            record(3, "mast", ByteBuffer.wrap(first, 2 * LONG, LONG).slice()),
            record(4, null, null));

    var fetched =
        new FetchedValues(5 * LONG)
            .limited(new RecordsBySplits<>(Map.of("iq-0", sent), Set.of("iq-1")));

    assertThat(fetched.finishedSplits()).containsExactly("iq-1");
    assertThat(fetched.nextSplit()).isEqualTo("iq-0");
    List<Integer> kept = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> expected : sent) {
      ConsumerRecord<byte[], byte[]> read = fetched.nextRecordFromSplit();
      assertThat(read.offset()).isEqualTo(expected.offset());
      assertThat(read.key()).isEqualTo(expected.key());
      assertThat(FetchedValues.value(read)).isEqualTo(FetchedValues.value(expected));
      kept.add(FetchedValues.value(read).array().length);
    }
    assertThat(fetched.nextRecordFromSplit()).isNull();
    assertThat(kept).containsExactly(first.length, 400, LONG, first.length, 0);
  }

  @SuppressWarnings("unchecked")
  private static ConsumerRecord<byte[], byte[]> record(long offset, String key, ByteBuffer value) {
    ConsumerRecord<byte[], ?> record =
        new ConsumerRecord<>("iq", 0, offset, key == null ? null : key.getBytes(UTF_8), value);
    return (ConsumerRecord<byte[], byte[]>) record;
  }
}
