package dev.tyto.cli.input;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The firmware's IQ server, on loopback. It serves one client at a time, takes each command from a
 * single read, wants "streaming" first and "IQDownload" after each frame, and hangs up on anything
 * else.
 */
public final class HeimdallMock implements AutoCloseable {
  /** In a script, hangs up. */
  public static final byte[] HANG_UP = {};

  private final ServerSocket server;
  private final Queue<byte[]> script;
  private final List<String> commands = new CopyOnWriteArrayList<>();

  public HeimdallMock(List<byte[]> script) throws IOException {
    this.script = new ArrayDeque<>(script);
    server = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    Thread thread = new Thread(this::serve, "heimdall-mock");
    thread.setDaemon(true);
    thread.start();
  }

  public String address() {
    return "heimdall://127.0.0.1:" + server.getLocalPort();
  }

  public List<String> commands() {
    return commands;
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        for (String wanted = "streaming"; command(client).equals(wanted); wanted = "IQDownload") {
          if (script.isEmpty()) {
            client.getInputStream().readAllBytes();
            break;
          }
          client.getOutputStream().write(script.remove());
          if (script.peek() == HANG_UP) {
            script.remove();
            break;
          }
        }
      } catch (IOException clientLeft) {
        // The firmware too goes back to listening.
      }
    }
  }

  private String command(Socket client) throws IOException {
    byte[] bytes = new byte[1024];
    String command =
        new String(bytes, 0, Math.max(0, client.getInputStream().read(bytes)), US_ASCII);
    commands.add(command);
    return command;
  }
}
