package dev.tyto.radar.clutter;

import dev.tyto.radar.domain.DirectPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A CPI without its static clutter, and what was learned on the way.
 *
 * @param grids one for each element
 * @param emptyModes how many sums of the elements hold nothing, since the reference was that sum
 * @param referenceSnr null if the reference was not demodulated
 * @param suppression the first element's power before clutter removal, over its power after
 */
public record Cancelled(
    List<CellGrid> grids,
    int emptyModes,
    String mode,
    @Nullable Double referenceSnr,
    double offsetHz,
    double clockPpm,
    double suppression,
    List<DirectPath> directPaths) {}
