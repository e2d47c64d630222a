package dev.tyto.io.heimdall;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Asks Heimdall's IQ server for one frame after another. Once a frame has come, a broken connection
 * is made again for as long as it takes, or until the thread is interrupted.
 */
public final class HeimdallClient implements Frames {
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)heimdall://(\\[[0-9a-f:.]+\\]|[\\w.-]+)(?::([0-9]{1,5}))?/?");
  private static final int DEFAULT_PORT = 5000;
  private static final int CONNECT_MILLIS = 5_000;

  /** The longest frame lasts 8.4 s at the lowest usual rate, and the tuners pause to calibrate. */
  private static final int SILENCE_MILLIS = 30_000;

  private static final int FIRST_PAUSE_MILLIS = 100;
  private static final int LONGEST_PAUSE_MILLIS = 5_000;

  private final String address;
  private final String host;
  private final int port;
  private final ReadContext context;
  private final byte[] discarded = new byte[1 << 16];
  private @Nullable Socket socket;
  private boolean served;
  private boolean broken;
  private long payloadRead;
  private long payloadBytes;

  private HeimdallClient(String address, String host, int port, ReadContext context) {
    this.address = address;
    this.host = host;
    this.port = port;
    this.context = context;
  }

  public static Supplier<Frames> opener(String address, ReadContext context) {
    Matcher form = ADDRESS.matcher(address);
    int port =
        !form.matches()
            ? 0
            : form.group(2) == null ? DEFAULT_PORT : Integer.parseInt(form.group(2));
    if (port < 1 || port > 65_535) {
      throw new InputException(
          context.notation().quote(address) + " is not heimdall://HOST or heimdall://HOST:PORT.");
    }
    return () -> new HeimdallClient(address, form.group(1), port, context);
  }

  @Override
  public @Nullable HeimdallHeader next() {
    int pauseMillis = FIRST_PAUSE_MILLIS;
    while (!Thread.currentThread().isInterrupted()) {
      try {
        HeimdallHeader header = request();
        if (broken) {
          context.warn("Connected to " + address + " again.");
        }
        served = true;
        broken = false;
        return header;
      } catch (IOException | InputException e) {
        drop(e);
      }
      try {
        Thread.sleep(pauseMillis);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
    }
    return null;
  }

  @Override
  public boolean read(long offset, ByteBuffer into) {
    Socket open = socket;
    if (open == null) {
      return false;
    }
    try {
      skipTo(open, offset);
      fill(open, into.array(), into.arrayOffset(), into.remaining());
      payloadRead += into.remaining();
      return true;
    } catch (IOException e) {
      drop(e);
      return false;
    }
  }

  @Override
  public void close() {
    Socket open = socket;
    socket = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      context.warn("Could not close the connection to " + address + ": " + e.getMessage() + ".");
    }
  }

  /** The server takes each command from one read, so it goes in one write, with no line end. */
  private HeimdallHeader request() throws IOException {
    Socket open = socket;
    String command = open == null ? "streaming" : "IQDownload";
    if (open == null) {
      open = new Socket();
      socket = open;
      open.setTcpNoDelay(true);
      open.setSoTimeout(SILENCE_MILLIS);
      open.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
    } else {
      skipTo(open, payloadBytes);
    }
    open.getOutputStream().write(command.getBytes(US_ASCII));
    byte[] bytes = new byte[HeimdallHeader.BYTES];
    fill(open, bytes, 0, bytes.length);
    HeimdallHeader header = HeimdallHeader.parse(ByteBuffer.wrap(bytes), "A frame from " + address);
    payloadRead = 0;
    payloadBytes = (long) header.channels() * header.channelBytes();
    return header;
  }

  private void skipTo(Socket open, long offset) throws IOException {
    while (payloadRead < offset) {
      int count = (int) Math.min(discarded.length, offset - payloadRead);
      fill(open, discarded, 0, count);
      payloadRead += count;
    }
  }

  private static void fill(Socket open, byte[] into, int from, int count) throws IOException {
    if (open.getInputStream().readNBytes(into, from, count) < count) {
      throw new EOFException("it closed the connection");
    }
  }

  private void drop(Exception cause) {
    close();
    String reason = cause instanceof UnknownHostException ? "no such host" : cause.getMessage();
    if (!served) {
      throw cause instanceof InputException refusal
          ? refusal
          : new InputException(
              "Cannot get frames from %s (%s): check that Heimdall runs with out_data_iface_type = eth and has no other client."
                  .formatted(address, reason));
    }
    if (!broken) {
      context.warn("Lost " + address + " (" + reason + "); trying again until it is back.");
    }
    broken = true;
  }
}
