/**
 * The loops that touch every sample, on rows of floats. Each has a plain twin, which defines it.
 */
@NullMarked
package dev.tyto.radar.kernel;

import org.jspecify.annotations.NullMarked;
