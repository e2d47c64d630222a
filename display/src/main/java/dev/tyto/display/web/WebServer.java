package dev.tyto.display.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tyto.display.page.Tiles;
import dev.tyto.display.sky.Sky;
import dev.tyto.display.web.Routes.Answer;
import dev.tyto.radar.settings.ReceiverSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Serves the routes to a bounded number of clients, none of which can hold up another. */
public final class WebServer implements AutoCloseable {
  static final int MAX_CLIENTS = 64;

  /** The JDK's server takes its limits only from system properties. The user's own are kept. */
  private static final Map<String, String> LIMITS =
      Map.of(
          "jdk.httpserver.maxConnections", Integer.toString(MAX_CLIENTS),
          "sun.net.httpserver.maxReqTime", "10",
          "sun.net.httpserver.maxRspTime", "30",
          "sun.net.httpserver.nodelay", "true");

  /** Sent in pieces, since the JDK's server copies each write whole and keeps the buffer. */
  private static final int WRITE_BYTES = 64 << 10;

  private final HttpServer server;
  private final ExecutorService threads;
  private final Routes routes;
  private final @Nullable Password password;

  /** Answers are made one at a time, so that a crowd takes one core at most from the radar. */
  private final Semaphore making = new Semaphore(1, true);

  public WebServer(
      InetSocketAddress address, Sky sky, ReceiverSettings settings, @Nullable Tiles tiles)
      throws IOException {
    this(address, sky, settings, tiles, null);
  }

  /** With a password, it answers nothing else to a client that lacks it. */
  public WebServer(
      InetSocketAddress address,
      Sky sky,
      ReceiverSettings settings,
      @Nullable Tiles tiles,
      @Nullable Password password)
      throws IOException {
    this.password = password;
    LIMITS.forEach(System.getProperties()::putIfAbsent);
    routes = new Routes(sky, settings, tiles);
    server = HttpServer.create(address, MAX_CLIENTS);
    threads =
        Executors.newFixedThreadPool(
            MAX_CLIENTS,
            work -> {
              Thread thread = new Thread(work, "tyto-display-web");
              thread.setDaemon(true);
              return thread;
            });
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  public InetSocketAddress address() {
    return server.getAddress();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Answer answer = answer(exchange);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", answer.type());
      headers.set("Cache-Control", "no-store");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Allow", "GET, HEAD");
      if (answer.shared()) {
        headers.set("Access-Control-Allow-Origin", "*");
      }
      if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(answer.status(), -1);
        return;
      }
      byte[] body = answer.body().getBytes(UTF_8);
      exchange.sendResponseHeaders(answer.status(), body.length);
      for (int at = 0; at < body.length; at += WRITE_BYTES) {
        exchange.getResponseBody().write(body, at, Math.min(WRITE_BYTES, body.length - at));
      }
    }
  }

  private Answer answer(HttpExchange exchange) {
    if (password != null
        && !password.isIn(exchange.getRequestHeaders().getFirst("Authorization"))) {
      exchange.getResponseHeaders().set("WWW-Authenticate", Password.CHALLENGE);
      return Answer.refusal(401, "The display needs its password, under any user name.");
    }
    if (!exchange.getRequestMethod().matches("GET|HEAD")) {
      return Answer.refusal(405, "The display is read-only.");
    }
    making.acquireUninterruptibly();
    try {
      return routes.get(exchange.getRequestURI());
    } finally {
      making.release();
    }
  }
}
