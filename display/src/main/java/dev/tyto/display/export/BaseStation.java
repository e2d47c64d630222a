package dev.tyto.display.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tyto.schemas.Position;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * Serves positions as BaseStation (SBS) lines over TCP. It never waits for a client: one that does
 * not keep up is dropped.
 */
public final class BaseStation implements AutoCloseable {
  private static final int MAX_CLIENTS = 64;

  private static final DateTimeFormatter DATE_AND_TIME =
      DateTimeFormatter.ofPattern("uuuu/MM/dd,HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final ServerSocketChannel server;
  private final List<SocketChannel> clients = new ArrayList<>();

  public BaseStation(InetSocketAddress address) throws IOException {
    server = ServerSocketChannel.open();
    server.bind(address, MAX_CLIENTS).configureBlocking(false);
  }

  public int port() {
    return server.socket().getLocalPort();
  }

  /** Takes on the clients that have connected, and sends the position to all. */
  public synchronized void send(Position position) {
    accept();
    byte[] lines = lines(position, Instant.now()).getBytes(US_ASCII);
    clients.removeIf(client -> !write(client, ByteBuffer.wrap(lines)));
  }

  @Override
  public synchronized void close() throws IOException {
    for (SocketChannel client : clients) {
      client.close();
    }
    server.close();
  }

  /** The messages for identity (1), position (3) and velocity (4). readsb takes no "~". */
  private static String lines(Position position, Instant now) {
    Transponder told = Transponder.of(position);
    String head =
        ",1,1,%s,1,%s,%s,"
            .formatted(
                told.hex().replace("~", "").toUpperCase(Locale.ROOT),
                DATE_AND_TIME.format(position.getTime()),
                DATE_AND_TIME.format(now));
    String identity =
        told.callsign().isEmpty() ? "" : "MSG,1" + head + told.callsign() + ",,,,,,,,,,,0\r\n";
    return identity
        + String.format(
            Locale.ROOT,
            "MSG,3%s,%s,,,%.5f,%.5f,,,0,0,0,0\r\nMSG,4%s,,%.0f,%.0f,,,%s,,,,,0\r\n",
            head,
            Objects.toString(told.altitudeFt(), ""),
            position.getLatitude(),
            position.getLongitude(),
            head,
            told.speedKt(),
            Math.floor(told.trackDeg()),
            Objects.toString(told.climbFtPerMinute(), ""));
  }

  private void accept() {
    try {
      for (SocketChannel client = server.accept(); client != null; client = server.accept()) {
        if (clients.size() < MAX_CLIENTS) {
          client.configureBlocking(false);
          clients.add(client);
        } else {
          client.close();
        }
      }
    } catch (IOException gone) {
      // A client that has left before it was taken on, or the server has been closed.
    }
  }

  private static boolean write(SocketChannel client, ByteBuffer lines) {
    try {
      // Some clients send heartbeats, which would fill the socket if nobody read them.
      client.read(ByteBuffer.allocate(256));
      client.write(lines);
      if (!lines.hasRemaining()) {
        return true;
      }
    } catch (IOException gone) {
      // As below.
    }
    try {
      client.close();
    } catch (IOException alreadyClosed) {
      // Nothing is left to release.
    }
    return false;
  }
}
