/**
 * Two coherent channels in, their tuners' faults out. Perfect tuners give y = h ∗ x, with x the
 * reference, y the surveillance and h the static paths. Each fault leaves its own shape in y − h ∗
 * x.
 */
@NullMarked
package dev.tyto.radar.inspect.tuner;

import org.jspecify.annotations.NullMarked;
