package dev.tyto.radar.estimate;

import dev.tyto.benchmarks.Table;
import dev.tyto.radar.region.Region;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.NullMarked;

/** Prints the iterations and the time that a warm start saves, on streams of moving targets. */
@NullMarked
public final class WarmStarts {
  private WarmStarts() {}

  public static void main(String[] arguments) {
    List<List<Region>> regions = Streams.ofRegions(new Random(1), 1000);
    List<List<Region>> whole = Streams.ofWholeCpis(new Random(1), 11, 16, 50);
    // Once for the JIT.
    Streams.estimate(regions, false);
    Streams.estimate(whole, true);
    Table table = new Table("Problem", "Start", "Iterations each", "ms each, with MUSIC and fit");
    measure(table, "6 × 6 regions", "zero", regions, false);
    measure(table, "6 × 6 regions", "warm", regions, true);
    double fromZero = Streams.iterationsFromZero(whole) / (whole.size() - 1.0);
    table.row("16 × 50 CPIs|zero|%.1f|", fromZero);
    measure(table, "16 × 50 CPIs", "atoms from this CPI", whole, false);
    measure(table, "16 × 50 CPIs", "warm", whole, true);
  }

  private static void measure(
      Table table, String problem, String start, List<List<Region>> stream, boolean warm) {
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    int iterations = Streams.iterations(Streams.estimate(stream, warm));
    long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before;
    double each = stream.get(0).size();
    table.row(
        "%s|%s|%.1f|%.2f",
        problem,
        start,
        iterations / each / (stream.size() - 1),
        nanos / 1e6 / each / stream.size());
  }
}
