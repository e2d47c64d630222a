/** From each CPI's detections to tracks in bistatic range, rate and acceleration. */
@NullMarked
package dev.tyto.radar.track;

import org.jspecify.annotations.NullMarked;
