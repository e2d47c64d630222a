package dev.tyto.io.source;

/** How people write text and numbers. The caller lends the rules that its config files follow. */
public interface Notation {

  /** A text file's content, whatever its encoding and line ends. */
  String decode(byte[] bytes);

  /** A number that may carry a unit, such as 602MHz. Throws with a sentence about {@code name}. */
  double hertz(String name, String text);

  /** A whole number. Throws with a sentence about {@code name}. */
  double count(String name, String text);

  /** A user's text, fit for a one-line message. */
  String quote(String text);
}
