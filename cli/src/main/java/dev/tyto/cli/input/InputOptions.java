package dev.tyto.cli.input;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.io.Input;
import dev.tyto.io.source.InputRequest;
import dev.tyto.io.source.InputRequest.Channels;
import dev.tyto.job.window.ChunkCheck;
import dev.tyto.radar.settings.ArrayChoices;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.Spelling;
import dev.tyto.radar.settings.Text;
import java.io.File;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that name an input, and supply what it does not say. */
public final class InputOptions {
  private static final String DEFAULT_RECEIVER = "default";

  @Parameters(
      paramLabel = "INPUT",
      arity = "0..*",
      description =
          "A recording, - for standard input, or a receiver: heimdall://HOST, soapy://ARGUMENTS, rtltcp://HOST:PORT or zmq://HOST:PORT. send also takes blah2://HOST[:PORT].")
  private List<String> locations = new ArrayList<>();

  @Option(names = "--reference", paramLabel = "FILE", description = "The reference's own file.")
  private @Nullable String reference;

  @Option(
      names = "--surveillance",
      paramLabel = "FILE",
      description = "The surveillance channel's own file.")
  private @Nullable String surveillance;

  @Option(
      names = "--format",
      paramLabel = "TYPE",
      description = "cu8, ci8, ci16, cf32, another SigMF datatype, rspduo or usrp.")
  private @Nullable String format;

  @Option(names = "--rate", paramLabel = "HERTZ", description = "The sample rate, such as 2.4MHz.")
  private @Nullable String rate;

  @Option(
      names = "--frequency",
      paramLabel = "HERTZ",
      description = "The centre frequency, such as 602MHz.")
  private @Nullable String frequency;

  @Option(
      names = "--gain",
      paramLabel = "DB",
      description =
          "For soapy:// and rtltcp://: 30, or 20/35 by channel, or LNA=20,VGA=8 by stage.")
  private @Nullable String gain;

  @Option(
      names = "--channels",
      paramLabel = "R,S",
      description =
          "The reference and the surveillance channel, from 0 (default: 0,1). With --elements, R is enough.")
  private @Nullable String channels;

  @Option(
      names = "--channel-count",
      paramLabel = "N",
      description =
          "How many channels a raw file interleaves (default: 2 for one file, and 1 each for several).")
  private @Nullable Integer channelCount;

  @Option(
      names = "--block-samples",
      paramLabel = "N",
      description = "For a raw file whose channels alternate in blocks: their length.")
  private @Nullable Integer blockSamples;

  @Option(
      names = "--start-time",
      paramLabel = "TIME",
      description = "When the first sample was taken, such as 2026-01-31T12:00:00Z, or now.")
  private @Nullable String startTime;

  @Option(
      names = "--receiver",
      paramLabel = "NAME",
      description =
          "The receiver's name in reports and in the config file (default: the file's only receiver, or default).")
  private @Nullable String receiver;

  /** The input that the config file gives this receiver. */
  public static InputOptions of(String receiver) {
    InputOptions options = new InputOptions();
    options.receiver = receiver;
    return options;
  }

  /** The receivers whose settings name an input. */
  public static List<String> configured(ReceiverSettings settings) {
    Set<String> names =
        settings.sources().isEmpty() ? Set.of(DEFAULT_RECEIVER) : settings.sources();
    return names.stream().filter(name -> settings.text(name, "input").isPresent()).toList();
  }

  /** A typed name as reports and config files have it, however the shell spelled its accents. */
  public static String receiverName(String typed) {
    ChunkCheck.checkName("receiver", typed);
    return Normalizer.normalize(typed, Normalizer.Form.NFC);
  }

  /**
   * The name that was given, or else that of the config file's only receiver with samples of its
   * own.
   */
  public String receiver(ReceiverSettings settings) {
    if (receiver != null) {
      return receiverName(receiver);
    }
    Set<String> known = settings.sources();
    if (known.size() > 1 && !known.contains(DEFAULT_RECEIVER)) {
      throw new BadInputException(
          "The config file has settings for %s: pick one with --receiver."
              .formatted(Text.quote(String.join(", ", known))));
    }
    return known.size() == 1 ? known.iterator().next() : DEFAULT_RECEIVER;
  }

  public @Nullable String givenReceiver() {
    return receiver == null ? null : receiverName(receiver);
  }

  /** Unless an input was named, takes the one in the receiver's settings. */
  public void takeInputFrom(ReceiverSettings settings) {
    if (!hasInput()) {
      receiver = receiver(settings);
      locations = settings.text(receiver, "input").map(InputOptions::split).orElse(List.of());
    }
  }

  public boolean hasInput() {
    return !locations.isEmpty() || reference != null || surveillance != null;
  }

  /**
   * The settings with {@code --channels} laid over them, which says what an array's reference is.
   */
  public ReceiverSettings over(ReceiverSettings settings) {
    return channels == null ? settings : settings.with(Map.of("channels", channels));
  }

  /** Finds out what the input is. The config file supplies what the options leave out. */
  public Input recognise(ReceiverSettings settings, Consumer<String> warnings) {
    return recognise(settings, null, warnings);
  }

  /** The same, for a command that takes {@code --elements} without the array's shape. */
  public Input recognise(
      ReceiverSettings settings, @Nullable String elements, Consumer<String> warnings) {
    String name = receiver(settings);
    if (!settings.receivers().isEmpty()
        && !settings.receivers().contains(name)
        && !settings.sources().contains(name)) {
      warnings.accept(
          "The config file has no [%s], so only its general settings apply%s"
              .formatted(
                  name,
                  Spelling.nearest(name, settings.receivers())
                      .map(near -> "; did you mean " + Text.quote(near) + "?")
                      .orElse(".")));
    }
    takeInputFrom(settings);
    InputRequest request =
        new InputRequest(
            locations(),
            either(format, settings.text(name, "format")).orElse(null),
            hertz("--rate", either(rate, settings.text(name, "rate"))),
            hertz("--frequency", either(frequency, settings.text(name, "frequency"))),
            wanted(
                either(channels, settings.text(name, "channels")),
                either(elements, settings.text(name, "elements"))),
            channelCount,
            blockSamples,
            startTime,
            either(gain, settings.text(name, "gain")).orElse(null));
    return Input.of(request, new SettingsNotation(), warnings);
  }

  /** What the user named, the reference first. */
  public List<String> locations() {
    if (reference == null && surveillance == null) {
      if (locations.isEmpty()) {
        throw new BadInputException(
            "Name an input: a recording (tyto simulate makes one), -, a receiver such as heimdall://HOST, or --reference and --surveillance.");
      }
      return locations;
    }
    if (reference == null || surveillance == null || !locations.isEmpty()) {
      throw new BadInputException(
          "Give either one INPUT, or both --reference and --surveillance and no INPUT.");
    }
    return List.of(reference, surveillance);
  }

  /** The setting input as locations. An address's arguments and a lone path may hold spaces. */
  private static List<String> split(String input) {
    if (input.contains("://")) {
      return List.of(input.split("[,\\s]+(?=\\w+://)"));
    }
    return input.isBlank()
        ? List.of()
        : new File(input).exists() ? List.of(input) : List.of(input.split(",?\\s+"));
  }

  private static Optional<String> either(@Nullable String option, Optional<String> configured) {
    return option != null ? Optional.of(option) : configured;
  }

  private static @Nullable Double hertz(String name, Optional<String> text) {
    return text.map(value -> Quantity.HERTZ.parse(name, value)).orElse(null);
  }

  private static @Nullable Channels wanted(Optional<String> channels, Optional<String> elements) {
    Optional<List<Integer>> given =
        channels.map(text -> ArrayChoices.referenceFirst(text, elements.isPresent()));
    if (elements.isPresent()) {
      return new Channels(
          given.map(numbers -> numbers.get(0)).orElse(0),
          ArrayChoices.elements("--elements", elements.get()));
    }
    return given.map(pair -> new Channels(pair.get(0), pair.get(1))).orElse(null);
  }
}
