package dev.tyto.cli.admit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.Base64;
import java.util.List;

/** The broker's key, and the self-signed certificate that senders trust and nothing else. */
final class BrokerKey {
  /** The format wants one. What keeps the key secret is its folder's permissions. */
  static final String STORE_PASSWORD = "tyto-broker";

  private static final String ALIAS = "broker";

  private BrokerKey() {}

  /** Makes it unless it is there. Java has no API for certificates, but always has keytool. */
  static void ensure(Path store) throws IOException, InterruptedException {
    if (Files.exists(store)) {
      return;
    }
    Path draft = store.resolveSibling(store.getFileName() + ".new");
    Files.deleteIfExists(draft);
    Process keytool =
        new ProcessBuilder(
                List.of(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-genkeypair",
                    "-alias",
                    ALIAS,
                    "-keyalg",
                    "EC",
                    "-groupname",
                    "secp256r1",
                    "-dname",
                    "CN=Tyto",
                    // For two centuries, from a date that a sender without a clock has passed.
                    "-startdate",
                    "1970/01/02",
                    "-validity",
                    "73000",
                    "-storetype",
                    "PKCS12",
                    "-keystore",
                    draft.toString(),
                    "-storepass",
                    STORE_PASSWORD))
            .redirectErrorStream(true)
            .start();
    String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
    if (keytool.waitFor() != 0) {
      throw new IOException("Java's keytool could not make the broker's key: " + said);
    }
    Files.move(draft, store, StandardCopyOption.ATOMIC_MOVE);
  }

  /** The certificate in PEM, line by line. */
  static List<String> certificate(Path store) throws IOException {
    try (InputStream in = Files.newInputStream(store)) {
      try {
        KeyStore keys = KeyStore.getInstance("PKCS12");
        keys.load(in, STORE_PASSWORD.toCharArray());
        Certificate certificate = keys.getCertificate(ALIAS);
        if (certificate == null) {
          throw new IOException();
        }
        String body =
            Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(certificate.getEncoded());
        return ("-----BEGIN CERTIFICATE-----\n" + body + "\n-----END CERTIFICATE-----")
            .lines()
            .toList();
      } catch (IOException | GeneralSecurityException damaged) {
        throw new IOException(
            store + " is damaged; delete it, start tyto up, and admit every sender again.");
      }
    }
  }
}
