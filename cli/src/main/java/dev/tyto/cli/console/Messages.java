package dev.tyto.cli.console;

import java.io.PrintWriter;

/** Standard error: sentences, and one line of progress under them. Any thread may call it. */
public final class Messages {
  private static final long TERMINAL_NANOS = 200_000_000L;

  /** A log keeps every line, so it gets few. */
  private static final long LOG_NANOS = 10_000_000_000L;

  private final PrintWriter err;
  private final boolean terminal = Boolean.getBoolean("tyto.stderr.terminal");
  private long shownNanos = System.nanoTime();
  private boolean lineOpen;

  public Messages(PrintWriter err) {
    this.err = err;
  }

  /** One line, whatever a file or a receiver put into the text. */
  public synchronized void say(String sentence) {
    clearProgress();
    err.println(sentence.replaceAll("\\p{Cc}+", " "));
    err.flush();
  }

  public void warn(String sentence) {
    say("Warning: " + sentence);
  }

  /** Whether it is time for {@link #progress} again. */
  public synchronized boolean progressIsDue() {
    return System.nanoTime() - shownNanos >= (terminal ? TERMINAL_NANOS : LOG_NANOS);
  }

  public synchronized void progress(String line) {
    shownNanos = System.nanoTime();
    clearProgress();
    err.print(terminal ? line : line + System.lineSeparator());
    err.flush();
    lineOpen = terminal;
  }

  /** Frees the terminal's line for other output. */
  public synchronized void clearProgress() {
    if (lineOpen) {
      err.print("\r\033[K");
      err.flush();
      lineOpen = false;
    }
  }
}
