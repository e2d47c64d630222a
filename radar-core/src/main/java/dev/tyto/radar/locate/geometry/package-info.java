/** Places on WGS 84, and the bistatic geometry of a receiver and a mast. */
@NullMarked
package dev.tyto.radar.locate.geometry;

import org.jspecify.annotations.NullMarked;
