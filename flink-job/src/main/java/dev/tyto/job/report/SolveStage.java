package dev.tyto.job.report;

import dev.tyto.radar.cpi.Scan;
import dev.tyto.radar.estimate.EchoEstimator;
import dev.tyto.radar.estimate.EchoEstimator.Estimate;
import dev.tyto.radar.estimate.WarmStart;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Trouble;
import dev.tyto.schemas.view.Status;
import java.util.List;
import java.util.Objects;

/** The solver stage. It takes a receiver's CPIs in order. Keep one per thread. */
public final class SolveStage {

  /** What a receiver's last CPI leaves to the next one of the same stream. */
  public record Memory(String stream, WarmStart start, List<Trouble> lasting) {
    public static final Memory NONE = new Memory("", WarmStart.COLD, List.of());
  }

  /** A finished report, and what to pass in with the receiver's next CPI. */
  public record Solved(CpiReport report, Memory memory) {}

  private EchoEstimator estimator = new EchoEstimator();

  /** Completes the scanned CPI's report in place. */
  public Solved solve(Scanned scanned, Memory memory) {
    CpiReport report = scanned.report();
    Scan scan = scanned.scan();
    Memory last = memory.stream().equals(report.getStream()) ? memory : Memory.NONE;
    List<Trouble> lasting = Objects.requireNonNullElse(scanned.lasting(), last.lasting());
    Reports.addLasting(report, lasting);
    WarmStart start = last.start();
    if (scan == null || scan.noLockReason() != null) {
      return new Solved(report, new Memory(report.getStream(), start, lasting));
    }

    try {
      Estimate estimate =
          estimator.estimate(
              scan.regions(), scan.manifold(), scan.frequencyHz(), scan.centreSeconds(), start);
      Reports.addEstimate(report, estimate);
      return new Solved(report, new Memory(report.getStream(), estimate.next(), lasting));
    } catch (RuntimeException error) {
      estimator = new EchoEstimator();
      report.setStatus(Status.FAILED);
      report.setReason("The solver failed with " + error + ".");
      return new Solved(report, new Memory(report.getStream(), WarmStart.COLD, lasting));
    }
  }
}
