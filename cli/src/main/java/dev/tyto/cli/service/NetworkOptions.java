package dev.tyto.cli.service;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.network.AdsbFeed;
import dev.tyto.cli.network.Feeder;
import dev.tyto.cli.network.Forwarder;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.Text;
import dev.tyto.topics.Connection;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a service a site of a network, or give it ADS-B. */
final class NetworkOptions {
  @Option(
      names = "--forward-to",
      paramLabel = "HOST:PORT",
      description = "A centre's Kafka, to which this site forwards its reports.")
  private @Nullable String centre;

  @Option(
      names = "--forward-config",
      paramLabel = "FILE",
      description = "The client properties for the centre's Kafka, such as those for SASL and TLS.")
  private @Nullable Path centreConfig;

  @Option(
      names = "--adsb",
      paramLabel = "ADDRESS",
      description =
          "readsb's or tar1090's address, or its aircraft.json, to name aircraft and score the radar.")
  private @Nullable String adsb;

  private @Nullable Connection connection;

  /**
   * Refuses what is wrong before anything slow is started. The centre has the same topic prefix.
   */
  void check(String prefix) {
    if (centre == null && centreConfig != null) {
      throw new BadInputException("--forward-config needs --forward-to.");
    }
    if (centre != null && !centre.matches("[^\\s/,]+:[0-9]{1,5}(,[^\\s/,]+:[0-9]{1,5})*")) {
      throw new BadInputException(
          "--forward-to needs HOST:PORT, such as centre:9092, not " + Text.quote(centre) + ".");
    }
    connection = centre == null ? null : Connection.of(centre, prefix, centreConfig);
    if (adsb != null) {
      AdsbFeed.places(adsb);
    }
  }

  List<Feeder> feeders(
      Connection kafka, ReceiverSettings settings, Instant since, Messages messages) {
    List<Feeder> feeders = new ArrayList<>();
    if (connection != null) {
      feeders.add(new Forwarder(kafka, connection, new Networks(settings), since, messages));
    }
    if (adsb != null) {
      feeders.add(new AdsbFeed(adsb, kafka, messages));
    }
    return feeders;
  }
}
