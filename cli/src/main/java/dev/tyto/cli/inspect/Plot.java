package dev.tyto.cli.inspect;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.inspect.Axes.Scale;
import dev.tyto.cli.output.Destination;
import dev.tyto.radar.cpi.Scan;
import dev.tyto.radar.domain.MapPicture;
import dev.tyto.radar.inspect.Inspector;
import dev.tyto.radar.inspect.Survey;
import dev.tyto.radar.inspect.measure.ChannelLevels;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Both spectra over one CPI's range-Doppler map. */
final class Plot {
  private static final Rectangle PAGE = new Rectangle(1130, 900);
  private static final Rectangle SPECTRA = new Rectangle(80, 40, 1024, 260);
  private static final Rectangle MAP = new Rectangle(80, 395, 1024, 450);
  private static final Color REFERENCE = new Color(0x0b62b0);
  private static final Color SURVEILLANCE = new Color(0xd9690a);
  private static final double MAX_SPAN_DB = 90;

  /** Noise stays pale, and an echo is fully dark at this level. */
  private static final float PALE_DB = 4;

  private static final float DARK_DB = 24;

  private Plot() {}

  static void write(Inspector inspector, Path file) {
    System.setProperty("java.awt.headless", "true");
    BufferedImage image;
    try {
      image = blankPage();
    } catch (LinkageError | InternalError | RuntimeException noFonts) {
      throw new BadInputException(
          "--plot needs Java's graphics and a font: install fontconfig and fonts-dejavu-core.");
    }
    Graphics2D pen = pen(image);
    spectra(pen, inspector);
    MapPicture map = inspector.trial().scan().map(Scan::map).orElse(null);
    if (map == null) {
      pen.setColor(Color.BLACK);
      Axes.write(
          pen, "No CPI locked, so there is no map.", MAP.getCenterX(), MAP.getCenterY(), 0.5);
    } else {
      map(pen, map, image);
    }
    pen.dispose();
    try (OutputStream out = Files.newOutputStream(file)) {
      ImageIO.setUseCache(false);
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw Destination.failure(file, e);
    }
  }

  /** It also loads the font, which is what fails on a Java without graphics. */
  private static BufferedImage blankPage() {
    BufferedImage image = new BufferedImage(PAGE.width, PAGE.height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = pen(image);
    pen.fill(PAGE);
    Axes.write(pen, " ", 0, 0, 0);
    return image;
  }

  private static Graphics2D pen(BufferedImage image) {
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    return pen;
  }

  private static void spectra(Graphics2D pen, Inspector inspector) {
    Survey survey = inspector.survey();
    double[] first = columns(survey.spectra().referenceDb(), survey.reference());
    double[] second = columns(survey.spectra().surveillanceDb(), survey.surveillance());
    double top = Math.max(extreme(first, 1), extreme(second, 1)) + 5;
    double bottom =
        Math.max(top - MAX_SPAN_DB, -Math.max(extreme(first, -1), extreme(second, -1)) - 5);
    boolean rateKnown = inspector.known().rate();
    double half = rateKnown ? survey.sampleRateHz() / 2e6 : 0.5;
    Axes axes =
        new Axes(
            SPECTRA,
            new Scale("From the centre frequency (" + (rateKnown ? "MHz)" : "rates)"), -half, half),
            new Scale("Density (dBFS over the rate)", bottom, top));
    axes.draw(pen, "Spectra");
    if (inspector.known().twoChannels()) {
      curve(pen, axes, second, SURVEILLANCE);
      Axes.write(pen, "surveillance", SPECTRA.getMaxX(), SPECTRA.y - 10, 1);
    }
    curve(pen, axes, first, REFERENCE);
    Axes.write(pen, "reference", SPECTRA.getMaxX() - 110, SPECTRA.y - 10, 1);
  }

  /** The mean of the bins that share a column of pixels. */
  private static double[] columns(double[] binsDb, ChannelLevels levels) {
    int each = Math.max(1, binsDb.length / SPECTRA.width);
    return IntStream.range(0, binsDb.length / each)
        .mapToDouble(c -> Arrays.stream(binsDb, c * each, (c + 1) * each).sum() / each)
        .map(db -> db + levels.levelDb())
        .toArray();
  }

  private static double extreme(double[] values, int sign) {
    return Arrays.stream(values).map(value -> sign * value).max().orElseThrow();
  }

  private static void curve(Graphics2D pen, Axes axes, double[] levelsDb, Color colour) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < levelsDb.length; i++) {
      double x = SPECTRA.x + (double) SPECTRA.width * i / levelsDb.length;
      double y = Math.min(SPECTRA.getMaxY(), axes.y(levelsDb[i]));
      if (i == 0) {
        path.moveTo(x, y);
      }
      path.lineTo(x, y);
    }
    pen.setColor(colour);
    pen.draw(path);
  }

  private static void map(Graphics2D pen, MapPicture map, BufferedImage image) {
    for (int y = 0; y < MAP.height; y++) {
      for (int x = 0; x < MAP.width; x++) {
        float db = strongest(map, x, MAP.height - 1 - y) * (float) MapPicture.STEP_DB;
        float depth = Math.max(0, Math.min(1, (db - PALE_DB) / (DARK_DB - PALE_DB)));
        int colour = Color.HSBtoRGB(0.55f + 0.4f * depth, depth, 1 - 0.55f * depth);
        image.setRGB(MAP.x + x, MAP.y + y, colour);
      }
    }
    double nearestKm = (map.firstRangeM() - map.rangeStepM() / 2) / 1e3;
    double lowestHz = map.firstDopplerHz() - map.dopplerStepHz() / 2;
    new Axes(
            MAP,
            new Scale(
                "Bistatic range (km)",
                nearestKm,
                nearestKm + map.rangeBins() * map.rangeStepM() / 1e3),
            new Scale(
                "Doppler (Hz), closing upwards",
                lowestHz,
                lowestHz + map.dopplerBins() * map.dopplerStepHz()))
        .draw(
            pen,
            "One CPI without its clutter, from white at 4 dB over the noise to dark red at 24 dB");
  }

  /** The strongest cell under a pixel or its neighbours, so that no echo is too small to see. */
  private static int strongest(MapPicture map, int x, int y) {
    int most = 0;
    int lastLine = Math.min(MAP.height - 1, y + 1) * map.dopplerBins() / MAP.height;
    int lastBin = Math.min(MAP.width - 1, x + 1) * map.rangeBins() / MAP.width;
    for (int line = Math.max(0, y - 1) * map.dopplerBins() / MAP.height; line <= lastLine; line++) {
      for (int bin = Math.max(0, x - 1) * map.rangeBins() / MAP.width; bin <= lastBin; bin++) {
        most = Math.max(most, Byte.toUnsignedInt(map.levels()[line * map.rangeBins() + bin]));
      }
    }
    return most;
  }
}
