/** The range-Doppler map, its peaks, and the regions cut round them. */
@NullMarked
package dev.tyto.radar.map;

import org.jspecify.annotations.NullMarked;
