package dev.tyto.radar.clutter;

import dev.tyto.radar.domain.DirectPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A CPI without its static clutter, and what was learned on the way.
 *
 * @param referenceSnr null if the reference was not demodulated
 * @param suppression the surveillance's power before clutter removal, over its power after
 */
public record Cancelled(
    CellGrid grid,
    String mode,
    @Nullable Double referenceSnr,
    double offsetHz,
    double clockPpm,
    double suppression,
    List<DirectPath> directPaths) {}
