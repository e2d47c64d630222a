/**
 * Stage 11. Detections come in, and tracks in bistatic range, rate and acceleration go out: global
 * nearest neighbours, an IMM filter, and Sittler's score.
 */
@NullMarked
package dev.tyto.radar.track;

import org.jspecify.annotations.NullMarked;
