package dev.tyto.radar.waveform;

import static dev.tyto.radar.waveform.DvbtCarriers.PILOT_PHASES;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.sync.BlockShape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of DVB-T's modes.
 *
 * @param phase where block 0 stands in the cycle of the scattered pilots
 */
record DvbtMode(BlockShape shape, int channelMhz, int phase) implements Mode {
  private static final List<Pilots> PILOTS_2K = cycle(2048);
  private static final List<Pilots> PILOTS_8K = cycle(8192);

  @Override
  public Waveform waveform() {
    return Waveform.DVB_T;
  }

  @Override
  public double sampleRateHz() {
    return DvbtCarriers.sampleRateHz(channelMhz);
  }

  @Override
  public List<Constellation> constellations() {
    return List.of(Constellation.values());
  }

  @Override
  public String describe(@Nullable Constellation constellation) {
    return shape.fftSize() / 1024
        + "k, guard 1/"
        + shape.fftSize() / shape.prefix()
        + ", "
        + Mode.name(constellation)
        + ", "
        + channelMhz
        + " MHz";
  }

  @Override
  public Pilots pilots(int block) {
    return (shape.fftSize() == 2048 ? PILOTS_2K : PILOTS_8K)
        .get(Math.floorMod(block + phase, PILOT_PHASES));
  }

  private static List<Pilots> cycle(int fftSize) {
    return IntStream.range(0, PILOT_PHASES).mapToObj(phase -> pilots(fftSize, phase)).toList();
  }

  private static Pilots pilots(int fftSize, int phase) {
    Row values = new Row(DvbtCarriers.count(fftSize));
    float[] amplitudes = new float[values.length()];
    int[] continual = DvbtCarriers.continualPilots(fftSize);
    for (int n = 0; n < DvbtCarriers.count(fftSize); n++) {
      if (DvbtCarriers.isScatteredPilot(n, phase) || Arrays.binarySearch(continual, n) >= 0) {
        amplitudes[n] = DvbtCarriers.PILOT_AMPLITUDE;
        values.set(n, DvbtCarriers.PILOT_AMPLITUDE * DvbtCarriers.sign(n), 0);
      }
    }
    for (int n : DvbtCarriers.signalling(fftSize)) {
      amplitudes[n] = 1;
    }
    return new Pilots(amplitudes, values);
  }
}
