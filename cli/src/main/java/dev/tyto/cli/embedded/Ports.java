package dev.tyto.cli.embedded;

import dev.tyto.cli.console.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;

/** Finds out about a port before a server would fail on it with a stack trace. */
public final class Ports {
  public static final String LOOPBACK = "127.0.0.1";

  private static final int MAX_PORT = 65_535;

  private Ports() {}

  /**
   * This port if it is free, or any free one for 0.
   *
   * @param option the option that chooses another
   */
  public static int claim(String host, int port, String option) {
    if (port < 0 || port > MAX_PORT) {
      throw new BadInputException(option + " must be from 0 to 65535, not " + port + ".");
    }
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
      return socket.getLocalPort();
    } catch (IOException error) {
      throw new BadInputException(
          String.valueOf(error.getMessage()).contains("in use")
              ? "Port %s is in use; stop what holds it, or give another %s.".formatted(port, option)
              : "Cannot listen on %s, port %s: %s.".formatted(host, port, error.getMessage()));
    }
  }

  /** A host as it stands before a port: an IPv6 address needs brackets. */
  public static String bracketed(String host) {
    return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
  }

  /** What to tell clients of a server on this host. Every address stands for the host's name. */
  public static String advertised(String host, int port) throws UnknownHostException {
    boolean everywhere = !host.matches(".*[^0:.\\[\\]].*");
    return bracketed(everywhere ? InetAddress.getLocalHost().getHostName() : host) + ":" + port;
  }

  /** Whether other machines may reach a server on this host. */
  public static boolean isBeyondLoopback(String host) throws UnknownHostException {
    return !InetAddress.getByName(host).isLoopbackAddress();
  }

  public static int free() {
    return claim(LOOPBACK, 0, "port");
  }
}
