/** From regions of the map to echoes off the grid. */
@NullMarked
package dev.tyto.radar.estimate;

import org.jspecify.annotations.NullMarked;
