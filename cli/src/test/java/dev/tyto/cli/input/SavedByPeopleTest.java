package dev.tyto.cli.input;

import static dev.tyto.cli.input.Capture.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Invocation;
import dev.tyto.io.source.Description;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Metadata and config files, as editors, shells and people save them. */
class SavedByPeopleTest {
  private static final String META =
      """
      {"global": {"core:datatype": "ci16_le", "core:sample_rate": 2400000,
                  "core:num_channels": 2, "core:dataset": "tôit à.dat"},
       "captures": [{"core:sample_start": 0, "core:frequency": 602000000,
                     "core:datetime": "2026-01-31T13:04:05Z"}]}
      """;
  private static final String CONFIG =
      """
      # The roof.
      waveform = dvb-t
      cpi = 0.5

      [tôit]
      max-range = 50000
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeTheDataset() {
    write(folder.resolve("tôit à.dat"), new byte[800]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void anyEncodingWithAnyLineEndReadsTheSame(String encoding) {
    Charset charset = Charset.forName(encoding);
    for (String mark : new String[] {"", encoding.startsWith("UTF") ? "\uFEFF" : ""}) {
      for (String end : new String[] {"\n", "\r\n", "\r"}) {
        assertRead(write(meta(), (mark + META.replace("\n", end)).getBytes(charset)));
        assertSet(write(config(), (mark + CONFIG.replace("\n", end)).getBytes(charset)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2400000              | "2400000"
          2400000              | 2.4E+6
          2400000              | "2.4 MS/s"
          2400000              | "2,4 MHz"
          602000000            | "602MHz"
          602000000            | "602,000,000"
          602000000            | "602 000 000 Hz"
          : 2,                 | : "2",
          : 2,                 | : 2.0,
          ci16_le              | CI16_LE
          }]}                  | },],}
          2026-01-31T13:04:05Z | 2026-01-31 13:04:05
          2026-01-31T13:04:05Z | 2026-01-31T14:04:05.000+01:00
          2026-01-31T13:04:05Z | 20260131T130405Z
          2026-01-31T13:04:05Z | 31.01.2026 13:04:05
          2026-01-31T13:04:05Z | 1/31/2026 1:04:05 PM
          2026-01-31T13:04:05Z | Sat, 31 Jan 2026 13:04:05 GMT
          2026-01-31T13:04:05Z | Sat Jan 31 13:04:05 UTC 2026
          2026-01-31T13:04:05Z | 1769864645
          2026-01-31T13:04:05Z | 1769864645000
          """)
  void otherSpellingsInMetadataReadTheSame(String clean, String other) {
    assertThat(META).contains(clean);
    assertRead(write(meta(), META.replace(clean, other)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cpi = 0.5 | CPI: 500 ms
          cpi = 0.5 | --cpi 0,5
          cpi = 0.5 | cpi="0.5"  # half a second
          dvb-t     | DVBT
          dvb-t     | ｄｖｂ－ｔ
          max-range | max_range
          50000     | 50 km
          """)
  void otherSpellingsInAConfigFileReadTheSame(String clean, String other) {
    assertThat(CONFIG).contains(clean);
    assertSet(write(config(), CONFIG.replace(clean, other)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-01-31T13:04:05Z | 01/02/2026 13:04 | day or the month | --start-time
          2400000              | "2,400"          | thousands        | 2400 or 2.400
          2400000              | 2.4              | 2.4 Hz           | --rate
          602000000            | 602              | 602              | --frequency
          ci16_le              | int16            | 'int16'          | --format
          : 2,                 | : 2, "core:num_channels": 4, | twice | keep one
          }]}                  | }]               | not valid JSON   | line
          """)
  void anAmbiguousFileIsRefusedWithItsCauseAndTheCure(
      String clean, String other, String cause, String cure) {
    Path file = write(meta(), META.replace(clean, other));

    assertThat(Invocation.of("process", file).refusal()).contains(cause, cure);
  }

  @Test
  void oneByteFromAnotherEncodingDoesNotSpoilTheAccents() {
    assertSet(write(config(), CONFIG.getBytes(UTF_8), new byte[] {'#', (byte) 0xb0, (byte) 0xe9}));
  }

  @Test
  void anUnknownKeyOrOptionSuggestsTheNearest() {
    Path file = write(config(), "waveform = dab\nmax-rnage = 5km\n");

    assertThat(Invocation.of("process", meta(), "--config", file).refusal())
        .contains("line 2", "did you mean max-range?");
    assertThat(Invocation.of("process", meta(), "--wavefrom", "dab").refusal())
        .contains("did you mean --waveform?");
  }

  @Test
  void optionsWinOverTheConfigFileAndBothOverTheMetadata() {
    write(meta(), META);
    write(config(), "rate = 2MHz\nfrequency = 100MHz\ncpi = 1\n");
    Opened opened = Opened.with(meta(), "--config", config(), "--frequency=98MHz", "--cpi=2");

    assertThat(opened.input().description().sampleRateHz()).isEqualTo(2e6);
    assertThat(opened.input().description().frequencyHz()).isEqualTo(98e6);
    assertThat(opened.settings().forReceiver("any").cpiSeconds()).isEqualTo(2);
  }

  @Test
  void aConfigFileForSeveralReceiversNeedsOneToBeNamed() {
    write(meta(), META);
    write(config(), "[north]\ncpi = 1\n[south]\ncpi = 2\n");
    Opened mistyped = Opened.with(meta(), "--config", config(), "--receiver", "soutj");
    mistyped.input();

    assertThat(Invocation.of("process", meta(), "--config", config()).refusal())
        .contains("north, south", "--receiver");
    assertThat(mistyped.warnings).singleElement().asString().contains("did you mean 'south'?");
  }

  @Test
  void metadataPastTheLimitsIsRefused() {
    assertThat(Invocation.of("process", write(meta(), "{\"a\":" + "[".repeat(100_000))).refusal())
        .contains("64 levels");
    assertThat(Invocation.of("process", write(meta(), "{\"a\":[" + "0,".repeat(600_000))).refusal())
        .contains("500000 values");
    assertThat(Invocation.of("process", write(meta(), new byte[(64 << 20) + 1])).refusal())
        .contains("64 MiB");
    assertThat(
            Invocation.of("process", "-", "--config", write(config(), new byte[5 << 20])).refusal())
        .contains("4 MiB");
  }

  private Path meta() {
    return folder.resolve("capture.sigmf-meta");
  }

  private Path config() {
    return folder.resolve("tyto.conf");
  }

  private static void assertRead(Path meta) {
    Description input = Opened.with(meta).input().usable();
    assertThat(input.sampleRateHz()).isEqualTo(2.4e6);
    assertThat(input.frequencyHz()).isEqualTo(602e6);
    assertThat(input.samples()).isEqualTo(100);
    assertThat(input.start()).isEqualTo(Instant.parse("2026-01-31T13:04:05Z"));
  }

  private static void assertSet(Path config) {
    RadarSettings radar = Opened.with("--config", config).settings().forReceiver("tôit");
    assertThat(radar.waveform()).isEqualTo(Waveform.DVB_T);
    assertThat(radar.cpiSeconds()).isEqualTo(0.5);
    assertThat(radar.maxRangeM()).isEqualTo(50e3);
  }
}
