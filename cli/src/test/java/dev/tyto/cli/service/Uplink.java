package dev.tyto.cli.service;

import dev.tyto.cli.embedded.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** A TCP relay on loopback that can be cut, as a site's line can. */
final class Uplink implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new ArrayList<>();
  private boolean cut;

  Uplink(int toPort) throws IOException {
    start(
        () -> {
          while (true) {
            join(server.accept(), toPort);
          }
        });
  }

  String address() {
    return Ports.LOOPBACK + ":" + server.getLocalPort();
  }

  synchronized void setCut(boolean now) throws IOException {
    cut = now;
    for (Socket socket : sockets) {
      socket.close();
    }
    sockets.clear();
  }

  @Override
  public void close() throws IOException {
    server.close();
    setCut(true);
  }

  private synchronized void join(Socket near, int toPort) throws IOException {
    if (cut) {
      near.close();
      return;
    }
    Socket far = new Socket(InetAddress.getLoopbackAddress(), toPort);
    sockets.addAll(List.of(near, far));
    start(() -> near.getInputStream().transferTo(far.getOutputStream()));
    start(() -> far.getInputStream().transferTo(near.getOutputStream()));
  }

  /** The work ends when its socket is closed. */
  private static void start(Callable<Long> work) {
    Thread thread = new Thread(new FutureTask<>(work));
    thread.setDaemon(true);
    thread.start();
  }
}
