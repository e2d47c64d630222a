package dev.tyto.cli.network;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.feed.AdsbSnapshot;
import dev.tyto.topics.BrokerException;
import dev.tyto.topics.Connection;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Publishes readsb's aircraft.json once a second. Whatever goes wrong costs only the names. */
public final class AdsbFeed implements Feeder {
  private static final long POLL_MILLIS = 1000;

  /** Where readsb's and tar1090's servers keep the file, under their own address. */
  private static final List<String> USUAL_PATHS =
      List.of("/data/aircraft.json", "/tar1090/data/aircraft.json");

  private final List<URI> places;
  private final Connection kafka;
  private final Condition condition;
  private String sent = "";

  public AdsbFeed(String address, Connection kafka, Messages messages) {
    places = new ArrayList<>(places(address));
    this.kafka = kafka;
    condition = new Condition(messages);
  }

  /** Where the aircraft.json of a file, a folder, a host or an http address may be. */
  public static List<URI> places(String address) {
    try {
      boolean web = address.matches("(?is)https?://.*");
      if (!web && (Files.exists(Path.of(address)) || address.matches("(?s)[./].*|[^:]*[.]json"))) {
        Path path = Path.of(address);
        return List.of((Files.isDirectory(path) ? path.resolve("aircraft.json") : path).toUri());
      }
      URI base = new URI((web ? address : "http://" + address).replaceFirst("/+$", ""));
      if (base.getHost() != null
          && base.getUserInfo() == null
          && base.getPort() <= 0xffff
          && !base.getPath().startsWith("//")) {
        return base.getPath().endsWith(".json") || base.getQuery() != null
            ? List.of(base)
            : USUAL_PATHS.stream().map(path -> URI.create(base + path)).toList();
      }
    } catch (URISyntaxException | InvalidPathException unfit) {
      // As below.
    }
    throw new BadInputException(
        "--adsb needs an address such as http://pi/tar1090, without a password, or a file such as /run/readsb/aircraft.json.");
  }

  @Override
  public void run() throws InterruptedException {
    while (true) {
      try (ObservationPublisher publisher = new ObservationPublisher(kafka)) {
        while (true) {
          // While Kafka is away, copies are skipped: they would be too old to name anything.
          if (publisher.flush(Duration.ZERO)) {
            poll(publisher);
          }
          Thread.sleep(POLL_MILLIS);
        }
      } catch (BrokerException error) {
        condition.bad("Aircraft get no names. " + error.getMessage());
        Thread.sleep(POLL_MILLIS);
      }
    }
  }

  private void poll(ObservationPublisher publisher) throws InterruptedException {
    String problem = "";
    for (URI place : places) {
      try {
        String copy = AdsbSnapshot.trimmed(JsonFetch.get(place));
        if (!copy.equals(sent)) {
          publisher.publish("adsb", copy);
          sent = copy;
        }
        condition.good("Reading ADS-B from " + shown(place) + ".");
        places.retainAll(List.of(place));
        return;
      } catch (IOException error) {
        problem = problem.isEmpty() ? shown(place) + " " + error.getMessage() + "." : problem;
      } catch (BadRecordException error) {
        problem = problem.isEmpty() ? shown(place) + ": " + error.getMessage() : problem;
      }
    }
    condition.bad("Aircraft get no names. " + problem);
  }

  /** Without its query, which may hold a key. */
  private static String shown(URI place) {
    return place.getScheme().equals("file")
        ? place.getPath()
        : place.toString().replaceFirst("[?].*", "");
  }
}
