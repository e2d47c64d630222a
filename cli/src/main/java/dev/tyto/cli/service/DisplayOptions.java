package dev.tyto.cli.service;

import dev.tyto.cli.console.Messages;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.input.TileOptions;
import dev.tyto.display.Display;
import dev.tyto.display.web.Password;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.topics.Connection;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where the display listens. */
final class DisplayOptions {
  static final int USUAL_PORT = 3000;

  @Option(
      names = "--display-listen",
      paramLabel = "ADDRESS",
      description =
          "Where the display listens: 0.0.0.0 shows it to the network, read-only (default: ${DEFAULT-VALUE}).")
  private String listen = Ports.LOOPBACK;

  @Option(
      names = "--display-port",
      paramLabel = "PORT",
      description = "For the page, the API and /metrics; 0 is any (default: ${DEFAULT-VALUE}).")
  private int port;

  @Option(
      names = "--display-password-file",
      paramLabel = "FILE",
      description =
          "The display asks for this file's one line (default: $TYTO_DISPLAY_PASSWORD, or none).")
  private @Nullable Path passwordFile;

  @Mixin private TileOptions tiles = new TileOptions();

  @Option(
      names = "--basestation-port",
      paramLabel = "PORT",
      description = "Also serves the positions as BaseStation lines, usually on 30003; 0 is any.")
  private @Nullable Integer baseStationPort;

  @Option(
      names = "--basestation-listen",
      paramLabel = "ADDRESS",
      description =
          "Where those lines are served, without any password (default: ${DEFAULT-VALUE}).")
  private String baseStationListen = Ports.LOOPBACK;

  /** Read once, since the file may be a pipe. */
  private @Nullable Password password;

  DisplayOptions(int defaultPort) {
    port = defaultPort;
  }

  /** Refuses an address that cannot be had, before anything slow is started. */
  void check() {
    Ports.claim(listen, port, "--display-port");
    if (baseStationPort != null) {
      Ports.claim(baseStationListen, baseStationPort, "--basestation-port");
    }
    tiles.tiles();
    password = DisplayPassword.from(passwordFile, System.getenv(DisplayPassword.VARIABLE));
  }

  /** Starts the display, and says where it is. */
  Display start(Connection kafka, ReceiverSettings settings, Messages messages) throws IOException {
    InetSocketAddress address = new InetSocketAddress(listen, port);
    Display display = new Display(address, kafka, settings, tiles.tiles(), password);
    if (password == null && Ports.isBeyondLoopback(listen)) {
      messages.warn(
          "Whoever reaches the display can see it; --display-password-file asks for a password.");
    }
    boolean everywhere = address.getAddress().isAnyLocalAddress();
    String host = everywhere ? Ports.LOOPBACK : Ports.bracketed(listen);
    messages.say(
        "Display: http://%s:%s/%s"
            .formatted(host, display.port(), everywhere ? " (and on every other address)" : ""));
    messages.say("Map: http://%s:%s/map".formatted(host, display.port()));
    if (baseStationPort != null) {
      int bound =
          display.serveBaseStation(new InetSocketAddress(baseStationListen, baseStationPort));
      messages.say("BaseStation: " + Ports.bracketed(baseStationListen) + ":" + bound);
    }
    return display;
  }
}
