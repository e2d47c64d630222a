package dev.tyto.cli.admit;

import dev.tyto.cli.embedded.EmbeddedBroker;
import dev.tyto.cli.embedded.Listener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.security.auth.SecurityProtocol;
import org.apache.kafka.common.security.plain.PlainLoginModule;

/** The embedded broker's port for admitted senders: TLS, a password, and their own records only. */
final class SenderListener {
  private static final String FOLDER = "tyto.senders.folder";
  private static final String PREFIX = "tyto.senders.prefix";
  private static final String OWN = "listener.name.senders.";

  private SenderListener() {}

  /**
   * Prepares the data folder for it.
   *
   * @param address where senders reach it, which {@link EmbeddedBroker} tells them in turn
   */
  static Listener prepare(Path data, String prefix, String host, int port, String address)
      throws IOException, InterruptedException {
    SenderFolder folder = SenderFolder.make(data);
    BrokerKey.ensure(folder.keyStore());
    // For its sentence, since Kafka has only a stack trace for a damaged key.
    BrokerKey.certificate(folder.keyStore());
    folder.setAddress(address);
    return new Listener(
        "SENDERS",
        SecurityProtocol.SASL_SSL,
        host,
        port,
        address,
        Map.ofEntries(
            Map.entry(FOLDER, folder.root().toString()),
            Map.entry(PREFIX, prefix),
            Map.entry("authorizer.class.name", SenderAuthorizer.class.getName()),
            Map.entry("sasl.enabled.mechanisms", "PLAIN"),
            Map.entry(
                OWN + "plain.sasl.jaas.config", PlainLoginModule.class.getName() + " required;"),
            Map.entry(
                OWN + "plain.sasl.server.callback.handler.class", SenderLogin.class.getName()),
            Map.entry(OWN + "ssl.keystore.type", "PKCS12"),
            Map.entry(OWN + "ssl.keystore.location", folder.keyStore().toString()),
            Map.entry(OWN + "ssl.keystore.password", BrokerKey.STORE_PASSWORD),
            // Kafka allocates what a request claims: by default 512 KiB before the login, and 100
            // MiB after it, on any number of connections.
            Map.entry("sasl.server.max.receive.size", "16384"),
            Map.entry("socket.request.max.bytes", Integer.toString(16 << 20)),
            Map.entry(OWN + "max.connections", "4096")));
  }

  static SenderFolder folder(Map<String, ?> broker) {
    return new SenderFolder(Path.of(String.valueOf(broker.get(FOLDER))));
  }

  static String prefix(Map<String, ?> broker) {
    return String.valueOf(broker.get(PREFIX));
  }
}
