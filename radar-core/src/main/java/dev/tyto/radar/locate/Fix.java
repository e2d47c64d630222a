package dev.tyto.radar.locate;

import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Vector3;
import java.util.List;

/**
 * Where one aircraft is.
 *
 * @param frame has the aircraft at its origin
 * @param covarianceM2 of east, north and up, row by row
 * @param pairs those that have seen it in the last seconds
 */
public record Fix(
    long id,
    LocalFrame frame,
    Vector3 velocity,
    List<Double> covarianceM2,
    List<Pair> pairs,
    boolean heightMeasured) {}
