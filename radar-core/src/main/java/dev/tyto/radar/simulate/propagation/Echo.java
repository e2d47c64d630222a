package dev.tyto.radar.simulate.propagation;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.simulate.broadcast.Air;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import org.jspecify.annotations.Nullable;

/** One scatterer's echo. Its delay and Doppler are renewed each hop, which makes its range walk. */
final class Echo implements Arrival {
  /** The response is kept until it is off by this much of a sample. */
  private static final double TOLERANCE = 1.0 / 256;

  /** A scatterer's bistatic range and range rate at one time. */
  record Place(double rangeM, double rateMps) {}

  /** Where a scatterer is at each time, or null while it has no echo. */
  interface Course {
    @Nullable Place at(double seconds);
  }

  private final Course course;
  private final @Nullable Flashes flashes;
  private final Air air;
  private final Delays delays;
  private final double rateHz;
  private final double cyclesPerMetre;
  private final Complex gain;
  private final Row response;
  private double heldDelay = Double.POSITIVE_INFINITY;

  /** {@code gain} is the echo's amplitude and its phase at zero range. */
  Echo(
      Course course, @Nullable Flashes flashes, Complex gain, Scene scene, Air air, Delays delays) {
    this.course = course;
    this.flashes = flashes;
    this.air = air;
    this.delays = delays;
    this.gain = gain.times(1.0 / delays.size());
    rateHz = scene.receiver().sampleRateHz();
    cyclesPerMetre = -scene.frequencyHz() / LIGHT_MPS;
    response = new Row(delays.size());
  }

  @Override
  public void addTo(Row sum, long first) {
    double middle = delays.hop() / 2.0;
    Place now = course.at((first + middle) / rateHz);
    if (now == null || Math.abs(now.rangeM()) > Aircraft.HORIZON_M) {
      return;
    }
    double delaySamples = now.rangeM() / LIGHT_MPS * rateHz;
    if (Math.abs(delaySamples - heldDelay) > TOLERANCE) {
      heldDelay = delaySamples;
      delays.respond(heldDelay - Math.floor(heldDelay), response);
    }
    double step = cyclesPerMetre * now.rateMps() / rateHz;
    Complex atMiddle = gain.times(Complex.turn(cyclesPerMetre * now.rangeM()));
    Row delayed = delays.apply(air, first - (long) Math.floor(heldDelay), response);
    ROWS.rotate(delayed, Tone.through(middle, atMiddle, step), delayed);
    if (flashes != null) {
      flashes.modulate(delayed, first);
    }
    ROWS.addScaled(delayed, Complex.ONE, sum);
  }
}
