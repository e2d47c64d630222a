/** A broadcast in, its delayed and shifted copies at the two antennas out. */
@NullMarked
package dev.tyto.radar.simulate.propagation;

import org.jspecify.annotations.NullMarked;
