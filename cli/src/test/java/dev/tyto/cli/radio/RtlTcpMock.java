package dev.tyto.cli.radio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * rtl_tcp on loopback. It serves one client at a time, greets it, streams at once, and takes
 * commands of five bytes without an answer. Each client hears the samples from their start.
 */
final class RtlTcpMock implements AutoCloseable {
  private static final int STEP_SAMPLES = 4096;

  final Map<Integer, Integer> commands = new ConcurrentHashMap<>();

  private final ServerSocket server =
      new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
  private final byte[] samples;
  private final double samplesPerSecond;
  private volatile boolean hangUp;
  private volatile boolean unplugged;

  RtlTcpMock(byte[] samples, double samplesPerSecond) throws IOException {
    this.samples = samples;
    this.samplesPerSecond = samplesPerSecond;
    daemon(this::serve);
  }

  String address() {
    return "rtltcp://127.0.0.1:" + server.getLocalPort();
  }

  /** While it is unplugged, it hangs up on everyone. */
  void plug(boolean in) {
    unplugged = !in;
  }

  void hangUp() {
    hangUp = true;
  }

  @Override
  public void close() throws IOException {
    server.close();
    hangUp();
  }

  private static void daemon(Runnable work) {
    Thread thread = new Thread(work, "rtl-tcp-mock");
    thread.setDaemon(true);
    thread.start();
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        client
            .getOutputStream()
            .write(
                ByteBuffer.allocate(12)
                    .put("RTL0".getBytes(US_ASCII))
                    .putInt(5)
                    .putInt(29)
                    .array());
        daemon(() -> obey(client));
        long start = System.nanoTime();
        for (long sent = 0; !hangUp && !unplugged; sent += STEP_SAMPLES) {
          LockSupport.parkNanos(start + (long) (sent * 1e9 / samplesPerSecond) - System.nanoTime());
          client
              .getOutputStream()
              .write(samples, (int) (2 * sent % samples.length), 2 * STEP_SAMPLES);
        }
      } catch (IOException clientLeft) {
        // rtl_tcp too goes back to listening.
      }
      hangUp = false;
    }
  }

  private void obey(Socket client) {
    try {
      DataInputStream in = new DataInputStream(client.getInputStream());
      while (true) {
        commands.put(in.readUnsignedByte(), in.readInt());
      }
    } catch (IOException clientLeft) {
      // The streaming thread notices too.
    }
  }
}
