package dev.tyto.cli.input;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.radar.cpi.Scan;
import dev.tyto.radar.cpi.Scanner;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.Waveform;
import java.util.Map;

/** Turns {@code --blocks} into a time, where only the signal can say how long a block is. */
public final class BlockCount {
  /** Enough for a lock on DAB, wherever its frame begins. */
  private static final double TRIAL_SECONDS = 0.25;

  /**
   * A scan that must reach beyond the prefix may work in batches, which are not the broadcast's
   * blocks.
   */
  private static final Map<String, String> WITHIN_PREFIX = Map.of("max-range", "1km");

  private BlockCount() {}

  /** Whether the settings count blocks whose length is not known before a lock. */
  private static boolean needsSignal(RadarSettings radar) {
    return radar.blocks() != null
        && (radar.waveform() == Waveform.DVB_T || radar.waveform() == Waveform.AUTO);
  }

  /** The settings for a first scan, which finds the block. */
  public static ReceiverSettings forTrial(ReceiverSettings settings, String receiver) {
    return needsSignal(settings.forReceiver(receiver))
        ? withCpi(settings, TRIAL_SECONDS)
        : settings;
  }

  /** The same settings, with a CPI in seconds if they had one that the signal must settle. */
  public static ReceiverSettings asTime(
      ReceiverSettings settings, String receiver, SampleSpan start) {
    Integer blocks = settings.forReceiver(receiver).blocks();
    if (blocks == null || !needsSignal(settings.forReceiver(receiver))) {
      return settings;
    }
    RadarSettings trial =
        withCpi(settings, Math.min(TRIAL_SECONDS, start.seconds()))
            .with(WITHIN_PREFIX)
            .forReceiver(receiver);
    Scan scan =
        new Scanner(MapRate.NONE)
            .scan(start.window(0, WindowPlan.of(trial, start.sampleRateHz())), trial);
    if (scan.noLockReason() != null
        || scan.waveform() == Waveform.ANY
        || scan.waveform() == Waveform.FM) {
      throw new BadInputException(
          "--blocks has nothing to count, since no DVB-T or DAB locks at the input's start: give --cpi instead.");
    }
    return withCpi(settings, blocks * scan.blockSeconds());
  }

  private static ReceiverSettings withCpi(ReceiverSettings settings, double seconds) {
    return settings.with(Map.of("cpi", Double.toString(seconds)));
  }
}
