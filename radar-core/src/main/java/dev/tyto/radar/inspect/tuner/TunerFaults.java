package dev.tyto.radar.inspect.tuner;

import dev.tyto.radar.inspect.measure.ChannelLevels;
import dev.tyto.radar.inspect.measure.SampleSpan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The steady faults of a capture's first span, and the steps of gain in all of them. */
public final class TunerFaults {
  private final int skewSamples;
  private final List<RelativeGain.Step> steps = new ArrayList<>();
  private double stepsCostDb;
  private boolean started;
  private List<RelativeGain.Hum> hum = List.of();
  private List<Spur> spurs = List.of();
  private Optional<Distortion> image = Optional.empty();
  private Optional<Distortion> compression = Optional.empty();

  public TunerFaults(int skewSamples) {
    this.skewSamples = skewSamples;
  }

  public void follow(SampleSpan span) {
    if (span.count() - Math.abs(skewSamples) < StaticPaths.MIN_SAMPLES) {
      return;
    }
    double rateHz = span.sampleRateHz();
    StaticPaths paths =
        new StaticPaths(
            ChannelLevels.levelled(span.reference()),
            ChannelLevels.levelled(span.surveillance()),
            skewSamples,
            rateHz);
    RelativeGain gain = new RelativeGain(paths, span.startSeconds(), rateHz);
    if (steps.addAll(gain.steps())) {
      stepsCostDb = Math.max(stepsCostDb, gain.costDb());
    }
    if (!started) {
      started = true;
      hum = gain.hum();
      spurs = Spur.find(paths, gain.floorPower(), rateHz);
      image = Distortion.fit(paths, Distortion.Shape.MIRROR);
      compression = Distortion.fit(paths, Distortion.Shape.CUBE);
    }
  }

  public List<RelativeGain.Step> steps() {
    return List.copyOf(steps);
  }

  /** How far the steps raise the floor, in the worst span, if they are not followed. */
  public double stepsCostDb() {
    return stepsCostDb;
  }

  public List<RelativeGain.Hum> hum() {
    return hum;
  }

  public List<Spur> spurs() {
    return spurs;
  }

  public Optional<Distortion> image() {
    return image;
  }

  public Optional<Distortion> compression() {
    return compression;
  }
}
