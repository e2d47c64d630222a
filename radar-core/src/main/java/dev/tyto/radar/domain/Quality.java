package dev.tyto.radar.domain;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How good a CPI's signal was. The schema CpiReport explains each figure. */
public record Quality(
    @Nullable Double referenceSnrDb,
    double offsetHz,
    double clockPpm,
    double skewSamples,
    double coherence,
    double clutterSuppressionDb,
    double rangeCellM,
    double rateCellMps,
    double maxRangeM,
    double maxRateMps,
    List<DirectPath> directPaths,
    List<Integer> missingElements) {}
