package dev.tyto.radar.locate.associate;

import dev.tyto.radar.locate.filter.Gaussian;
import dev.tyto.radar.locate.filter.Innovation;
import dev.tyto.radar.locate.filter.Linearisation;
import dev.tyto.radar.locate.filter.Offset;

/** A tracklet, taken to be an aircraft's echo in one pair. */
public record Member(View view, Tracklet tracklet) {
  /** The spread of the range rates of all aircraft. */
  private static final double RATE_STD_MPS = 170;

  /** Their bistatic accelerations follow a Cauchy law: half are within this, one in 20 over 12. */
  private static final double MEDIAN_ACCELERATION_MPS2 = 1;

  /** The tracklet's time from that of the state, with the receiver's clock put right. */
  double seconds() {
    return tracklet.seconds() - view.offset().clockSeconds() - Search.STATE_SECONDS;
  }

  /** The range at the state's time, less the receiver's offset. */
  double rangeM() {
    return tracklet.rangeM(Search.STATE_SECONDS + view.offset().clockSeconds())
        - view.offset().rangeM();
  }

  double rateMps() {
    return tracklet.rateMps(Search.STATE_SECONDS + view.offset().clockSeconds());
  }

  /** Updates a fit with the tracklet. A vague fit must allow for the ellipsoid's curvature. */
  void addTo(Innovation fit, Gaussian about, boolean vague) {
    Linearisation model = new Linearisation(view.pair(), about, seconds());
    Offset.Doubt doubt = view.offset().possible();
    if (tracklet.hasBearing()) {
      double bearing = tracklet.bearing().mean();
      fit.take(model.bearing(bearing), bearing, tracklet.bearing().variance());
    }
    fit.take(
        model.range(),
        tracklet.range().mean() - view.offset().rangeM(),
        tracklet.range().variance()
            + doubt.rangeVariance(tracklet.rate().mean())
            + (vague ? model.curvatureVariance(about) : 0));
    fit.take(
        model.rate(),
        tracklet.rate().mean(),
        tracklet.rate().variance()
            + doubt.rateVariance(tracklet.acceleration().mean())
            + (vague ? model.rateCurvatureVariance(about) : 0));
    fit.take(
        model.acceleration(), tracklet.acceleration().mean(), tracklet.acceleration().variance());
  }

  int dimensions() {
    return tracklet.hasBearing() ? 4 : 3;
  }

  /** The density, at this tracklet, of the tracklets of other aircraft. */
  double logStrayDensity() {
    double rate = tracklet.rate().mean() / RATE_STD_MPS;
    double acceleration = tracklet.acceleration().mean() / MEDIAN_ACCELERATION_MPS2;
    double volume =
        view.maxRangeM()
            * (RATE_STD_MPS * Math.sqrt(2 * Math.PI))
            * (Math.PI * MEDIAN_ACCELERATION_MPS2 * (1 + acceleration * acceleration))
            * (tracklet.hasBearing() ? 2 * Math.PI : 1);
    return Math.log(view.tracklets().size() / volume) - rate * rate / 2;
  }

  boolean sharesTrack(Member other) {
    return tracklet.track() == other.tracklet.track()
        && tracklet.receiver().equals(other.tracklet.receiver());
  }

  boolean agreesWith(Member other) {
    return !sharesTrack(other) && view.agreesWith(other.view);
  }
}
