package dev.tyto.benchmarks;

import java.util.Locale;

/** A Markdown table on standard output, printed row by row since rows can take minutes. */
public final class Table {
  public Table(String... headings) {
    System.out.println("\n| " + String.join(" | ", headings) + " |");
    System.out.println("|---".repeat(headings.length) + "|");
  }

  /** Bars in the format part the cells. */
  @SuppressWarnings("AnnotateFormatMethod")
  public void row(String format, Object... values) {
    String cells = String.format(Locale.ROOT, format, values);
    System.out.println("| " + cells.replace("|", " | ") + " |");
  }
}
