package dev.tyto.cli.send;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.input.InputOptions;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.cli.network.Blah2Node;
import dev.tyto.cli.network.Feeder;
import dev.tyto.io.ChunkSource;
import dev.tyto.io.Input;
import dev.tyto.io.source.InputException;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Text;
import dev.tyto.topics.BrokerException;
import dev.tyto.topics.Connection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/**
 * Sends the input that a receiver's settings name, from inside the service. One that cannot be
 * opened is tried again and again, since after a power cut it may well come up last.
 */
public final class ConfiguredSender implements Feeder {
  private static final long RETRY_MILLIS = 2_000;

  private final String receiver;
  private final ReceiverSettings settings;
  private final Connection kafka;
  private final Messages messages;
  private String toldFailure = "";

  /** Whether a recording has begun, which a second try would send again. */
  private boolean replaying;

  private ConfiguredSender(
      String receiver, ReceiverSettings settings, Connection kafka, Messages messages) {
    this.receiver = receiver;
    this.settings = settings;
    this.kafka = kafka;
    this.messages = messages;
  }

  /** Refuses an input that two receivers name, before anything slow is started. */
  public static void check(ReceiverSettings settings) {
    Map<String, String> users = new HashMap<>();
    for (String receiver : InputOptions.configured(settings)) {
      InputOptions.receiverName(receiver);
      Reduction.of(settings, receiver);
      String other = users.put(input(receiver, settings), receiver);
      if (other != null) {
        throw new BadInputException(
            "%s and %s have the same input: give each its own under its [heading], or one samples-from."
                .formatted(Text.quote(other), Text.quote(receiver)));
      }
    }
  }

  /** A feeder for each receiver that has an input. */
  public static List<Feeder> all(ReceiverSettings settings, Connection kafka, Messages messages) {
    return InputOptions.configured(settings).stream()
        .<Feeder>map(
            receiver ->
                Blah2Node.names(input(receiver, settings))
                    ? new Blah2Node(
                        List.of(input(receiver, settings)), receiver, settings, kafka, messages)
                    : new ConfiguredSender(receiver, settings, kafka, messages))
        .toList();
  }

  @Override
  public void run() throws InterruptedException {
    while (true) {
      try {
        send();
        return;
      } catch (InputException | SettingsException | BadInputException | BrokerException failure) {
        String sentence = String.valueOf(failure.getMessage());
        if (Thread.currentThread().isInterrupted()) {
          return;
        }
        if (replaying) {
          warn(sentence);
          return;
        }
        if (!sentence.equals(toldFailure)) {
          warn(sentence + " Trying again until it works.");
        }
        toldFailure = sentence;
      }
      Thread.sleep(RETRY_MILLIS);
    }
  }

  private static String input(String receiver, ReceiverSettings settings) {
    return settings.text(receiver, "input").orElseThrow();
  }

  private void send() throws InterruptedException {
    Input input = InputOptions.of(receiver).recognise(settings, this::warn);
    ChunkSource source = input.openAsNew(receiver, null);
    try (ChunkPublisher publisher = publisherFor(source)) {
      replaying = !input.usable().live();
      Sender sender =
          new Sender(
              source, new Reducer(Reduction.of(settings, receiver), publisher::publish), messages);
      messages.say("Receiver '%s': sending %s.".formatted(receiver, input(receiver, settings)));
      toldFailure = "";
      Future<Boolean> sending = sender.start(new Pacer(replaying ? 1 : Double.POSITIVE_INFINITY));
      try {
        sending.get();
      } catch (ExecutionException failed) {
        throw failed.getCause() instanceof RuntimeException cause
            ? cause
            : new IllegalStateException(failed);
      } finally {
        sender.end();
        sending.cancel(true);
        messages.say(sender.summary(receiver));
      }
    }
  }

  /** A sender closes its source, but without a publisher there will be no sender. */
  private ChunkPublisher publisherFor(ChunkSource source) {
    try {
      return new ChunkPublisher(kafka);
    } catch (RuntimeException e) {
      source.close();
      throw e;
    }
  }

  private void warn(String sentence) {
    messages.warn(receiver + ": " + sentence);
  }
}
