package dev.tyto.radar.cpi;

import dev.tyto.radar.settings.RadarSettings;
import java.util.List;

/** The heavy stage: a pure function of its window. It reuses buffers, so keep one per thread. */
public final class Scanner {

  public Scan scan(CpiWindow window, RadarSettings settings) {
    WindowPlan plan = WindowPlan.of(settings, window.sampleRateHz());
    return new Scan(
        window.cpi() * plan.cpiSamples(),
        plan.cpiSamples(),
        window.sampleRateHz(),
        window.frequencyHz(),
        settings.waveform(),
        "",
        0,
        "No demodulator is built in.",
        null,
        null,
        List.of());
  }
}
