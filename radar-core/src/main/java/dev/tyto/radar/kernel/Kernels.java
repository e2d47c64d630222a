package dev.tyto.radar.kernel;

import dev.tyto.radar.kernel.jvm.Rehearsal;

/**
 * The loops that touch every sample, on the Vector API where the JVM offers it. Each interface's
 * plain implementation is the definition that the vector one is tested against.
 */
public final class Kernels {
  /** Whether the JVM was started with {@code --add-modules jdk.incubator.vector}. */
  public static final boolean VECTOR =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  public static final RowKernels ROWS = VECTOR ? new VectorRowKernels() : new PlainRowKernels();
  public static final CellKernels CELLS = VECTOR ? new VectorCellKernels() : new PlainCellKernels();
  public static final SumKernels SUMS = VECTOR ? new VectorSumKernels() : new PlainSumKernels();

  static {
    if (VECTOR) {
      Rehearsal.run(Lanes.FLOATS);
    }
  }

  private Kernels() {}
}
