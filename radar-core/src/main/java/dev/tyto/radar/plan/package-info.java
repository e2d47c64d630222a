/** From sites, powers and antennas to where aircraft would be seen, by the radar equation. */
@NullMarked
package dev.tyto.radar.plan;

import org.jspecify.annotations.NullMarked;
