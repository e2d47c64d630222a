package dev.tyto.display;

import dev.tyto.display.export.BaseStation;
import dev.tyto.display.page.Tiles;
import dev.tyto.display.sky.Receiver;
import dev.tyto.display.sky.Sky;
import dev.tyto.display.web.Password;
import dev.tyto.display.web.WebServer;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.CpiReport;
import dev.tyto.topics.Connection;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A running display. It only reads Kafka, so nothing that a client does can slow the job. */
public final class Display implements AutoCloseable {
  private static final long STOP_MILLIS = 2000;

  private final Sky sky = new Sky();
  private final WebServer server;
  private final Thread reader;
  private @Nullable BaseStation baseStation;

  /** Starts to serve at once, whether or not Kafka is there yet. Port 0 takes a free one. */
  public Display(
      InetSocketAddress address,
      Connection kafka,
      ReceiverSettings settings,
      @Nullable Tiles tiles,
      @Nullable Password password)
      throws IOException {
    reader = new Thread(new SkyFeed(kafka, sky), "tyto-display-reader");
    server = new WebServer(address, sky, settings, tiles, password);
    reader.setDaemon(true);
    reader.start();
  }

  public int port() {
    return server.address().getPort();
  }

  /** Also serves the positions as BaseStation lines, and returns the port. */
  public int serveBaseStation(InetSocketAddress address) throws IOException {
    baseStation = new BaseStation(address);
    sky.airspace().listen(baseStation::send);
    return baseStation.port();
  }

  /** What keeps it from reading the topics, or nothing. */
  public String problem() {
    return sky.intake().problem();
  }

  /** Each receiver's latest report, if that came at or after this time. */
  public List<CpiReport> latestReports(long sinceMillis) {
    return sky.receivers().values().stream()
        .map(Receiver::now)
        .filter(now -> now.heardMillis() >= sinceMillis)
        .flatMap(now -> Stream.ofNullable(now.report()))
        .toList();
  }

  @Override
  public void close() throws IOException {
    server.close();
    reader.interrupt();
    try {
      reader.join(STOP_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    if (baseStation != null) {
      baseStation.close();
    }
  }
}
