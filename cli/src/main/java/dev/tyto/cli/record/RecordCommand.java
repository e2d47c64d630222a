package dev.tyto.cli.record;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.input.InputOptions;
import dev.tyto.cli.input.RadarOptions;
import dev.tyto.cli.kafka.KafkaOptions;
import dev.tyto.cli.output.Destination;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.settings.ArrayChoices;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.Text;
import dev.tyto.schemas.CpiReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tyto record}. */
@Command(
    description =
        "Saves a receiver's latest samples from Kafka as a SigMF recording, while the service runs. Give it the service's config file or radar options.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class RecordCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--receiver",
      paramLabel = "NAME",
      description = "Whose samples to save (default: the config file's only receiver, or default).")
  private @Nullable String name;

  @Option(
      names = "--last",
      paramLabel = "SECONDS",
      description = "How much to save (default: ${DEFAULT-VALUE}).")
  private String last = "60s";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "NAME",
      description = "Writes NAME.sigmf-meta, NAME.sigmf-data, and the settings as NAME.sigmf.conf.")
  private Path out = Path.of("");

  @Mixin private KafkaOptions kafka = new KafkaOptions();
  @Mixin private RadarOptions radar = new RadarOptions();

  @Override
  public void run() {
    Messages messages = new Messages(spec.commandLine().getErr());
    double seconds = Quantity.SECONDS.parse("--last", last, 0.01, 86_400);
    ReceiverSettings settings = radar.settings();
    String receiver =
        name == null ? new InputOptions().receiver(settings) : InputOptions.receiverName(name);
    RecordFiles files = RecordFiles.named(out);
    try (FileChannel scratch = files.scratch()) {
      Lookback held = new Lookback(receiver, settings.sourceOf(receiver), scratch);
      held.fetch(kafka.connection(), seconds);
      HeldStream stream = held.latest().orElseThrow(() -> nothingHeld(receiver, held));
      Optional<CpiReport> report = held.report(stream);
      Excerpt excerpt =
          new Excerpt(
              stream,
              elements(receiver, stream, settings),
              Stretch.last(
                  stream.usable(),
                  Math.round(seconds * stream.rateHz),
                  report.map(cpi -> (long) cpi.getSampleCount()).orElse(1L)));
      ReplaySettings replay =
          new ReplaySettings(settings.written(receiver), referenceChannel(receiver, settings));
      boolean knowsSettings = !replay.values().isEmpty();
      report.ifPresent(replay::takeCpi);
      held.state().ifPresent(replay::takeSites);
      replay.renumber(excerpt);
      files.write(receiver, excerpt, replay, scratch);
      tell(excerpt, seconds, messages);
      if (report.isEmpty()) {
        messages.warn(
            "The service has not reported on these samples, so a replay may cut other CPIs.");
      }
      if (!knowsSettings) {
        messages.say(
            "Kafka holds only the service's CPI and sites. If it has other radar options, add them to "
                + files.config()
                + ".");
      }
      messages.say(
          "Replay it with: tyto process %s --config %s"
              .formatted(quoted(files.meta()), quoted(files.config())));
    } catch (IOException e) {
      throw Destination.failure(files.data(), e);
    } catch (UncheckedIOException e) {
      throw Destination.failure(files.data(), Objects.requireNonNull(e.getCause()));
    }
  }

  private static BadInputException nothingHeld(String receiver, Lookback held) {
    List<String> others = held.senders().stream().filter(other -> !other.equals(receiver)).toList();
    return new BadInputException(
        "Kafka holds no samples of both antennas of %s%s."
            .formatted(
                Text.quote(receiver),
                others.isEmpty()
                    ? ""
                    : "; --receiver can pick " + Text.quote(String.join(", ", others))));
  }

  /** In the array's order, if the settings give one. */
  private static List<Integer> elements(
      String receiver, HeldStream stream, ReceiverSettings settings) {
    AntennaArray array = settings.forReceiver(receiver).array();
    if (array == null) {
      return List.copyOf(stream.elements.keySet());
    }
    if (array.channels().stream().noneMatch(stream.elements::containsKey)) {
      throw new BadInputException(
          "%s has sent none of the channels in --elements: give the settings that the service has."
              .formatted(Text.quote(receiver)));
    }
    return array.channels();
  }

  private static int referenceChannel(String receiver, ReceiverSettings settings) {
    return settings
        .text(receiver, "channels")
        .map(text -> ArrayChoices.referenceFirst(text, true).get(0))
        .orElse(0);
  }

  private static void tell(Excerpt excerpt, double seconds, Messages messages) {
    double rateHz = excerpt.stream().rateHz;
    Stretch whole = excerpt.whole();
    int gaps = excerpt.stretches().size() - 1;
    messages.say(
        String.format(
            Locale.ROOT,
            "Saved %.2f s of %d channels from %s, with %d samples lost in %d gap%s.",
            whole.count() / rateHz,
            excerpt.lanes().size(),
            excerpt.captures().get(0).time(),
            whole.count() - excerpt.samples(),
            gaps,
            gaps == 1 ? "" : "s"));
    List<Stretch> held = excerpt.stream().usable();
    if (whole.to() - held.get(0).from() < Math.round(seconds * rateHz)) {
      messages.warn(
          held.get(0).from() == 0
              ? "That is less than --last, since the receiver's stream began only then."
              : "That is less than --last, since Kafka holds no more: tyto up --retention keeps more.");
    }
    for (int channel : excerpt.patchy()) {
      messages.warn(
          "The element on channel " + channel + " lacks samples, which are saved as silence.");
    }
  }

  private static String quoted(Path file) {
    String text = file.toString();
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
