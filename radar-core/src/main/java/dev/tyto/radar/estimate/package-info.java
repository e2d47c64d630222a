/**
 * Stage 10. Regions come in, with what the CPIs before have shown, and detections go out. The
 * solver's tones are fitted, and a likelihood-ratio test selects the model's order.
 */
@NullMarked
package dev.tyto.radar.estimate;

import org.jspecify.annotations.NullMarked;
