package dev.tyto.job.kafka;

/** Kafka cannot be used as it is set up. The message is one sentence, and holds no secret. */
public final class BrokerException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BrokerException(String message) {
    super(message);
  }
}
