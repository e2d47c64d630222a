package dev.tyto.cli.network;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.net.ssl.SSLException;

/** Reads JSON from a server or a file that may be away, slow, huge or something else. */
final class JsonFetch {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int PATIENCE_MILLIS = 3000;

  /** Ten thousand aircraft with all of readsb's fields. */
  private static final int MAX_BYTES = 8 << 20;

  private JsonFetch() {}

  /**
   * The JSON at an http, https or file address.
   *
   * @throws IOException whose message completes "It ..."
   */
  static JsonNode get(URI address) throws IOException {
    try {
      return JSON.readTree(
          address.getScheme().equals("file") ? file(Path.of(address)) : http(address));
    } catch (JsonProcessingException notJson) {
      throw new IOException("is not JSON", notJson);
    } catch (SocketTimeoutException slow) {
      throw new IOException("takes too long to answer", slow);
    } catch (UnknownHostException unknown) {
      throw new IOException("names an unknown host", unknown);
    } catch (SocketException away) {
      throw new IOException("does not answer", away);
    } catch (SSLException refused) {
      throw new IOException("has no trusted certificate, or speaks no TLS", refused);
    }
  }

  private static byte[] file(Path path) throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw new IOException("is missing or cannot be read");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return bounded(in);
    }
  }

  private static byte[] http(URI address) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
    connection.setConnectTimeout(PATIENCE_MILLIS);
    connection.setReadTimeout(PATIENCE_MILLIS);
    connection.setInstanceFollowRedirects(false);
    try {
      if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
        throw new IOException("answers with the status " + connection.getResponseCode());
      }
      try (InputStream in = connection.getInputStream()) {
        return bounded(in);
      }
    } catch (IOException error) {
      connection.disconnect();
      throw error;
    }
  }

  private static byte[] bounded(InputStream in) throws IOException {
    long start = System.nanoTime();
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] piece = new byte[1 << 16];
    for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
      all.write(piece, 0, count);
      if (all.size() > MAX_BYTES) {
        throw new IOException("is over " + (MAX_BYTES >> 20) + " MiB");
      }
      if (System.nanoTime() - start > PATIENCE_MILLIS * 1_000_000L) {
        throw new SocketTimeoutException();
      }
    }
    return all.toByteArray();
  }
}
