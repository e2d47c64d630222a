package dev.tyto.radar.solver;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.matrix.ComplexMatrix;
import dev.tyto.radar.kernel.matrix.HermitianEigen;
import dev.tyto.radar.solver.Periodogram.Peak;
import java.util.ArrayList;
import java.util.List;

/** Two-dimensional MUSIC, with spatial smoothing and forward-backward averaging. */
public final class Music {
  /** An atom that the signal subspace holds less of than this is a sidelobe. */
  private static final double MIN_SHARE = 0.5;

  private final int blocks;
  private final int cells;
  private final int windowBlocks;
  private final int windowCarriers;
  private final int shiftsInTime;
  private final int shifts;
  private final ComplexMatrix snapshots;
  private final ComplexMatrix adjoint = new ComplexMatrix();
  private final ComplexMatrix covariance = new ComplexMatrix();
  private final HermitianEigen eigen;
  private final Periodogram spectrum;

  public Music(int blocks, int carriers) {
    this.blocks = blocks;
    cells = blocks * carriers;
    windowBlocks = blocks / 2 + 1;
    windowCarriers = carriers / 2 + 1;
    shiftsInTime = blocks - windowBlocks + 1;
    shifts = shiftsInTime * (carriers - windowCarriers + 1);
    snapshots = new ComplexMatrix(windowBlocks * windowCarriers, 2 * shifts);
    eigen = new HermitianEigen(snapshots.rows);
    spectrum = new Periodogram(blocks, carriers, windowBlocks, windowCarriers);
  }

  /**
   * The positions of the tones in z whose amplitude is above a floor, best first. Each element's
   * grid gives further snapshots.
   */
  public List<Path> locate(ComplexVector z, double leastAmplitude) {
    int elements = z.length() / cells;
    snapshots.reshape(snapshots.rows, 2 * shifts * elements);
    for (int e = 0; e < elements; e++) {
      takeSnapshots(z, e);
    }
    adjoint.setAdjoint(snapshots);
    covariance.setLowerProduct(snapshots, adjoint);
    // A lone tone's eigenvalue is ‖α‖² times the number of entries in an element's snapshots.
    double floor = leastAmplitude * leastAmplitude * snapshots.rows * 2 * shifts;
    int found = eigen.solve(covariance, floor, 0, 1e-9);
    int order = Math.min(found, Math.max(1, snapshots.rows / 2));
    spectrum.clear();
    for (int k = 0; k < order; k++) {
      spectrum.add(eigen.vectors.re, eigen.vectors.im, k, eigen.vectors.stride);
    }
    // 1/‖noise subspaceᴴ·a‖² peaks where the signal subspace holds most of a.
    List<Path> atoms = new ArrayList<>();
    for (Peak peak : spectrum.peaks(MIN_SHARE * snapshots.rows)) {
      if (atoms.size() < order) {
        atoms.add(Path.at(peak.doppler(), peak.delay()));
      }
    }
    return atoms;
  }

  private void takeSnapshots(ComplexVector z, int element) {
    int column = 2 * shifts * element;
    for (int shift = 0; shift < shifts; shift++) {
      int corner = element * cells + shift / shiftsInTime * blocks + shift % shiftsInTime;
      for (int n = 0, row = 0; n < windowCarriers; n++) {
        for (int m = 0; m < windowBlocks; m++, row++) {
          int cell = corner + n * blocks + m;
          int forward = row * snapshots.stride + column + shift;
          int backward = (snapshots.rows - 1 - row) * snapshots.stride + column + shifts + shift;
          snapshots.re[forward] = z.re()[cell];
          snapshots.im[forward] = z.im()[cell];
          snapshots.re[backward] = z.re()[cell];
          snapshots.im[backward] = -z.im()[cell];
        }
      }
    }
  }
}
