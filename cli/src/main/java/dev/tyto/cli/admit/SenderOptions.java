package dev.tyto.cli.admit;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.embedded.Listener;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.radar.settings.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that open the embedded broker to admitted senders. */
public final class SenderOptions {
  private static final int USUAL_PORT = 9093;

  @Option(
      names = "--senders-listen",
      paramLabel = "ADDRESS",
      description = "Where Kafka also listens, with TLS, for the senders that tyto admit lets in.")
  private @Nullable String listen;

  @Option(
      names = "--senders-port",
      paramLabel = "PORT",
      description = "Their port (default: 9093).")
  private @Nullable Integer port;

  @Option(
      names = "--senders-host",
      paramLabel = "NAME",
      description =
          "How senders reach this machine (default: that address, or for 0.0.0.0 the host's name).")
  private @Nullable String host;

  /** Refuses what is wrong before anything slow is started. */
  public void check(boolean ownKafka) {
    if (listen == null && (port != null || host != null)) {
      throw new BadInputException("--senders-port and --senders-host need --senders-listen.");
    }
    if (listen != null && ownKafka) {
      throw new BadInputException(
          "--senders-listen is for the embedded broker; your own Kafka has its own users.");
    }
    if (host != null && !host.matches("[A-Za-z0-9._-]+|\\[?[0-9A-Fa-f.]*(:[0-9A-Fa-f.]*){2,7}]?")) {
      throw new BadInputException(
          "--senders-host needs a name or an address, without a port, not %s."
              .formatted(Text.quote(host)));
    }
  }

  /**
   * The senders' listener, if there is to be one, with its key in the data folder.
   *
   * @param kafkaPort the broker's other port
   */
  public List<Listener> listeners(Path data, String prefix, int kafkaPort)
      throws IOException, InterruptedException {
    if (listen == null) {
      return List.of();
    }
    int bound = Ports.claim(listen, port == null ? USUAL_PORT : port, "--senders-port");
    if (bound == kafkaPort) {
      throw new BadInputException("--senders-port must differ from --kafka-port.");
    }
    String address = Ports.advertised(host == null ? listen : host, bound);
    return List.of(SenderListener.prepare(data, prefix, listen, bound, address));
  }
}
