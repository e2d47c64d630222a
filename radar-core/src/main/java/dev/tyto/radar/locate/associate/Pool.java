package dev.tyto.radar.locate.associate;

import dev.tyto.radar.locate.filter.Gaussian;
import dev.tyto.radar.locate.filter.Linearisation;
import dev.tyto.radar.locate.geometry.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** One pair's free tracklets, in the order of their ranges. */
final class Pool {
  /** Passes all but one in 16,000 of an aircraft's own tracklets. */
  private static final double GATE_SIGMAS = 4;

  /** Beyond the state's own error: the tracklet's, and its extrapolation through a manoeuvre. */
  private static final double RATE_SLACK_MPS = 2;

  private static final double RANGE_SLACK_M = 30;

  private final View view;
  private final List<Member> members = new ArrayList<>();
  private double[] rangesM;

  Pool(View view) {
    this.view = view;
    view.tracklets().forEach(tracklet -> members.add(new Member(view, tracklet)));
    members.sort(Comparator.comparingDouble(Member::rangeM));
    rangesM = members.stream().mapToDouble(Member::rangeM).toArray();
  }

  View view() {
    return view;
  }

  List<Member> members() {
    return members;
  }

  boolean covers(Vector3 position) {
    return view.pair().rangeM(position) < view.maxRangeM();
  }

  List<Member> between(double oneM, double otherM) {
    return members.subList(index(Math.min(oneM, otherM)), index(Math.max(oneM, otherM)));
  }

  /** Those whose range and rate an aircraft in this state could have. */
  List<Member> near(Gaussian state) {
    List<Member> near = new ArrayList<>();
    if (members.isEmpty()) {
      return near;
    }
    Linearisation model = new Linearisation(view.pair(), state, 0);
    Linearisation.Line range = model.range();
    Linearisation.Line rate = model.rate();
    double rateMps = rate.at(state);
    double rangeVariance =
        state.variance(range.h())
            + model.curvatureVariance(state)
            + view.offset().possible().rangeVariance(rateMps);
    rangeVariance += RANGE_SLACK_M * RANGE_SLACK_M;
    // A wrong height moves the range and the rate together, so a range says which rate to expect.
    double shared = state.covariance(range.h(), rate.h());
    double slope = shared / rangeVariance;
    double rangeM = range.at(state);
    double reachM = GATE_SIGMAS * Math.sqrt(rangeVariance);
    double reachMps =
        GATE_SIGMAS
            * Math.sqrt(
                state.variance(rate.h())
                    - slope * shared
                    + model.rateCurvatureVariance(state)
                    + RATE_SLACK_MPS * RATE_SLACK_MPS);
    for (Member member : between(rangeM - reachM, rangeM + reachM)) {
      if (Math.abs(member.rateMps() - rateMps - slope * (member.rangeM() - rangeM)) < reachMps) {
        near.add(member);
      }
    }
    return near;
  }

  void remove(Member taken) {
    if (view.pair().receiver().equals(taken.tracklet().receiver())
        && members.removeIf(taken::sharesTrack)) {
      rangesM = members.stream().mapToDouble(Member::rangeM).toArray();
    }
  }

  private int index(double rangeM) {
    int found = Arrays.binarySearch(rangesM, rangeM);
    return found < 0 ? -found - 1 : found;
  }
}
