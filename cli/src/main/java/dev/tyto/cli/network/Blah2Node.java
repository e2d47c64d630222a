package dev.tyto.cli.network;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Text;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.Limits;
import dev.tyto.schemas.feed.Blah2Frames;
import dev.tyto.schemas.feed.SiteReport;
import dev.tyto.topics.Connection;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Polls a running blah2 node, and publishes each CPI's detections with the node's sites. */
public final class Blah2Node implements Feeder {
  private static final String SCHEME = "blah2://";
  private static final int USUAL_PORT = 3000;

  /** The node keeps only its latest CPI, so it is asked several times in each. */
  private static final int POLLS_PER_CPI = 5;

  private static final long RETRY_MILLIS = 1000;

  /** A node is retuned by a restart, which may pass between two polls. */
  private static final Duration CONFIG_EVERY = Duration.ofSeconds(10);

  private record Setup(Blah2Frames frames, Map<String, String> site) {}

  private final String base;
  private final String receiver;
  private final ReceiverSettings settings;
  private final Connection kafka;
  private final Condition condition;
  private String stream = "";
  private long lastCpi = -1;

  /** Without a name, the receiver is called after the node's address. */
  public Blah2Node(
      List<String> locations,
      @Nullable String name,
      ReceiverSettings settings,
      Connection kafka,
      Messages messages) {
    URI node = address(locations);
    int port = node.getPort() < 0 ? USUAL_PORT : node.getPort();
    base =
        "http://" + node.getHost() + ":" + port + node.getRawPath().replaceFirst("(/api)?/*$", "");
    receiver = name != null ? name : node.getRawAuthority();
    this.settings = settings;
    this.kafka = kafka;
    condition = new Condition(messages);
  }

  public static boolean names(String location) {
    return location.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
  }

  /** Fails if the node is wrong at the start. After that it outlasts the node's outages. */
  @Override
  public void run() throws InterruptedException {
    Setup setup;
    try {
      setup = setup();
    } catch (IOException error) {
      throw new BadInputException(String.valueOf(error.getMessage()));
    }
    try (ObservationPublisher publisher = new ObservationPublisher(kafka)) {
      long readNanos = System.nanoTime();
      boolean sound = true;
      while (true) {
        try {
          if (!sound || System.nanoTime() - readNanos > CONFIG_EVERY.toNanos()) {
            setup = setup();
            readNanos = System.nanoTime();
          }
          poll(setup, publisher);
          sound = true;
          Thread.sleep(Math.round(setup.frames.cpiSeconds() * 1000 / POLLS_PER_CPI));
        } catch (IOException | BadRecordException | SettingsException error) {
          sound = false;
          condition.bad(error.getMessage() + " Trying again.");
          Thread.sleep(RETRY_MILLIS);
        }
      }
    }
  }

  private void poll(Setup setup, ObservationPublisher publisher) throws IOException {
    CpiReport report = setup.frames.report(get("detection"));
    if (report.getCpi() == lastCpi) {
      return;
    }
    // A node without a battery clock may step back, and the job takes a stream's CPIs in order.
    if (report.getCpi() < lastCpi) {
      stream = "-" + report.getCpi();
    }
    lastCpi = report.getCpi();
    report.setStream(report.getStream() + stream);
    SiteReport.check(report);
    publisher.publish(receiver, new SiteReport(report, setup.site).toJson());
    condition.good(
        "Sending the detections of %s as the receiver %s.".formatted(base, Text.quote(receiver)));
  }

  /** The config file's sites win over the node's own, which are often left as the example's. */
  private Setup setup() throws IOException {
    JsonNode config = get("config");
    double frequencyHz = config.at("/capture/fc").asDouble();
    if (!Limits.FREQUENCY.holds(frequencyHz)) {
      throw new IOException(base + "/api/config has no frequency in capture.fc.");
    }
    double cpiSeconds = config.at("/process/data/cpi").asDouble();
    if (!(cpiSeconds >= 0.01 && cpiSeconds <= 60)) {
      cpiSeconds =
          Objects.requireNonNullElse(
              settings.forReceiver(receiver).cpiSeconds(), Blah2Frames.USUAL_CPI_SECONDS);
    }
    Map<String, String> site = new LinkedHashMap<>();
    for (String end : List.of("rx", "tx")) {
      for (String field : List.of("latitude", "longitude", "altitude", "name")) {
        JsonNode value = config.path("location").path(end).path(field);
        if (value.isValueNode() && !value.isNull()) {
          site.put(end + "-" + field, value.asText());
        }
      }
    }
    site.putAll(new Networks(settings).keys(receiver));
    try {
      new Networks(ReceiverSettings.DEFAULTS).sites(receiver, site);
    } catch (SettingsException wrong) {
      throw new SettingsException(
          "%s The node's sites are under location in its config.yml; those in --config take their place."
              .formatted(wrong.getMessage()));
    }
    return new Setup(new Blah2Frames(receiver, frequencyHz, cpiSeconds), site);
  }

  private JsonNode get(String route) throws IOException {
    String address = base + "/api/" + route;
    try {
      return JsonFetch.get(URI.create(address));
    } catch (IOException error) {
      throw new IOException(address + " " + error.getMessage() + ".", error);
    }
  }

  private static URI address(List<String> locations) {
    try {
      URI node = new URI(locations.get(0));
      if (locations.size() == 1
          && node.getHost() != null
          && node.getUserInfo() == null
          && node.getPort() <= 0xffff) {
        return node;
      }
    } catch (URISyntaxException unfit) {
      // As below.
    }
    throw new BadInputException("Name one blah2 node, as blah2://HOST or blah2://HOST:PORT.");
  }
}
