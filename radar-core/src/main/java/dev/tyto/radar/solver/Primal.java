package dev.tyto.radar.solver;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import java.util.List;

/**
 * A list of atoms as a point of the problem, with the best e for them.
 *
 * @param misfit g = r − e − s∘z
 * @param objective never below the optimum
 */
record Primal(ComplexVector z, ComplexVector e, ComplexVector misfit, double objective) {
  static Primal of(Problem problem, List<Path> atoms) {
    ComplexVector z = Path.sum(atoms, problem.blocks(), problem.carriers(), problem.elements());
    ComplexVector e = problem.misfit(z);
    ComplexVector g = e.times(1);
    Problem.clip(g, problem.mu());
    for (int i = 0; i < e.length(); i++) {
      e.re()[i] -= g.re()[i];
      e.im()[i] -= g.im()[i];
    }
    // Wherever e is not zero, g has its phase and the size μ. So ⟨g, e⟩ is μ‖e‖₁.
    double objective = g.energy() / 2 + g.dot(0, e).re();
    for (Path atom : atoms) {
      objective += problem.lambda() * atom.magnitude();
    }
    return new Primal(z, e, g, objective);
  }
}
