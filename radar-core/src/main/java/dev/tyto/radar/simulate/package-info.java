/** Simulated broadcasts, aircraft and receivers. */
@NullMarked
package dev.tyto.radar.simulate;

import org.jspecify.annotations.NullMarked;
