package dev.tyto.cli.network;

import dev.tyto.cli.console.Messages;

/** Tells the user when a feeder's state changes, and not each time that it tries again. */
final class Condition {
  private final Messages messages;
  private String said = "";

  Condition(Messages messages) {
    this.messages = messages;
  }

  void good(String sentence) {
    say(sentence);
  }

  void bad(String sentence) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    say("Warning: " + sentence);
  }

  private void say(String sentence) {
    if (!sentence.equals(said)) {
      said = sentence;
      messages.say(sentence);
    }
  }
}
