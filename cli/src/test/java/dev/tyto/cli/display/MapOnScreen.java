package dev.tyto.cli.display;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.function.IntPredicate;
import javax.imageio.ImageIO;

/** The map as a user reads it: by its pixels, and by the numbers along its axes. */
record MapOnScreen(Page page) {
  private static final int RANGE = 0;
  private static final int DOPPLER = 1;

  /** A colour that only the marks have. */
  static final IntPredicate MARK = rgb -> red(rgb) > 200 && green(rgb) < 150;

  /** The upper half of the colour scale. */
  static final IntPredicate ECHO = rgb -> green(rgb) > 145 && (rgb & 0xff) < 145;

  String pixels() {
    return (String) canvas().evaluate("canvas => canvas.toDataURL()");
  }

  /** Whether a pixel of this colour lies so near to a place. */
  boolean shows(IntPredicate colour, double rangeM, double dopplerHz, int withinPx)
      throws IOException {
    byte[] png = Base64.getDecoder().decode(pixels().split(",", 2)[1]);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    int x = (int) pixel(RANGE, rangeM / 1e3);
    int y = (int) pixel(DOPPLER, dopplerHz);
    for (int i = Math.max(0, x - withinPx); i < Math.min(image.getWidth(), x + withinPx); i++) {
      for (int j = Math.max(0, y - withinPx); j < Math.min(image.getHeight(), y + withinPx); j++) {
        if (colour.test(image.getRGB(i, j))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Puts the mouse on a place, and returns what the page says of it. */
  String pointAt(double rangeM, double dopplerHz) {
    canvas()
        .hover(
            new Locator.HoverOptions()
                .setPosition(pixel(RANGE, rangeM / 1e3), pixel(DOPPLER, dopplerHz)));
    return page.locator("#readout").textContent();
  }

  double rangeSpanM() {
    return 1e3 * canvas().boundingBox().width / (pixel(RANGE, 1) - pixel(RANGE, 0));
  }

  private double pixel(int axis, double value) {
    Locator ticks = page.locator("#map svg > g > g").nth(axis).locator(".tick");
    double[] first = tick(ticks.first(), axis);
    double[] last = tick(ticks.last(), axis);
    return first[1] + (value - first[0]) * (last[1] - first[1]) / (last[0] - first[0]);
  }

  /** The number at a tick, and its pixel. */
  private static double[] tick(Locator tick, int axis) {
    String number = tick.textContent().replace('−', '-').replace(",", "");
    String place = tick.getAttribute("transform").split("[(,)]", -1)[1 + axis];
    return new double[] {Double.parseDouble(number), Double.parseDouble(place)};
  }

  private Locator canvas() {
    return page.locator("#map canvas");
  }

  private static int red(int rgb) {
    return (rgb >> 16) & 0xff;
  }

  private static int green(int rgb) {
    return (rgb >> 8) & 0xff;
  }
}
