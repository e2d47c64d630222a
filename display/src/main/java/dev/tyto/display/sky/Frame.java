package dev.tyto.display.sky;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;

/** A map with the report of the same CPI. */
public record Frame(CpiReport report, MapImage map) {}
