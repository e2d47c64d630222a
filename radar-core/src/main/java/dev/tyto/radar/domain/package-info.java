/** The values that several stages share: complex numbers, levels, bands, paths and detections. */
@NullMarked
package dev.tyto.radar.domain;

import org.jspecify.annotations.NullMarked;
