/** Removes the direct path and static echoes, and leaves a grid of cells for the map. */
@NullMarked
package dev.tyto.radar.clutter;

import org.jspecify.annotations.NullMarked;
