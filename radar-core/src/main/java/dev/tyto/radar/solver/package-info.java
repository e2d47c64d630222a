/**
 * Stage 9. A region's data r come in, and the z that minimises ½‖r − e − s∘z‖² + λ‖z‖_atomic +
 * μ‖e‖₁ goes out, by the sGS-ADMM of Shi, Xiao and Li. MUSIC finds its tones. For a whole problem,
 * a duality gap may show that ADMM has nothing left to do.
 *
 * <p>Vectors use the index n·M + m, for block m of M and carrier n of N. Positions are in cells.
 */
@NullMarked
package dev.tyto.radar.solver;

import org.jspecify.annotations.NullMarked;
