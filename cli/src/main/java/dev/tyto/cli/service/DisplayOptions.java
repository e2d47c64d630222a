package dev.tyto.cli.service;

import dev.tyto.cli.console.Messages;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.display.Display;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.topics.Connection;
import java.io.IOException;
import java.net.InetSocketAddress;
import picocli.CommandLine.Option;

/** The options that say where the display listens. */
final class DisplayOptions {
  static final int USUAL_PORT = 3000;

  @Option(
      names = "--display-listen",
      paramLabel = "ADDRESS",
      description =
          "Where the display listens: 0.0.0.0 shows it to the network, read-only and without any"
              + " password (default: ${DEFAULT-VALUE}).")
  private String listen = Ports.LOOPBACK;

  @Option(
      names = "--display-port",
      paramLabel = "PORT",
      description = "For the page, the API and /metrics; 0 is any (default: ${DEFAULT-VALUE}).")
  private int port;

  DisplayOptions(int defaultPort) {
    port = defaultPort;
  }

  /** Refuses an address that cannot be had, before anything slow is started. */
  void check() {
    Ports.claim(listen, port, "--display-port");
  }

  /** Starts the display, and says where it is. */
  Display start(Connection kafka, ReceiverSettings settings, Messages messages) throws IOException {
    InetSocketAddress address = new InetSocketAddress(listen, port);
    Display display = new Display(address, kafka, settings);
    boolean everywhere = address.getAddress().isAnyLocalAddress();
    String host = everywhere ? Ports.LOOPBACK : Ports.bracketed(listen);
    messages.say(
        "Display: http://%s:%s/%s"
            .formatted(host, display.port(), everywhere ? " (and on every other address)" : ""));
    return display;
  }
}
