/**
 * Least squares over a few paths: min ‖r − Σ α·a(Doppler, delay, drift)‖², by Levenberg and
 * Marquardt. The Fisher matrix gives their errors.
 */
@NullMarked
package dev.tyto.radar.kernel.fit;

import org.jspecify.annotations.NullMarked;
