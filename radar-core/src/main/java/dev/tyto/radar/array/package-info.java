/**
 * Stage 5, for several elements. Their grids come in, and go out with spatially white noise: W·r,
 * with W·R·Wᴴ = I. The manifold W·C·a(θ) goes to the estimate, which finds the θ that fits an
 * echo's amplitudes best. Without an antenna of its own, the reference is a beam.
 */
@NullMarked
package dev.tyto.radar.array;

import org.jspecify.annotations.NullMarked;
