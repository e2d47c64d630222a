package dev.tyto.io.live;

import dev.tyto.io.source.InputException;
import dev.tyto.io.source.Notation;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a receiver's server listens. */
public record Address(String host, int port) {
  /** For a scheme whose servers have no usual port. */
  public static final int NO_PORT = 0;

  private static final Pattern FORM =
      Pattern.compile("(?i)([a-z_]+)://(\\[[0-9a-f:.]+\\]|[\\w.-]+)(?::([0-9]{1,5}))?/?");
  private static final int CONNECT_MILLIS = 5_000;

  /** Reads {@code SCHEME://HOST[:PORT]}. */
  public static Address parse(String text, String scheme, int usualPort, Notation notation) {
    Matcher form = FORM.matcher(text);
    int port =
        !form.matches() ? 0 : form.group(3) == null ? usualPort : Integer.parseInt(form.group(3));
    if (port < 1 || port > 65_535) {
      throw new InputException(
          "%s is not %s%s://HOST:PORT."
              .formatted(
                  notation.quote(text),
                  usualPort == NO_PORT ? "" : scheme + "://HOST or ",
                  scheme));
    }
    return new Address(form.group(2), port);
  }

  /** A connection whose reads give up after so long. */
  public Socket connect(int silenceMillis) throws IOException {
    Socket socket = new Socket();
    try {
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(silenceMillis);
      socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e instanceof UnknownHostException ? new IOException("no such host", e) : e;
    }
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
