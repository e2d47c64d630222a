package dev.tyto.benchmarks.service;

import dev.tyto.schemas.view.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How old reports were when they came. */
final class Ages {
  private final List<Double> seconds = new ArrayList<>();
  private int notOk;

  void add(double ageSeconds, String status) {
    seconds.add(ageSeconds);
    notOk += status.equals(Status.OK) ? 0 : 1;
  }

  int count() {
    return seconds.size();
  }

  int notOk() {
    return notOk;
  }

  /** The age that this share of them did not pass. */
  double rank(double share) {
    Collections.sort(seconds);
    return seconds.isEmpty() ? Double.NaN : seconds.get((int) Math.ceil(share * count()) - 1);
  }
}
