package dev.tyto.radar.locate.associate;

import dev.tyto.radar.locate.filter.Gaussian;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The places from which a fit is worth starting, tried at a few heights. */
final class Seeds {
  /** Over the receiver. Closer near the ground, where range is far from linear in height. */
  private static final double[] HEIGHTS_M = {1200, 3500, 7000, 11_000};

  /** Half the way to the next height. */
  private static final double HEIGHT_STD_M = 1500;

  /** The chords of so many points stay within 0.2% of the ellipse's size. */
  private static final int ELLIPSE_POINTS = 48;

  private static final double HEIGHT_STEP_M = 250;

  private Seeds() {}

  /** Where a tracklet's bearing meets its ellipse, from the ground up. */
  static List<Hypothesis> onBearing(Member anchor) {
    List<Hypothesis> seeds = new ArrayList<>();
    Pair pair = anchor.view().pair();
    for (double height : HEIGHTS_M) {
      double altitude = pair.rx().place().altitudeM() + height;
      Vector3 point = pair.point(anchor.rangeM(), altitude, anchor.tracklet().bearing().mean());
      if (point != null) {
        seeds.add(seed(List.of(anchor), point, slowestVelocity(anchor, point)));
      }
    }
    return seeds;
  }

  /** The same at one height. */
  static @Nullable Hypothesis alone(Member member) {
    Pair pair = member.view().pair();
    double altitude = pair.rx().place().altitudeM() + likelyHeightM(member);
    Vector3 point = pair.point(member.rangeM(), altitude, member.tracklet().bearing().mean());
    if (point == null) {
      return null;
    }
    Gaussian guess = Gaussian.at(point, slowestVelocity(member, point));
    Hypothesis alone = Hypothesis.near(List.of(member), guess, LocalFrame.at(point), 0);
    return Envelope.holds(alone.state(), alone.frame()) ? alone : null;
  }

  /**
   * The mean of the heights on the bearing, by how usual each is and how well it fits the
   * elevation. Without one, the usual height, or as near to it as a short range leaves likely.
   */
  private static double likelyHeightM(Member member) {
    Pair pair = member.view().pair();
    Tracklet.Value cosine = member.tracklet().elevationCosine();
    double sum = 0;
    double total = 0;
    for (double height = HEIGHT_STEP_M / 2;
        cosine != null && height < Envelope.MAX_ALTITUDE_M;
        height += HEIGHT_STEP_M) {
      Vector3 point =
          pair.point(
              member.rangeM(),
              pair.rx().place().altitudeM() + height,
              member.tracklet().bearing().mean());
      if (point != null) {
        Vector3 sight = point.minus(pair.rx().origin());
        double miss = sight.across(pair.rx().up()).norm() / sight.norm() - cosine.mean();
        double unusual = (height - Envelope.USUAL_ALTITUDE_M) / Envelope.ALTITUDE_STD_M;
        double weight = Math.exp(-(unusual * unusual + miss * miss / cosine.variance()) / 2);
        sum += weight * height;
        total += weight;
      }
    }
    // Straight over the receiver, the ellipsoid is at least half the range up.
    return total > 0 ? sum / total : Math.min(Envelope.USUAL_ALTITUDE_M, member.rangeM() / 3);
  }

  /** Where a tracklet's ellipse crosses those of another pair, at a speed that aircraft have. */
  static List<Hypothesis> atCrossings(Member anchor, Pool partner) {
    List<Hypothesis> seeds = new ArrayList<>();
    Pair pair = anchor.view().pair();
    Pair other = partner.view().pair();
    for (double height : HEIGHTS_M) {
      List<Vector3> ellipse =
          pair.ellipse(anchor.rangeM(), pair.rx().place().altitudeM() + height, ELLIPSE_POINTS);
      double[] rangesM = ellipse.stream().mapToDouble(other::rangeM).toArray();
      for (int i = 0; i < rangesM.length; i++) {
        int next = (i + 1) % rangesM.length;
        for (Member second : partner.between(rangesM[i], rangesM[next])) {
          double share = (second.rangeM() - rangesM[i]) / (rangesM[next] - rangesM[i]);
          Vector3 point = ellipse.get(i).plus(share, ellipse.get(next).minus(ellipse.get(i)));
          Vector3 velocity = levelVelocity(anchor, second, point);
          if (velocity.norm() < Envelope.MAX_SPEED_MPS && anchor.agreesWith(second)) {
            seeds.add(seed(List.of(anchor, second), point, velocity));
          }
        }
      }
    }
    return seeds;
  }

  /** The slowest level velocity that gives the range rate. */
  private static Vector3 slowestVelocity(Member member, Vector3 point) {
    Pair pair = member.view().pair();
    Vector3 gradient = pair.gradient(point).across(pair.rx().up());
    return gradient.times(member.rateMps() / gradient.dot(gradient));
  }

  /** The level velocity that gives both range rates. */
  private static Vector3 levelVelocity(Member one, Member other, Vector3 point) {
    Vector3 up = one.view().pair().rx().up();
    Vector3 first = one.view().pair().gradient(point);
    Vector3 second = other.view().pair().gradient(point);
    return second
        .cross(up)
        .times(one.rateMps())
        .plus(other.rateMps(), up.cross(first))
        .times(1 / first.dot(second.cross(up)));
  }

  private static Hypothesis seed(List<Member> members, Vector3 point, Vector3 velocity) {
    return Hypothesis.near(
        members, Gaussian.at(point, velocity), LocalFrame.at(point), HEIGHT_STD_M);
  }
}
