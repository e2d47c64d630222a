package dev.tyto.topics;

/** Kafka cannot be used as it is set up. The message is one sentence, and holds no secret. */
public final class BrokerException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String kind;

  public BrokerException(String message) {
    this(message, "");
  }

  BrokerException(String message, String kind) {
    super(message);
    this.kind = kind;
  }

  /** The class of Kafka's own error, for a place where even the message would say too much. */
  public String kind() {
    return kind;
  }
}
