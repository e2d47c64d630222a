/** A receiver's bytes come in, and rows of floats without DC go out. */
@NullMarked
package dev.tyto.radar.kernel.samples;

import org.jspecify.annotations.NullMarked;
