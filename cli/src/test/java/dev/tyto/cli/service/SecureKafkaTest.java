package dev.tyto.cli.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.cli.Invocation;
import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.EmbeddedBroker;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.io.ChunkSet;
import dev.tyto.topics.Connection;
import dev.tyto.topics.TopicLayout;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A real broker that wants TLS and a password. */
@Timeout(value = 4, unit = TimeUnit.MINUTES)
class SecureKafkaTest {
  private static final String PASSWORD = "owls-hunt-at-dusk";
  private static final String STORE_PASSWORD = "owls-sleep-by-day";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"radar\" ";

  @TempDir static Path folder;
  private static Path store;
  private static EmbeddedBroker broker;

  @BeforeAll
  static void startBroker() throws Exception {
    store = folder.resolve("broker.p12");
    ProcessBuilder keytool =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/keytool",
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=broker",
            "-ext",
            "SAN=IP:" + Ports.LOOPBACK,
            "-keystore",
            store.toString(),
            "-storepass",
            STORE_PASSWORD);
    assertThat(new Served(folder, keytool).exitCode()).isZero();
    broker =
        EmbeddedBroker.start(
            folder.resolve("kafka"),
            Ports.LOOPBACK,
            Ports.free(),
            Map.of(
                "listener.security.protocol.map",
                "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "sasl.mechanism.inter.broker.protocol",
                "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                LOGIN + "password=\"%1$s\" user_radar=\"%1$s\";".formatted(PASSWORD),
                "ssl.keystore.location",
                store.toString(),
                "ssl.keystore.password",
                STORE_PASSWORD,
                "ssl.truststore.location",
                store.toString(),
                "ssl.truststore.password",
                STORE_PASSWORD,
                // Kafka's default, which the embedded broker raises.
                "transaction.max.timeout.ms",
                "900000"));
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void theServiceWorksAndShowsNoPassword() throws Exception {
    Path client = client("password=\"" + PASSWORD + "\";", STORE_PASSWORD);
    Path data = folder.resolve("data");
    ProcessBuilder command = Up.command(data, 0, "--kafka-config=" + client);
    command.environment().put("TYTO_DEBUG", "1");
    StringBuilder shown = new StringBuilder();
    try (Served up = new Served(folder, command).awaitLine(Up.READY)) {
      Connection kafka = Connection.of(null, Connection.DEFAULT_PREFIX, client);
      List<ChunkSet> stream = Receivers.stream("roof", 0.5);
      try (ChunkPublisher publisher = new ChunkPublisher(kafka)) {
        stream.forEach(publisher::publish);
      }
      Committed.afterBacklog(kafka).assertUndisturbed(stream);

      String dashboard = up.address("Flink's dashboard");
      for (String page : List.of("", "/config", "/plan", "/exceptions", "/jobmanager/config")) {
        shown.append(Up.get(Up.job(dashboard) + page));
      }
      for (String page : List.of("/jobmanager/config", "/jobmanager/environment")) {
        shown.append(Up.get(dashboard + page));
      }
      shown.append(up.log()).append(Files.readString(data.resolve("tyto-0.log")));
    }
    assertThat(shown.indexOf("sasl.jaas.config = [hidden]")).as("the clients' logs").isPositive();
    assertThat(shown.indexOf("owls-")).as("where a password shows").isNegative();
  }

  @ParameterizedTest
  @CsvSource({
    "password=\"owls-wrong\";, owls-sleep-by-day, refused the connection",
    "password=owls hunt-owls-;, owls-sleep-by-day, sasl.jaas.config",
    "password=\"owls-hunt-at-dusk\";, owls-wrong, password was incorrect"
  })
  void aWrongSecretGetsASentenceThatDoesNotRepeatIt(String login, String storePassword, String said)
      throws IOException {
    assertThat(Invocation.of("tail", "--kafka-config", client(login, storePassword)).refusal())
        .contains(said)
        .doesNotContain("owls");
  }

  @Test
  void aBrokerThatDoesNotAnswerGetsASentence() throws IOException {
    Path impatient =
        Files.writeString(
            folder.resolve("impatient"), "default.api.timeout.ms=500\nrequest.timeout.ms=500\n");
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String address = Ports.LOOPBACK + ":" + silent.getLocalPort();
      assertThat(
              Invocation.of("tail", "--bootstrap-servers", address, "--kafka-config", impatient)
                  .refusal())
          .startsWith("Kafka at " + address + " does not answer");
    }
  }

  @Test
  void aTopicWithTheSendersTimesIsRefused() throws Exception {
    Connection kafka =
        Connection.of(null, "old", client("password=\"" + PASSWORD + "\";", STORE_PASSWORD));
    try (Admin admin = kafka.admin()) {
      admin.createTopics(List.of(new NewTopic("old.iq.reference", 1, (short) 1))).all().get();
      Served.await(
          () -> admin.listTopics().names().get(), names -> names.contains("old.iq.reference"));
    }
    assertThatThrownBy(() -> TopicLayout.DEFAULT.ensure(kafka))
        .hasMessageContaining("LogAppendTime");
  }

  private static Path client(String login, String storePassword) throws IOException {
    return Files.write(
        Files.createTempFile(folder, "client", ".properties"),
        List.of(
            "bootstrap.servers=" + broker.address(),
            "security.protocol=SASL_SSL",
            "sasl.mechanism=PLAIN",
            "sasl.jaas.config=" + LOGIN + login,
            "ssl.truststore.location=" + store,
            "ssl.truststore.password=" + storePassword));
  }
}
