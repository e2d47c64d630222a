package dev.tyto.radar.locate.associate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One search for new aircraft among the free tracklets. It takes them in a random order, as far as
 * its budget goes, so what one search leaves out the next ones find.
 */
public final class Search {
  /** How much of a track makes a tracklet. Over longer, a manoeuvre is no parabola. */
  public static final double TRACKLET_SECONDS = 8;

  /** The time of a hypothesis's state, from that of the search: the middle of the tracklets. */
  public static final double STATE_SECONDS = -TRACKLET_SECONDS / 2;

  /** The odds that an aircraft needs, and by which it must beat each rival for its tracklets. */
  private static final double MIN_LOG_ODDS = Math.log(20);

  /** With odds of a million to one, no rival need be looked for. */
  private static final double CERTAIN_LOG_ODDS = Math.log(1e6);

  /** Hypotheses that are nearer than this say the same. */
  private static final double SAME_PLACE_M = 1000;

  /** A seed looks for its next member in this many pairs. Most aircraft are in one of them. */
  private static final int MAX_PAIRS_TRIED = 4;

  /** With nothing to check it against, a track must last to count as an aircraft. */
  private static final int MIN_LONE_HITS = 4;

  private final List<Pool> pools = new ArrayList<>();
  private final List<Hypothesis> candidates = new ArrayList<>();
  private final List<Hypothesis> found = new ArrayList<>();
  private final Set<Tracklet> taken = new HashSet<>();
  private final Random random;
  private final Persistence persistence;
  private long budget;

  private Search(List<View> views, Persistence persistence, long second, long budget) {
    this.persistence = persistence;
    persistence.begin(second);
    views.forEach(view -> pools.add(new Pool(view)));
    random = new Random(second);
    this.budget = budget;
  }

  /**
   * The aircraft that are found, no two of which share a tracklet.
   *
   * @param second the time, which also sets the order, so that a replay finds the same
   * @param budget about how many fits may be tried
   */
  public static List<Hypothesis> run(
      List<View> views, Persistence persistence, long second, long budget) {
    Search search = new Search(views, persistence, second, budget);
    List<Member> anchors = new ArrayList<>();
    search.pools.forEach(pool -> anchors.addAll(pool.members()));
    Collections.shuffle(anchors, search.random);
    List<Member> tried = new ArrayList<>();
    for (Member anchor : anchors) {
      if (search.budget > 0 && search.isFree(anchor)) {
        search.explore(anchor);
        tried.add(anchor);
      }
    }
    search.settle();
    tried.forEach(search::placeAlone);
    return search.found;
  }

  /** Collects the hypotheses that hold this tracklet. */
  private void explore(Member anchor) {
    List<Pool> others = new ArrayList<>(pools);
    others.removeIf(pool -> pool.members().isEmpty() || !pool.view().agreesWith(anchor.view()));
    Collections.shuffle(others, random);
    List<Hypothesis> seeds;
    if (anchor.tracklet().hasBearing()) {
      seeds = Seeds.onBearing(anchor);
    } else {
      seeds = others.size() < 2 ? List.of() : Seeds.atCrossings(anchor, others.remove(0));
    }
    for (Hypothesis seed : seeds) {
      budget--;
      for (Member next : nextMembers(seed, others)) {
        budget--;
        Hypothesis core = seed.gain(next) < -MIN_LOG_ODDS ? null : seed.with(next);
        if (core != null) {
          Hypothesis whole = weighed(grown(core));
          if (whole.logOdds() > CERTAIN_LOG_ODDS && !hasUncertainMast(whole)) {
            accept(whole);
            return;
          }
          if (whole.logOdds() > -MIN_LOG_ODDS) {
            candidates.add(whole.weighed(persistence.logFactor(whole.members())));
          }
        }
      }
    }
  }

  private static boolean hasUncertainMast(Hypothesis hypothesis) {
    return hypothesis.members().stream().anyMatch(member -> !member.view().onlyMast());
  }

  private List<Member> nextMembers(Hypothesis seed, List<Pool> others) {
    return others.stream()
        .filter(pool -> pool.covers(seed.state().position()))
        .limit(MAX_PAIRS_TRIED)
        .flatMap(pool -> pool.near(seed.state()).stream())
        .filter(member -> seed.members().stream().allMatch(member::agreesWith))
        .toList();
  }

  /** Adds, pair by pair, the tracklet that fits best, if that raises the odds. */
  private Hypothesis grown(Hypothesis core) {
    Hypothesis whole = core;
    int misses = 0;
    int first = random.nextInt(pools.size());
    for (int i = 0; i < pools.size(); i++) {
      Pool pool = pools.get((first + i) % pools.size());
      if (pool.members().isEmpty()
          || !pool.covers(whole.state().position())
          || !whole.members().stream().allMatch(each -> each.view().agreesWith(pool.view()))) {
        continue;
      }
      budget--;
      Member best = bestIn(pool, whole);
      Hypothesis larger = best == null ? null : whole.with(best);
      if (larger != null && larger.logOdds() > whole.logOdds()) {
        whole = larger;
      } else if (++misses > MAX_PAIRS_TRIED * whole.members().size() / 2) {
        break;
      }
    }
    return whole;
  }

  private static @Nullable Member bestIn(Pool pool, Hypothesis hypothesis) {
    Member best = null;
    double most = 0;
    for (Member member : pool.near(hypothesis.state())) {
      double gain =
          hypothesis.members().stream().allMatch(member::agreesWith) ? hypothesis.gain(member) : 0;
      if (gain > most) {
        best = member;
        most = gain;
      }
    }
    return best;
  }

  /**
   * Allows for the pairs that cover the place and see nothing. With any share of sightings as
   * likely as any other, just these k of n pairs see an aircraft with probability 1 / (n + 1) C(n,
   * k).
   */
  private Hypothesis weighed(Hypothesis hypothesis) {
    int k = hypothesis.members().size();
    int n = k;
    for (Pool pool : pools) {
      if (pool.covers(hypothesis.state().position())
          && hypothesis.members().stream().allMatch(each -> each.view().agreesWith(pool.view()))) {
        n++;
      }
    }
    double ways = Math.log(n + 1.0);
    for (int i = 1; i <= k; i++) {
      ways += Math.log((n - k + i) / (double) i);
    }
    return hypothesis.weighed(-ways);
  }

  /** Takes the likeliest hypotheses first, but none that has a close rival. */
  private void settle() {
    candidates.sort(Comparator.comparingDouble(Hypothesis::logOdds).reversed());
    for (Hypothesis best : List.copyOf(candidates)) {
      if (best.logOdds() > MIN_LOG_ODDS
          && best.members().stream().allMatch(this::isFree)
          && candidates.stream().noneMatch(other -> rivals(other, best))) {
        accept(best);
      }
    }
  }

  private static boolean rivals(Hypothesis other, Hypothesis best) {
    return other.logOdds() > best.logOdds() - MIN_LOG_ODDS
        && other.sharesTrack(best)
        && other.state().position().distance(best.state().position()) > SAME_PLACE_M;
  }

  /** A range and a bearing place an aircraft by themselves, if it is clear which mast lit it. */
  private void placeAlone(Member member) {
    if (member.tracklet().hasBearing()
        && member.view().onlyMast()
        && member.tracklet().hits() >= MIN_LONE_HITS
        && isFree(member)) {
      Hypothesis alone = Seeds.alone(member);
      if (alone != null) {
        accept(alone);
      }
    }
  }

  private boolean isFree(Member member) {
    return !taken.contains(member.tracklet());
  }

  private void accept(Hypothesis hypothesis) {
    found.add(hypothesis);
    for (Member member : hypothesis.members()) {
      taken.add(member.tracklet());
      pools.forEach(pool -> pool.remove(member));
    }
    candidates.removeIf(other -> !other.members().stream().allMatch(this::isFree));
  }
}
