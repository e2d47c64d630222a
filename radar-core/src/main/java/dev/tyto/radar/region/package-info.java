/**
 * Stage 8. Peaks come in, and a region of 6 × 6 tiles round each cluster of them goes out. Högbom's
 * CLEAN (1974) takes every other echo out of it. Multipath and propeller lines are rejected.
 */
@NullMarked
package dev.tyto.radar.region;

import org.jspecify.annotations.NullMarked;
