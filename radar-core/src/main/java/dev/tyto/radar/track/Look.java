package dev.tyto.radar.track;

import dev.tyto.radar.domain.Detection;
import java.util.List;

/**
 * What a CPI that searched the sky gives the tracker.
 *
 * @param micros the CPI's centre
 * @param candidates peaks under the detection threshold
 * @param cellArea a resolution cell's range times its range rate, in m²/s
 * @param blindMps slower echoes are lost in the clutter
 */
public record Look(
    long micros,
    double cpiSeconds,
    List<Detection> detections,
    List<Detection> candidates,
    double cellArea,
    double blindMps) {}
