package dev.tyto.cli.simulate;

import static dev.tyto.radar.settings.Quantity.COUNT;
import static dev.tyto.radar.settings.Quantity.HERTZ;
import static dev.tyto.radar.settings.Quantity.SECONDS;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.Spelling;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tyto simulate}. */
@Command(
    description = "Makes a SigMF recording of simulated aircraft, with its truth.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class SimulateCommand implements Runnable {
  private static final double MAX_CLOCK_PPM = 1000;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--out",
      paramLabel = "NAME",
      required = true,
      description = "Writes NAME.sigmf-meta, NAME.sigmf-data and NAME.truth.json.")
  private Path out = Path.of("");

  @Option(
      names = "--scene",
      paramLabel = "KIND",
      description =
          "dvb-t (the default), dab, slice (2.4 MHz of DVB-T), noise, ofdm, sky, fm, network, gain-steps or array.")
  private String kind = Preset.DVB_T.label();

  @Option(names = "--seconds", paramLabel = "SECONDS", description = "The length (default: 2).")
  private String seconds = "2";

  @Option(names = "--aircraft", paramLabel = "N", description = "How many (default: 4).")
  private String aircraft = Integer.toString(Preset.DEFAULT_AIRCRAFT);

  @Option(names = "--seed", paramLabel = "N", description = "Picks the scene (default: 1).")
  private long seed = 1;

  @Option(names = "--rate", paramLabel = "HERTZ", description = "The receiver's sample rate.")
  private @Nullable String rate;

  @Option(names = "--format", paramLabel = "TYPE", description = "cf32, ci16, ci8 or cu8.")
  private @Nullable String format;

  @Option(
      names = "--offset",
      paramLabel = "HERTZ",
      description = "Where the broadcast's centre lies in the capture.")
  private @Nullable String offset;

  @Option(names = "--clock-ppm", paramLabel = "PPM", description = "The sample clock's error.")
  private @Nullable Double clockPpm;

  @Option(
      names = "--skew",
      paramLabel = "SAMPLES",
      description = "How much later the surveillance channel is.")
  private @Nullable String skew;

  @Override
  public void run() {
    Messages messages = new Messages(spec.commandLine().getErr());
    Preset preset = Preset.labelled(kind);
    Scene usual = preset.scene(seed, (int) COUNT.parse("--aircraft", aircraft, 0, 100));
    Scene scene = usual.with(receiver(usual.receiver()));
    double length = SECONDS.parse("--seconds", seconds, 1e-3, 86_400);
    SceneFiles files = SceneFiles.named(out);
    files.write(
        scene,
        Math.round(length * scene.receiver().sampleRateHz()),
        share -> {
          if (messages.progressIsDue()) {
            messages.progress((int) (100 * share) + "% of " + SECONDS.format(length));
          }
        });
    messages.say(
        "Wrote %s and its truth. Next: tyto process %s %s"
            .formatted(
                files.data(),
                files.meta(),
                String.join(" ", SceneOptions.typed(SceneOptions.of(scene))))
            .strip());
  }

  private Scene.Receiver receiver(Scene.Receiver usual) {
    double rateHz = rate == null ? usual.sampleRateHz() : HERTZ.parse("--rate", rate, 1e5, 1e8);
    if (clockPpm != null && !(Math.abs(clockPpm) <= MAX_CLOCK_PPM)) {
      throw new BadInputException("--clock-ppm must be from -1000 to 1000, not " + clockPpm + ".");
    }
    return new Scene.Receiver(
        rateHz,
        format == null
            ? usual.format()
            : Spelling.choice(
                "--format",
                format.replaceFirst("(?i)_le$", ""),
                List.of(SampleFormat.values()),
                each -> each.label().replace("_le", "")),
        offset == null ? usual.offsetHz() : HERTZ.parse("--offset", offset, -rateHz, rateHz),
        clockPpm == null ? usual.clockPpm() : clockPpm,
        usual.dcDb(),
        skew == null ? usual.skewSamples() : (int) COUNT.parse("--skew", skew, -1e7, 1e7));
  }
}
