package dev.tyto.io.zmq;

import dev.tyto.io.live.Address;
import dev.tyto.io.live.Radio;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** A PUB, PUSH or REP sink. Each kind's counterpart calls it, and it answers only its own. */
final class SinkSocket implements AutoCloseable {
  private static final int MAX_MESSAGE_BYTES = 64 << 20;
  private static final int LOOK_MILLIS = 50;
  private static final int HANDSHAKE_MILLIS = 1_000;

  /** A REP sink is asked for a number of items, and sends no more than it has. */
  private static final byte[] REQUEST =
      ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(1 << 16).array();

  private final ZContext context = new ZContext();
  private final List<ZMQ.Socket> callers = new ArrayList<>();
  private volatile boolean disconnected;

  SinkSocket(Address address) throws IOException {
    // JeroMQ would print the stack of each harmless race between its threads as a socket closes.
    context.setNotificationExceptionHandler((thread, race) -> {});
    try {
      for (SocketType type : List.of(SocketType.SUB, SocketType.PULL, SocketType.REQ)) {
        ZMQ.Socket socket = context.createSocket(type);
        socket.setMaxMsgSize(MAX_MESSAGE_BYTES);
        socket.setHandshakeIvl(HANDSHAKE_MILLIS);
        socket.setIPv6(address.host().startsWith("["));
        socket.setReceiveTimeOut(LOOK_MILLIS);
        if (type == SocketType.SUB) {
          socket.subscribe(ZMQ.SUBSCRIPTION_ALL);
        }
        socket.connect("tcp://" + address);
        ask(socket);
        callers.add(socket);
      }
    } catch (ZMQException | IllegalArgumentException e) {
      close();
      throw new IOException("no such host", e);
    }
  }

  /** The next message, without the key that a PUB sink may send before it. */
  byte[] receive() throws IOException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Radio.SILENCE_MILLIS);
    try {
      while (System.nanoTime() - deadline < 0 && !Thread.currentThread().isInterrupted()) {
        for (ZMQ.Socket socket : List.copyOf(callers)) {
          byte[] message = lastPart(socket);
          // ZeroMQ connects again by itself, which would hide the gap.
          if (disconnected) {
            throw new IOException("it closed the connection");
          }
          if (message != null) {
            keepOnly(socket);
            ask(socket);
            return message;
          }
        }
      }
    } catch (ZMQException e) {
      throw new IOException(e.getMessage(), e);
    }
    throw Radio.silence();
  }

  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    context.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static byte @Nullable [] lastPart(ZMQ.Socket socket) {
    byte[] part = socket.recv();
    while (part != null && socket.hasReceiveMore()) {
      part = socket.recv();
    }
    return part;
  }

  private static void ask(ZMQ.Socket socket) {
    if (socket.getSocketType() == SocketType.REQ) {
      socket.send(REQUEST, ZMQ.DONTWAIT);
    }
  }

  private void keepOnly(ZMQ.Socket answered) {
    if (callers.size() > 1) {
      callers.remove(answered);
      callers.forEach(ZMQ.Socket::close);
      callers.clear();
      callers.add(answered);
      answered.setEventHook(event -> disconnected = true, ZMQ.EVENT_DISCONNECTED);
    }
  }
}
