package dev.tyto.topics;

import java.security.UnrecoverableKeyException;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Words a Kafka client's failure for the user, without the secrets that its text may hold. */
final class ClientFailures {
  /** The properties whose values no message may repeat. */
  private static final Pattern SECRET_KEY = Pattern.compile(".*(password|secret|\\.key$).*");

  private ClientFailures() {}

  static BrokerException explain(Throwable error, Connection kafka) {
    Throwable cause = error;
    while (cause.getCause() != null && !(cause instanceof ApiException)) {
      cause = cause.getCause();
    }
    String said = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    if (cause instanceof TimeoutException) {
      said = "does not answer; start tyto up, or check --bootstrap-servers and --kafka-config";
    } else if (cause instanceof UnknownTopicOrPartitionException) {
      said =
          "has no topics named "
              + kafka.prefix()
              + ".*; start the job first, or check --topic-prefix";
    } else if (cause instanceof UnrecoverableKeyException) {
      said = "cannot be used, because a key store's or trust store's password was incorrect";
    } else if (said.contains("JAAS") || said.contains("LoginModule")) {
      // Kafka quotes the word that it stumbled on, which may be a piece of the password.
      said = "cannot be used, because sasl.jaas.config is missing or not valid";
    } else if (cause instanceof AuthenticationException) {
      said = "refused the connection: " + withoutSecrets(said, kafka.properties());
    } else if (cause instanceof AuthorizationException
        || cause instanceof PolicyViolationException) {
      said = "denied access: " + withoutSecrets(said, kafka.properties());
    } else {
      said = "cannot be used: " + withoutSecrets(said, kafka.properties());
    }
    Throwable kind = error.getCause() instanceof KafkaException inner ? inner : error;
    return new BrokerException(
        "Kafka at " + kafka.servers() + " " + said.replaceAll("\\.*$", "") + ".",
        kind.getClass().getSimpleName());
  }

  private static String withoutSecrets(String text, Map<String, String> properties) {
    String plain = text;
    for (Map.Entry<String, String> property : properties.entrySet()) {
      if (SECRET_KEY.matcher(property.getKey()).matches() && !property.getValue().isEmpty()) {
        plain = plain.replace(property.getValue(), "[hidden]");
      }
    }
    return plain;
  }
}
