package dev.tyto.job.report;

import dev.tyto.radar.cpi.Scan;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Trouble;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A CPI between the two stages.
 *
 * @param report complete but for the solver's part
 * @param scan null if the CPI was incomplete, or its scan failed
 * @param lasting what a check-up found; null if this CPI had none
 */
public record Scanned(CpiReport report, @Nullable Scan scan, @Nullable List<Trouble> lasting) {}
