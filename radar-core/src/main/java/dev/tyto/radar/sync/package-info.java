/** Timing, frequency, clock and skew. */
@NullMarked
package dev.tyto.radar.sync;

import org.jspecify.annotations.NullMarked;
