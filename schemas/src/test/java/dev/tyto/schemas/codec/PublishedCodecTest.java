package dev.tyto.schemas.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.NetworkReport;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.Reject;
import dev.tyto.schemas.TrackReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedCodecTest {
  static Stream<Arguments> topics() {
    return Stream.of(
        Arguments.of(PublishedCodec.REPORTS, new CpiReport(), "d51631bc77fbc91d"),
        Arguments.of(PublishedCodec.TRACKS, new TrackReport(), "b54fd21990982e57"),
        Arguments.of(PublishedCodec.MAPS, new MapImage(), "c853c6dcc964b296"),
        Arguments.of(PublishedCodec.REJECTS, new Reject(), "9ec53137773756a8"),
        Arguments.of(PublishedCodec.POSITIONS, new Position(), "9d7cd623b7e20036"),
        Arguments.of(PublishedCodec.NETWORKS, new NetworkReport(), "ddcb8b4b19763915"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("topics")
  <T extends SpecificRecordBase> void theFirstReleaseReadsTheValueAndTodaysReadsEverything(
      PublishedCodec<T> codec, T example, String fingerprint) throws IOException {
    Schema today = example.getSchema();
    for (Object random : new RandomData(today, 30, 5)) {
      T record =
          new RecordCodec<>(example)
              .decode(new BinaryMessageEncoder<>(new GenericData(), today).encode(random).array());
      Published published = codec.encode(record);
      GenericRecord old =
          new BinaryMessageDecoder<GenericRecord>(new GenericData(), codec.frozen())
              .decode(published.value());

      assertThat(HexFormat.of().formatHex(published.value(), 2, 10)).isEqualTo(fingerprint);
      String key = today.getField("receiver") == null ? "network" : "receiver";
      assertThat(old.get(key)).hasToString((String) record.get(key));
      assertThat(codec.decode(published)).isEqualTo(record);
    }
  }

  @Test
  void aRecordOfTheFirstReleaseIsPublishedAsItWasWithoutAHeader() throws IOException {
    Published again = PublishedCodec.REPORTS.encode(PublishedCodec.REPORTS.decode(stored("")));

    assertThat(again.value()).isEqualTo(stored("").value());
    assertThat(again.additions()).isEmpty();
  }

  @Test
  void aLaterReleasesAdditionsArePassedOver() throws IOException {
    CpiReport report =
        PublishedCodec.REPORTS.decode(
            stored(
                """
            {"network": "a", "solver": {"restarts": [1]},
             "candidates": [{"rangeM": 7, "rangeRateMps": 1, "dopplerHz": -2, "snrDb": 9, "rangeStdM": null,
                 "rangeRateStdMps": 1, "correlation": 0, "bearingDeg": 12.5}]}"""));

    assertThat(report.getCandidates())
        .singleElement()
        .satisfies(
            one -> {
              assertThat(one.getRangeM()).isEqualTo(7);
              assertThat(one.getRangeStdM()).isNaN();
            });
    report.setCandidates(List.of());
    report.setTroubles(List.of());
    report.setChannels(List.of());
    assertThat(report).isEqualTo(PublishedCodec.REPORTS.decode(stored("")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{",
        "[]",
        "null",
        "{\"candidates\": 3}",
        "{\"candidates\": [{}]}",
        "{\"cpi\": \"x\"}"
      })
  void aDamagedHeaderIsNamed(String additions) {
    assertThatThrownBy(() -> PublishedCodec.REPORTS.decode(stored(additions)))
        .isInstanceOf(BadRecordException.class)
        .hasMessage("The record's header tyto.additions does not fit a CpiReport.");
  }

  private static Published stored(String additions) throws IOException {
    return new Published(
        Files.readAllBytes(Path.of("src/test/resources/records/CpiReport-d51631bc77fbc91d.avro")),
        additions);
  }
}
