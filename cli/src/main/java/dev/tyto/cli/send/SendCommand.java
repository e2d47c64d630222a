package dev.tyto.cli.send;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.console.Stop;
import dev.tyto.cli.input.ConfigOption;
import dev.tyto.cli.input.InputOptions;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.cli.kafka.KafkaOptions;
import dev.tyto.cli.network.AdsbFeed;
import dev.tyto.cli.network.Blah2Node;
import dev.tyto.cli.network.Feeder;
import dev.tyto.cli.network.Feeders;
import dev.tyto.io.ChunkSource;
import dev.tyto.io.Input;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.Text;
import dev.tyto.topics.Partitions;
import dev.tyto.topics.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tyto send}. */
@Command(
    description =
        "Publishes a live receiver, or a recording at its own pace, to the IQ topics; or a blah2 node's detections, or ADS-B.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class SendCommand implements Callable<Integer> {
  private static final Duration CHECK_EVERY = Duration.ofMillis(50);

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private InputOptions options = new InputOptions();
  @Mixin private ConfigOption config = new ConfigOption();
  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Option(
      names = "--elements",
      paramLabel = "A,B,...",
      description = "An array's channels, such as 1,2,3,4. The job needs them too, with its shape.")
  private @Nullable String elements;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description = "How much faster than the air, or max for no pauses (default for files: 1).")
  private @Nullable String speed;

  @Option(
      names = "--bits",
      paramLabel = "8|16",
      description = "Sends I and Q with at most so many bits.")
  private @Nullable String bits;

  @Option(
      names = "--band",
      paramLabel = "HERTZ",
      description = "Sends only a band of this width, such as 1.6MHz, at a lower sample rate.")
  private @Nullable String band;

  @Option(
      names = "--band-centre",
      paramLabel = "HERTZ",
      description = "That band's centre, such as 225.648MHz (default: the capture's).")
  private @Nullable String bandCentre;

  @Option(
      names = "--adsb",
      paramLabel = "ADDRESS",
      description =
          "Sends ADS-B instead, from readsb's or tar1090's address, or its aircraft.json.")
  private @Nullable String adsb;

  @Override
  public Integer call() throws Exception {
    Messages messages = new Messages(spec.commandLine().getErr());
    Double factor = speed == null ? null : factor(speed);
    Map<String, String> less = new HashMap<>();
    less.put("bits", bits);
    less.put("band", band);
    less.put("band-centre", bandCentre);
    less.values().removeIf(Objects::isNull);
    ReceiverSettings settings = config.settings(less);
    if (adsb != null) {
      if (options.hasInput()) {
        throw new BadInputException("tyto send takes an input or --adsb: run it once for each.");
      }
      return poll(new AdsbFeed(adsb, kafka.connection(), messages));
    }
    options.takeInputFrom(settings);
    if (options.hasInput() && Blah2Node.names(options.locations().get(0))) {
      return poll(
          new Blah2Node(
              options.locations(),
              options.givenReceiver(),
              settings,
              kafka.connection(),
              messages));
    }
    String receiver = options.receiver(settings);
    Reduction reduction = Reduction.of(settings, receiver);
    Input input = options.recognise(settings, elements, messages::warn);
    double usual = input.usable().live() ? Double.POSITIVE_INFINITY : 1;
    try (ChunkPublisher publisher = new ChunkPublisher(kafka.connection());
        Stop stop = new Stop()) {
      ChunkSource source = input.openAsNew(receiver, null);
      Sender sender = new Sender(source, new Reducer(reduction, publisher::publish), messages);
      Pacer pacer = new Pacer(factor == null ? usual : factor);
      Future<Boolean> sending = sender.start(pacer);
      while (!sending.isDone() && !stop.await(CHECK_EVERY)) {
        sender.showProgress();
      }
      sender.end();
      publisher.flush();
      if (!stop.isAsked()) {
        sending.get();
      }
      messages.say(sender.summary(receiver));
      return stop.exitCode();
    }
  }

  /** Runs a feeder until it fails or the user stops it. */
  private int poll(Feeder feeder) throws InterruptedException {
    Partitions.of(kafka.connection(), Topic.OBSERVATIONS);
    try (Stop stop = new Stop();
        Feeders running = new Feeders(List.of(feeder))) {
      while (!stop.await(CHECK_EVERY)) {
        running.check();
      }
      return stop.exitCode();
    }
  }

  private static double factor(String text) {
    if (text.equalsIgnoreCase("max")) {
      return Double.POSITIVE_INFINITY;
    }
    if (text.matches("[0-9]{0,6}[.]?[0-9]{1,6}x?")) {
      double factor = Double.parseDouble(text.replace("x", ""));
      if (factor > 0) {
        return factor;
      }
    }
    throw new BadInputException(
        "--speed needs max or a factor over 0, such as 2, not " + Text.quote(text) + ".");
  }
}
