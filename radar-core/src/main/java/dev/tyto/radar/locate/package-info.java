/** From the echoes of a network's receivers to aircraft on a map. */
@NullMarked
package dev.tyto.radar.locate;

import org.jspecify.annotations.NullMarked;
