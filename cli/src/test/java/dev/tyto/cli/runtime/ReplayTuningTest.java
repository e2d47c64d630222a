package dev.tyto.cli.runtime;

import static org.apache.kafka.common.config.TopicConfig.FILE_DELETE_DELAY_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.schemas.codec.Limits;
import dev.tyto.topics.Topic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReplayTuningTest {
  /** The sender waits only after a set: a reference and the largest array. */
  private static final int CHUNKS_PER_SET = 9;

  @ParameterizedTest
  @EnumSource(names = {"REFERENCE", "SURVEILLANCE"})
  void retentionKeepsEverySampleThatCanBeUnread(Topic topic) {
    assertThat(setting(topic, RETENTION_BYTES_CONFIG))
        .isGreaterThan(ReplayTuning.AHEAD_BYTES + (long) CHUNKS_PER_SET * Limits.LONG_BATCH_BYTES);
  }

  @ParameterizedTest
  @EnumSource(names = {"DETECTIONS", "TRACKS", "MAPS", "POSITIONS", "REJECTS"})
  void theOutputsOutlastTheSamples(Topic topic) {
    assertThat(setting(topic, RETENTION_BYTES_CONFIG))
        .isGreaterThanOrEqualTo(4 * setting(Topic.REFERENCE, RETENTION_BYTES_CONFIG));
    assertThat(setting(topic, FILE_DELETE_DELAY_MS_CONFIG)).isPositive();
  }

  private static long setting(Topic topic, String name) {
    return Long.parseLong(ReplayTuning.TOPICS.settings(topic).get(name));
  }
}
