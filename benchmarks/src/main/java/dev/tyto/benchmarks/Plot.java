package dev.tyto.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** One panel of a figure, as SVG. It needs no fonts or graphics libraries on the machine. */
public final class Plot {
  /** A linear axis with a tick at every multiple of the step. */
  record Scale(String label, double low, double high, double step) {
    double share(double value) {
      return (Math.max(low, Math.min(high, value)) - low) / (high - low);
    }
  }

  /** Shapes that stay apart when they lie on one another, and without colour. */
  enum Mark {
    DIAMOND("m-8 0l8 8 8-8-8-8z", "#222"),
    PLUS("m-5 0h10m-5-5v10", "#0072b2"),
    CROSS("m-4-4l8 8m0-8l-8 8", "#d55e00");

    final String shape;
    final String colour;

    Mark(String shape, String colour) {
      this.shape = shape;
      this.colour = colour;
    }
  }

  private static final int COLUMNS = 3;
  private static final int WIDTH = 330;
  private static final int HEIGHT = 270;
  private static final int LEFT = 55;
  private static final int RIGHT = WIDTH - 15;
  private static final int TOP = 25;
  private static final int BOTTOM = HEIGHT - 45;

  private final Scale x;
  private final Scale y;
  private final List<String> elements = new ArrayList<>();

  Plot(String title, Scale x, Scale y) {
    this.x = x;
    this.y = y;
    for (double at = Math.ceil(x.low / x.step) * x.step; at <= x.high; at += x.step) {
      add("<path d='M%.1f %dV%d' stroke='#eee'/>", across(at), TOP, BOTTOM);
      add("<text x='%.1f' y='%d'>%d</text>", across(at), BOTTOM + 15, Math.round(at));
    }
    for (double at = Math.ceil(y.low / y.step) * y.step; at <= y.high; at += y.step) {
      add("<path d='M%d %.1fH%d' stroke='#eee'/>", LEFT, down(at), RIGHT);
      add("<text x='%d' y='%.1f'>%d</text>", LEFT - 17, down(at) + 4, Math.round(at));
    }
    add("<path d='M%d %dV%dH%d' stroke='#222' fill='none'/>", LEFT, TOP, BOTTOM, RIGHT);
    add("<text x='%d' y='16' font-weight='bold'>%s</text>", (LEFT + RIGHT) / 2, title);
    add("<text x='%d' y='%d'>%s</text>", (LEFT + RIGHT) / 2, BOTTOM + 32, x.label);
    add("<text transform='translate(16 %d) rotate(-90)'>%s</text>", (TOP + BOTTOM) / 2, y.label);
  }

  void mark(Mark mark, double atX, double atY) {
    elements.add(symbol(mark, across(atX), down(atY)));
  }

  /** Value i stands at x = i + 1. The mark ends the line. */
  void line(Mark mark, List<Double> values) {
    StringBuilder points = new StringBuilder();
    for (int i = 0; i < values.size() && i < x.high; i++) {
      points.append(format("%.0f,%.1f ", across(i + 1), down(values.get(i))));
    }
    add("<polyline points='%s' stroke='%s' fill='none'/>", points, mark.colour);
    mark(mark, values.size(), values.get(values.size() - 1));
  }

  /** The panels in rows, above a key that names some of the marks, in their order. */
  static String figure(List<Plot> panels, List<Mark> marks, List<String> names) {
    int height = HEIGHT * ((panels.size() + COLUMNS - 1) / COLUMNS) + 25;
    List<String> parts = new ArrayList<>();
    parts.add(
        format(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif'"
                + " font-size='12' text-anchor='middle'>"
                + "<rect width='100%%' height='100%%' fill='white'/>",
            COLUMNS * WIDTH, height));
    for (int i = 0; i < panels.size(); i++) {
      parts.add(
          format("<g transform='translate(%d %d)'>", i % COLUMNS * WIDTH, i / COLUMNS * HEIGHT));
      parts.add(String.join("", panels.get(i).elements) + "</g>");
    }
    for (int i = 0; i < marks.size(); i++) {
      int left = LEFT + 200 * i;
      parts.add(symbol(marks.get(i), left, height - 14));
      parts.add(
          format(
              "<text x='%d' y='%d' text-anchor='start'>%s</text>",
              left + 14, height - 10, names.get(i)));
    }
    return parts.stream().collect(Collectors.joining("\n", "", "\n</svg>\n"));
  }

  private static String symbol(Mark mark, double left, double top) {
    return format(
        "<path d='M%.1f %.1f%s' stroke='%s' stroke-width='1.5' fill='none'/>",
        left, top, mark.shape, mark.colour);
  }

  private double across(double value) {
    return LEFT + (RIGHT - LEFT) * x.share(value);
  }

  private double down(double value) {
    return BOTTOM - (BOTTOM - TOP) * y.share(value);
  }

  private void add(String pattern, Object... values) {
    elements.add(format(pattern, values));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
