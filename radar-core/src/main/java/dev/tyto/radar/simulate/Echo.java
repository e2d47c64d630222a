package dev.tyto.radar.simulate;

import static dev.tyto.radar.estimate.Detection.LIGHT_MPS;
import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Tone;
import dev.tyto.radar.simulate.Scene.Aircraft;

/** One aircraft's echo. Its delay and Doppler are renewed each hop, which makes its range walk. */
final class Echo {
  /** The response is kept until it is off by this much of a sample. */
  private static final double TOLERANCE = 1.0 / 256;

  private final Aircraft aircraft;
  private final Delays delays;
  private final double rateHz;
  private final double cyclesPerMetre;
  private final Complex gain;
  private final Row response;

  private double heldDelay = Double.POSITIVE_INFINITY;

  /** {@code gain} is the echo's amplitude and its phase at zero range. */
  Echo(Aircraft aircraft, Scene scene, Delays delays, Complex gain) {
    this.aircraft = aircraft;
    this.delays = delays;
    this.gain = gain.times(1.0 / delays.size());
    rateHz = scene.receiver().sampleRateHz();
    cyclesPerMetre = -scene.frequencyHz() / LIGHT_MPS;
    response = new Row(delays.size());
  }

  void addTo(Row sum, Air air, long first) {
    double middle = delays.hop() / 2.0;
    Aircraft now = aircraft.at((first + middle) / rateHz);
    if (!now.hasEcho()) {
      return;
    }
    double delaySamples = now.rangeM() / LIGHT_MPS * rateHz;
    if (Math.abs(delaySamples - heldDelay) > TOLERANCE) {
      heldDelay = delaySamples;
      delays.respond(heldDelay % 1, response);
    }
    double step = cyclesPerMetre * now.rangeRateMps() / rateHz;
    Complex atMiddle = gain.times(Complex.turn(cyclesPerMetre * now.rangeM()));
    Row delayed = delays.apply(air, first - (long) heldDelay, response);
    ROWS.rotate(delayed, Tone.through(middle, atMiddle, step), delayed);
    ROWS.addScaled(delayed, Complex.ONE, sum);
  }
}
