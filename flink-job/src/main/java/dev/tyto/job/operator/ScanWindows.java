package dev.tyto.job.operator;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.report.ScanStage;
import dev.tyto.job.report.Scanned;
import dev.tyto.job.settings.SettingsCache;
import dev.tyto.job.window.Cut;
import dev.tyto.job.wire.Fragment;
import dev.tyto.job.wire.NumberedScan;
import dev.tyto.radar.map.MapRate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * The heavy stage. It has no state: a window's parts are sent one after another, so the barrier of
 * an aligned checkpoint never comes between them.
 */
public final class ScanWindows extends RichFlatMapFunction<Fragment, NumberedScan> {
  private static final long serialVersionUID = 1;

  private final SettingsCache settings;
  private final MapRate maps;

  /** The parts that have come, by receiver. A receiver's parts come in order. */
  private final HashMap<String, List<Cut>> parts = new HashMap<>();

  private transient @Nullable ScanStage stage;

  public ScanWindows(SettingsCache settings, MapRate maps) {
    this.settings = settings;
    this.maps = maps;
  }

  @Override
  public void open(OpenContext context) {
    stage = new ScanStage(maps);
  }

  @Override
  public void flatMap(Fragment fragment, Collector<NumberedScan> out) {
    String receiver = fragment.receiver();
    Scanned scanned = null;
    if (fragment.cut() != null) {
      parts.computeIfAbsent(receiver, name -> new ArrayList<>()).add(fragment.cut());
      if (!fragment.last()) {
        return;
      }
      Cut cut = Fragment.join(requireNonNull(parts.remove(receiver)));
      scanned = requireNonNull(stage).scan(cut, settings.radar(receiver, fragment.overrides()));
    }
    out.collect(new NumberedScan(receiver, fragment.number(), fragment.overrides(), scanned));
  }
}
