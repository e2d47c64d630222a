package dev.tyto.radar.track;

import java.nio.ByteBuffer;

/**
 * How far an aircraft's plots stray beyond their noise, as it glints and bumps. This is learnt from
 * differences that any smooth flight cancels: the step in range less what the rates say, and the
 * second difference of the rate.
 *
 * @param extent the mean spread of its echoes within a plot
 * @param rangeM with what follows, the last plot, and the acceleration that led to it
 * @param gapSeconds before the last plot; 0 if that was the first
 */
record Scatter(
    Excess inRange,
    Excess inRate,
    Spread extent,
    double rangeM,
    double rateMps,
    double accelerationMps2,
    double gapSeconds) {

  static final int BYTES = 12 * Double.BYTES;

  /** Before anything is learnt: what deployed radars find, with the weight of so many plots. */
  private static final Spread USUAL = new Spread(10 * 10, 0, 0.4 * 0.4);

  private static final double USUAL_LOOKS = 2;

  /** No aircraft is steadier than this for long. */
  private static final Spread LEAST = new Spread(3 * 3, 0, 0.1 * 0.1);

  /** A plot's weight falls by 1/e over 32 more. */
  private static final double MEMORY = 1 - 1.0 / 32;

  /** Over a longer gap a turn would pass for scatter. */
  private static final double MAX_GAP_SECONDS = 1.5;

  /** Sums of the squares that were seen, and of what noise gives them. */
  record Excess(double looks, double seen, double noise) {
    static final Excess NONE = new Excess(0, 0, 0);

    Excess then(double square, double variance) {
      return new Excess(MEMORY * looks + 1, MEMORY * seen + square, MEMORY * noise + variance);
    }

    double expected(double usual, double least) {
      return Math.max(least, (USUAL_LOOKS * usual + seen - noise) / (USUAL_LOOKS + looks));
    }

    /** Zero unless it is over three standard errors, as for an ideal point. */
    double shown() {
      return looks > 0 && seen > noise * (1 + 3 * Math.sqrt(3 / looks))
          ? (seen - noise) / looks
          : 0;
    }

    void write(ByteBuffer out) {
      out.putDouble(looks).putDouble(seen).putDouble(noise);
    }

    static Excess read(ByteBuffer in) {
      return new Excess(in.getDouble(), in.getDouble(), in.getDouble());
    }
  }

  static Scatter first(double rangeM, double rateMps, Spread extent) {
    return new Scatter(Excess.NONE, Excess.NONE, extent, rangeM, rateMps, 0, 0);
  }

  /** With a plot so long after the last. */
  Scatter then(Plot plot, double seconds) {
    if (!(seconds > 0 && seconds <= MAX_GAP_SECONDS)) {
      return new Scatter(inRange, inRate, extent, plot.rangeM(), plot.rateMps(), 0, 0);
    }
    double step = plot.rangeM() - rangeM - seconds * (plot.rateMps() + rateMps) / 2;
    double acceleration = (plot.rateMps() - rateMps) / seconds;
    Excess rate = inRate;
    if (gapSeconds > 0) {
      double bend = acceleration - accelerationMps2;
      double gain =
          2
              * (1 / (seconds * seconds)
                  + 1 / (seconds * gapSeconds)
                  + 1 / (gapSeconds * gapSeconds));
      rate = inRate.then(bend * bend / gain, plot.noise().rate());
    }
    Excess range = inRange.then(step * step / 2, plot.noise().range());
    double share = 1 / (1 + range.looks());
    return new Scatter(
        range,
        rate,
        extent.times(1 - share).plus(plot.extent().times(share)),
        plot.rangeM(),
        plot.rateMps(),
        acceleration,
        seconds);
  }

  /** What the filter adds to a plot's noise. */
  Spread expected() {
    return new Spread(
        inRange.expected(USUAL.range() + extent.range(), LEAST.range()),
        0,
        inRate.expected(USUAL.rate(), LEAST.rate()));
  }

  /** What the plots have shown, beside the extent. */
  Spread shown() {
    return new Spread(inRange.shown(), 0, inRate.shown());
  }

  void write(ByteBuffer out) {
    inRange.write(out);
    inRate.write(out);
    out.putDouble(extent.range()).putDouble(extent.rate());
    out.putDouble(rangeM).putDouble(rateMps).putDouble(accelerationMps2).putDouble(gapSeconds);
  }

  static Scatter read(ByteBuffer in) {
    return new Scatter(
        Excess.read(in),
        Excess.read(in),
        new Spread(in.getDouble(), 0, in.getDouble()),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble());
  }
}
