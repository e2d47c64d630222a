package dev.tyto.cli.inspect;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A framed area of a picture, with a labelled scale on two sides. */
public record Axes(Rectangle area, Scale across, Scale up) {
  private static final int TICK = 5;
  private static final int TICKS = 8;

  record Scale(String title, double from, double to) {
    double share(double value) {
      return (value - from) / (to - from);
    }

    /** The multiples of a round step that lie on the scale. */
    List<BigDecimal> ticks() {
      double rough = (to - from) / TICKS;
      int power = (int) Math.floor(Math.log10(rough));
      double lead = rough / Math.pow(10, power);
      BigDecimal step = BigDecimal.valueOf(lead > 5 ? 10 : lead > 2 ? 5 : 2, -power);
      List<BigDecimal> ticks = new ArrayList<>();
      for (long i = (long) Math.ceil(from / step.doubleValue());
          i * step.doubleValue() <= to;
          i++) {
        ticks.add(step.multiply(BigDecimal.valueOf(i)).stripTrailingZeros());
      }
      return ticks;
    }
  }

  double x(double value) {
    return area.x + area.width * across.share(value);
  }

  double y(double value) {
    return area.y + area.height * (1 - up.share(value));
  }

  void draw(Graphics2D pen, String title) {
    int bottom = area.y + area.height;
    pen.setColor(Color.BLACK);
    pen.draw(area);
    pen.drawString(title, area.x, area.y - 10);
    for (BigDecimal tick : across.ticks()) {
      int x = (int) x(tick.doubleValue());
      pen.drawLine(x, bottom, x, bottom + TICK);
      write(pen, tick.toPlainString(), x, bottom + 20, 0.5);
    }
    write(pen, across.title(), area.getCenterX(), bottom + 40, 0.5);
    for (BigDecimal tick : up.ticks()) {
      int y = (int) y(tick.doubleValue());
      pen.drawLine(area.x - TICK, y, area.x, y);
      write(pen, tick.toPlainString(), area.x - TICK - 3, y + 5, 1);
    }
    Graphics2D turned = (Graphics2D) pen.create();
    turned.rotate(-Math.PI / 2);
    write(turned, up.title(), -area.getCenterY(), area.x - 55, 0.5);
    turned.dispose();
  }

  /** {@code anchor} is the share of the text that lies left of x. */
  static void write(Graphics2D pen, String text, double x, double y, double anchor) {
    pen.drawString(text, (float) (x - anchor * pen.getFontMetrics().stringWidth(text)), (float) y);
  }
}
