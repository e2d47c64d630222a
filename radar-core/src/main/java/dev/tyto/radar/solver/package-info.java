/**
 * The atomic-norm problem and its solvers: sGS-ADMM, directly extended ADMM, and MUSIC.
 *
 * <p>Vectors use the index n·M + m, for block m of M and carrier n of N. Positions are in cells.
 */
@NullMarked
package dev.tyto.radar.solver;

import org.jspecify.annotations.NullMarked;
