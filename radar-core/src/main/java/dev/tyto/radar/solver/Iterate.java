package dev.tyto.radar.solver;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.matrix.ComplexMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * ADMM's variables for one size of problem, and the step that updates each. The problem is
 *
 * <pre>
 * minimise   ½‖g‖² + μ‖e‖₁ + (λ/2)(w·u₀ + tr ε/w)
 * such that  g = r − e − s∘z                       multiplier β, penalty ρd
 *            Θ = X(U,z,ε) = [T(U) z; zᴴ ε] ⪰ 0     multiplier Γ, penalty ρ
 * </pre>
 *
 * <p>Θ splits into [Θ₀ θ; θᴴ Θ̄], and Γ into [Γ₀ γ; γᴴ Γ̄].
 */
final class Iterate {
  /** ρd, for symbols of order 1. */
  private static final double DATA_PENALTY = 0.3;

  /**
   * Residuals are relative to X only up to the size of a path this many σ a cell. Otherwise a very
   * strong path would hide errors as large as the weak ones.
   */
  private static final double LARGEST_SCALE = 30;

  /** w = √L gives the two diagonal blocks of Θ the same size. The optimum does not depend on it. */
  private final double w;

  private final int cells;
  private final ComplexVector g;
  private final ComplexVector e;
  private final ComplexVector beta;
  private final Lifted x;
  private final ComplexMatrix theta;
  private final ComplexMatrix gamma;
  private final Lifted thetaMean;
  private final Lifted gammaMean;
  private final Lifted projectedX;
  private final Lifted scratch;

  private Problem problem;

  /** r − s∘z. */
  private ComplexVector misfit;

  double rho;
  private double structureGap;
  private double coneGap;
  private double lastMove;
  private double gammaNorm;

  Iterate(int blocks, int carriers, int elements) {
    cells = blocks * carriers;
    w = Math.sqrt(cells);
    g = new ComplexVector(cells * elements);
    e = new ComplexVector(cells * elements);
    beta = new ComplexVector(cells * elements);
    problem = Problem.withUsualWeights(blocks, carriers, g, g);
    misfit = g;
    theta = new ComplexMatrix(cells + elements, cells + elements);
    gamma = new ComplexMatrix(cells + elements, cells + elements);
    x = new Lifted(blocks, carriers, elements);
    thetaMean = new Lifted(blocks, carriers, elements);
    gammaMean = new Lifted(blocks, carriers, elements);
    projectedX = new Lifted(blocks, carriers, elements);
    scratch = new Lifted(blocks, carriers, elements);
  }

  /** Sets every variable to zero. */
  void startCold(Problem newProblem) {
    problem = newProblem;
    misfit = problem.received();
    for (ComplexVector vector : List.of(g, e, beta)) {
      Arrays.fill(vector.re(), 0);
      Arrays.fill(vector.im(), 0);
    }
    x.clear();
    thetaMean.clear();
    gammaMean.clear();
    Arrays.fill(gamma.re, 0);
    Arrays.fill(gamma.im, 0);
  }

  /** Sets every variable to what it would be if these atoms were the optimum. */
  void startFrom(Problem newProblem, List<Path> atoms) {
    startCold(newProblem);
    ComplexVector z = Path.sum(atoms, problem.blocks(), problem.carriers(), problem.elements());
    System.arraycopy(z.re(), 0, x.z.re(), 0, z.length());
    System.arraycopy(z.im(), 0, x.z.im(), 0, z.length());
    for (Path atom : atoms) {
      x.addAtom(atom.magnitude() / w, atom.doppler(), atom.delay());
      x.addAmplitudes(atom.power() > 0 ? w / atom.magnitude() : 0, atom.amplitudes());
    }
    thetaMean.setSum(1, x, 0, x);
    misfit = problem.misfit(z);
    updateErrorDirectly();
    seedGamma(problem.demodulate(g));
  }

  /** γ = −q/2, Γ̄ = λ/2w, and Γ₀ = w·qqᴴ/2λ plus the Toeplitz matrix that gives it its mean. */
  private void seedGamma(ComplexVector q) {
    double scale = w / (2 * problem.lambda());
    for (int at = 0; at < q.length(); at++) {
      int i = at % cells;
      double re = scale * q.re()[at];
      double im = scale * q.im()[at];
      for (int j = 0, other = at - i; j <= i; j++, other++) {
        gamma.re[i * gamma.stride + j] += re * q.re()[other] + im * q.im()[other];
        gamma.im[i * gamma.stride + j] += im * q.re()[other] - re * q.im()[other];
      }
      gammaMean.z.re()[at] = -q.re()[at] / 2;
      gammaMean.z.im()[at] = -q.im()[at] / 2;
    }
    gammaMean.u.re()[0] = diagonalPrice();
    gammaMean.shiftCorner(cornerPrice());
    scratch.setMeanOf(gamma);
    scratch.setSum(1, gammaMean, -1, scratch);
    scratch.addInto(gamma, 1, gamma);
  }

  /** λw/2L: what the objective charges for each diagonal entry of T(U). */
  private double diagonalPrice() {
    return problem.lambda() * w / (2 * cells);
  }

  /** λ/2w: what the objective charges for ε. */
  private double cornerPrice() {
    return problem.lambda() / (2 * w);
  }

  /** g ← (ρd(r − e − s∘z) − β) / (1 + ρd). */
  void updateMisfit() {
    double scale = 1 / (1 + DATA_PENALTY);
    for (int i = 0; i < g.length(); i++) {
      g.re()[i] = (DATA_PENALTY * (misfit.re()[i] - e.re()[i]) - beta.re()[i]) * scale;
      g.im()[i] = (DATA_PENALTY * (misfit.im()[i] - e.im()[i]) - beta.im()[i]) * scale;
    }
  }

  /** e ← softThreshold(r − g − s∘z − β/ρd, μ/ρd). */
  void updateError() {
    double inverse = 1 / DATA_PENALTY;
    for (int i = 0; i < g.length(); i++) {
      double re = misfit.re()[i] - g.re()[i] - beta.re()[i] * inverse;
      double im = misfit.im()[i] - g.im()[i] - beta.im()[i] * inverse;
      double kept = Problem.shrinkage(re, im, problem.mu() * inverse);
      e.re()[i] = kept * re;
      e.im()[i] = kept * im;
    }
  }

  /** e ← softThreshold(r − s∘z, μ), with the g and β that go with it. */
  void updateErrorDirectly() {
    for (int i = 0; i < g.length(); i++) {
      double kept = Problem.shrinkage(misfit.re()[i], misfit.im()[i], problem.mu());
      e.re()[i] = kept * misfit.re()[i];
      e.im()[i] = kept * misfit.im()[i];
      g.re()[i] = misfit.re()[i] - e.re()[i];
      g.im()[i] = misfit.im()[i] - e.im()[i];
      beta.re()[i] = -g.re()[i];
      beta.im()[i] = -g.im()[i];
    }
  }

  /** z ← (conj(s)∘(ρd(r − g − e) − β) + 2ρθ + 2γ) / (ρd|s|² + 2ρ). */
  void updateSignal() {
    updateSignal(DATA_PENALTY, 1);
  }

  /** z ← (conj(s)∘(r − e) + 2ρθ + 2γ) / (|s|² + 2ρ): the baseline has no g or β. */
  void updateSignalDirectly() {
    updateSignal(1, 0);
  }

  private void updateSignal(double penalty, double split) {
    ComplexVector r = problem.received();
    ComplexVector s = problem.symbols();
    for (int i = 0; i < g.length(); i++) {
      double re = penalty * (r.re()[i] - split * g.re()[i] - e.re()[i]) - split * beta.re()[i];
      double im = penalty * (r.im()[i] - split * g.im()[i] - e.im()[i]) - split * beta.im()[i];
      double pullRe = 2 * (rho * thetaMean.z.re()[i] + gammaMean.z.re()[i]);
      double pullIm = 2 * (rho * thetaMean.z.im()[i] + gammaMean.z.im()[i]);
      int cell = i % cells;
      double scale = 1 / (penalty * s.power(cell) + 2 * rho);
      x.z.re()[i] = (s.re()[cell] * re + s.im()[cell] * im + pullRe) * scale;
      x.z.im()[i] = (s.re()[cell] * im - s.im()[cell] * re + pullIm) * scale;
    }
    misfit = problem.misfit(x.z);
  }

  /** ε ← Θ̄ + (Γ̄ − λ/2w)/ρ. */
  void updateCorner() {
    for (int i = 0; i < x.corner.length(); i++) {
      x.corner.set(i, thetaMean.corner.get(i).plus(gammaMean.corner.get(i).times(1 / rho)));
    }
    x.shiftCorner(-cornerPrice() / rho);
  }

  /** U ← mean(Θ₀ + Γ₀/ρ) − δ·λw/2Lρ. */
  void updateToeplitz() {
    double inverse = 1 / rho;
    for (int d = 0; d < x.u.length(); d++) {
      x.u.re()[d] = thetaMean.u.re()[d] + gammaMean.u.re()[d] * inverse;
      x.u.im()[d] = thetaMean.u.im()[d] + gammaMean.u.im()[d] * inverse;
    }
    x.u.re()[0] -= diagonalPrice() * inverse;
  }

  /** Θ ← project(X − Γ/ρ). */
  void updateCone(Consumer<ComplexMatrix> projection) {
    x.addInto(theta, -1 / rho, gamma);
    projection.accept(theta);
    projectedX.setSum(1, x, 0, x);
    scratch.setSum(1, thetaMean, 0, thetaMean);
    thetaMean.setMeanOf(theta);
    scratch.setSum(1, thetaMean, -1, scratch);
    lastMove = Math.sqrt(scratch.energy());
  }

  /** β ← β + τρd(g − r + e + s∘z). */
  void updateDataMultiplier(double tau) {
    for (int i = 0; i < g.length(); i++) {
      beta.re()[i] += tau * DATA_PENALTY * (g.re()[i] + e.re()[i] - misfit.re()[i]);
      beta.im()[i] += tau * DATA_PENALTY * (g.im()[i] + e.im()[i] - misfit.im()[i]);
    }
  }

  /** Γ ← Γ + τρ(Θ − X). From here on only the mean of Θ is needed, so X − Θ takes its place. */
  void updateConeMultiplier(double tau) {
    double gapEnergy = x.addInto(theta, -1, theta);
    structureGap = Math.sqrt(gapEnergy);
    gammaNorm = Math.sqrt(gamma.addToLower(-tau * rho, theta));
    scratch.setSum(1, thetaMean, -1, x);
    double meanGapEnergy = scratch.energy();
    gammaMean.setSum(1, gammaMean, tau * rho, scratch);
    // Γ′ = Γ_old + ρ(Θ − X_projected) has Θ = project(Θ − Γ′), and a projection does not expand:
    // so ‖Θ − project(Θ − Γ)‖ ≤ ‖Γ − Γ′‖ = ρ‖(τ − 1)(Θ − X) + X_projected − X‖.
    scratch.setSum(tau - 1, scratch, 1, projectedX);
    scratch.setSum(1, scratch, -1, x);
    double offSubspace = (tau - 1) * (tau - 1) * Math.max(0, gapEnergy - meanGapEnergy);
    coneGap = rho * Math.sqrt(scratch.energy() + offSubspace);
  }

  /** The primal residual over the dual one: above 1, ρ is too small. */
  double imbalance() {
    double primal = structureGap / (1 + size());
    double dual = rho * lastMove / (1 + gammaNorm);
    return primal / dual;
  }

  /** ‖X‖, which is 2w|α| for one path. */
  private double size() {
    return Math.min(Math.sqrt(x.energy()), 2 * w * LARGEST_SCALE);
  }

  Residuals residuals() {
    double data = 0;
    double sum = 0;
    double error = 0;
    double signal = 0;
    ComplexVector q = problem.demodulate(beta);
    for (int i = 0; i < g.length(); i++) {
      data += power(g.re()[i] + e.re()[i] - misfit.re()[i], g.im()[i] + e.im()[i] - misfit.im()[i]);
      sum += power(g.re()[i] + beta.re()[i], g.im()[i] + beta.im()[i]);
      double re = e.re()[i] - beta.re()[i];
      double im = e.im()[i] - beta.im()[i];
      double kept = Problem.shrinkage(re, im, problem.mu());
      error += power(e.re()[i] - kept * re, e.im()[i] - kept * im);
      signal += power(q.re()[i] - 2 * gammaMean.z.re()[i], q.im()[i] - 2 * gammaMean.z.im()[i]);
    }
    double betaNorm = Math.sqrt(beta.energy());
    double xNorm = size();
    return new Residuals(
        Math.sqrt(data) / (1 + w * Math.min(problem.level(), LARGEST_SCALE)),
        structureGap / (1 + xNorm),
        Math.sqrt(sum) / (1 + Math.sqrt(g.energy()) + betaNorm),
        Math.sqrt(error) / (1 + Math.min(Math.sqrt(e.energy()), w * LARGEST_SCALE) + betaNorm),
        Math.sqrt(signal) / (1 + Math.sqrt(q.energy()) + 2 * Math.sqrt(gammaMean.z.energy())),
        Math.sqrt(gammaMean.cornerEnergy(cornerPrice())) / (1 + cornerPrice()),
        Math.sqrt(gammaMean.toeplitzEnergy(diagonalPrice())) / (1 + w * diagonalPrice()),
        coneGap / (1 + xNorm + gammaNorm));
  }

  Solution solution(Residuals residuals, int iterations, Solution.Stop stop) {
    double objective = problem.lambda() / 2 * (w * x.u.re()[0] + x.cornerTrace() / w);
    // X lies just outside the cone, which makes it cheap by ⟨Γ, Θ − X⟩ to first order.
    objective -= gamma.lowerProduct(theta);
    for (int i = 0; i < g.length(); i++) {
      objective += power(misfit.re()[i] - e.re()[i], misfit.im()[i] - e.im()[i]) / 2;
      objective += e.power(i) > 0 ? problem.mu() * Math.sqrt(e.power(i)) : 0;
    }
    return new Solution(x.z.times(1), e.times(1), objective, residuals, iterations, stop);
  }

  private static double power(double re, double im) {
    return re * re + im * im;
  }
}
