/**
 * Stage 4. The channels come in, and a grid of cells without static echoes goes out: r = S − H∘s.
 * Any signal goes by the extensive cancellation algorithm (ECA) of Colone and others (2009).
 * Internal clutter motion is a polynomial in slow time.
 */
@NullMarked
package dev.tyto.radar.clutter;

import org.jspecify.annotations.NullMarked;
