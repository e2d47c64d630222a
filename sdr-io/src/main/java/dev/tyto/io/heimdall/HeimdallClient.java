package dev.tyto.io.heimdall;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tyto.io.live.Address;
import dev.tyto.io.live.AtExit;
import dev.tyto.io.live.Outage;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Asks Heimdall's IQ server for one frame after another. Once a frame has come, a broken connection
 * is made again for as long as it takes, or until the thread is interrupted.
 *
 * <p>The server dies of SIGPIPE if it writes to a client that has left. So a frame that was asked
 * for is taken whole before the connection is closed, even when the program is ending.
 */
public final class HeimdallClient implements Frames {
  private static final int DEFAULT_PORT = 5000;

  /** The longest frame lasts 8.4 s at the lowest usual rate, and the tuners pause to calibrate. */
  private static final int SILENCE_MILLIS = 30_000;

  /** How long a program that is ending waits for the frame that it has asked for. */
  private static final int LEAVE_MILLIS = 10_000;

  /** The firmware's two buffers hold what came just after its start, or after its last client. */
  private static final int STALE_FRAMES = 2;

  private final String name;
  private final Address address;
  private final ReadContext context;
  private final Outage outage;
  private final byte[] discarded = new byte[1 << 16];

  /** Held while the socket is used. It is fair, so that closing comes before the next request. */
  private final Lock turn = new ReentrantLock(true);

  private final AtExit atExit;
  private volatile boolean closed;
  private @Nullable Socket socket;
  private boolean served;
  private long payloadRead;
  private long payloadBytes;

  private HeimdallClient(String name, Address address, ReadContext context) {
    this.name = name;
    this.address = address;
    this.context = context;
    outage = new Outage(name, context::warn);
    atExit = new AtExit(this::close);
  }

  public static Supplier<Frames> opener(String name, ReadContext context) {
    Address address = Address.parse(name, "heimdall", DEFAULT_PORT, context.notation());
    return () -> new HeimdallClient(name, address, context);
  }

  @Override
  public @Nullable HeimdallHeader next() {
    while (!Thread.currentThread().isInterrupted()) {
      turn.lock();
      try {
        if (closed) {
          return null;
        }
        HeimdallHeader header = request(socket != null ? socket : connect(), "IQDownload");
        served = true;
        outage.end();
        return header;
      } catch (IOException | InputException e) {
        drop(e);
      } finally {
        turn.unlock();
      }
      outage.pause();
    }
    return null;
  }

  @Override
  public boolean read(long offset, ByteBuffer into) {
    turn.lock();
    try {
      Socket open = socket;
      if (open == null) {
        return false;
      }
      skipTo(open, offset);
      fill(open, into.array(), into.arrayOffset(), into.remaining());
      payloadRead += into.remaining();
      return true;
    } catch (IOException e) {
      drop(e);
      return false;
    } finally {
      turn.unlock();
    }
  }

  @Override
  public void close() {
    closed = true;
    boolean interrupted = Thread.interrupted();
    try {
      if (turn.tryLock(LEAVE_MILLIS, TimeUnit.MILLISECONDS)) {
        try {
          leave();
        } finally {
          turn.unlock();
        }
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    atExit.cancel();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private Socket connect() throws IOException {
    Socket open = address.connect(SILENCE_MILLIS);
    socket = open;
    payloadBytes = 0;
    for (int frame = 0; frame < STALE_FRAMES; frame++) {
      request(open, frame == 0 ? "streaming" : "IQDownload");
    }
    return open;
  }

  /** The server takes each command from one read, so it goes in one write, with no line end. */
  private HeimdallHeader request(Socket open, String command) throws IOException {
    skipTo(open, payloadBytes);
    open.getOutputStream().write(command.getBytes(US_ASCII));
    byte[] bytes = new byte[HeimdallHeader.BYTES];
    fill(open, bytes, 0, bytes.length);
    HeimdallHeader header = HeimdallHeader.parse(ByteBuffer.wrap(bytes), "A frame from " + name);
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

  private void leave() {
    try {
      if (socket != null) {
        socket.setSoTimeout(LEAVE_MILLIS);
        skipTo(socket, payloadBytes);
      }
    } catch (IOException gone) {
      // Then there is no server left to spare.
    }
    hangUp();
  }

  private void hangUp() {
    Socket open = socket;
    socket = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      context.warn("Could not close the connection to " + name + ": " + e.getMessage() + ".");
    }
  }

  private void drop(Exception cause) {
    hangUp();
    if (!served) {
      throw cause instanceof InputException refusal
          ? refusal
          : new InputException(
              "Cannot get frames from %s (%s): check that Heimdall runs with out_data_iface_type = eth and has no other client."
                  .formatted(name, cause.getMessage()));
    }
    outage.begin(cause.getMessage());
  }
}
