/** Samples, and the numeric kernels that touch them. */
@NullMarked
package dev.tyto.radar.signal;

import org.jspecify.annotations.NullMarked;
