package dev.tyto.radar.simulate;

import static dev.tyto.radar.estimate.Detection.LIGHT_MPS;

import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Levels;
import dev.tyto.radar.signal.SampleFormat;
import dev.tyto.radar.signal.Samples;
import dev.tyto.radar.simulate.Scene.Aircraft;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A scene's two channels, as an endless stream in constant memory. The samples depend on the scene
 * alone, however they are read. {@link Scene#truthAt} says what is in them.
 */
public final class Simulator {

  /** The same span of both channels. */
  public record Channels(Samples reference, Samples surveillance) {}

  private final SampleFormat format;
  private final int skewSamples;
  private final int hop;
  private final double bandwidthHz;
  private final Tuner reference;
  private final Tuner surveillance;
  private byte[] referenceHop = {};
  private byte[] surveillanceHop = {};
  private long position;

  public Simulator(Scene scene) {
    Scene.Receiver receiver = scene.receiver();
    format = receiver.format();
    skewSamples = receiver.skewSamples();
    double samplesPerMetre = receiver.sampleRateHz() / LIGHT_MPS;
    double clutterRangeM =
        Math.max(scene.reference().clutterRangeM(), scene.surveillance().clutterRangeM());
    Delays delays = new Delays(clutterRangeM * samplesPerMetre);
    hop = delays.hop();
    int past = (int) (Aircraft.HORIZON_M * samplesPerMetre) + Math.abs(skewSamples) + delays.size();
    SplittableRandom random = new SplittableRandom(scene.seed());
    Air air = new Air(scene, -past, past + delays.size(), random.split());
    bandwidthHz = air.bandwidthHz();
    List<Echo> echoes = new ArrayList<>();
    reference = new Tuner(receiver, scene.reference(), List.of(), air, delays, random.split());
    surveillance = new Tuner(receiver, scene.surveillance(), echoes, air, delays, random.split());
    for (Aircraft aircraft : scene.aircraft()) {
      // A second holds as many independent samples as the band has hertz.
      double power = Levels.power(aircraft.snrPerSecondDb()) / Math.max(1, bandwidthHz);
      Complex gain = Complex.turn(random.nextDouble()).times(Math.sqrt(power));
      echoes.add(new Echo(aircraft, scene, delays, gain));
    }
  }

  /** The width of the broadcast, or of the slice of it that the receiver gets. */
  public double bandwidthHz() {
    return bandwidthHz;
  }

  /** The next sample's index. */
  public long position() {
    return position;
  }

  /** Writes the next samples to the start of the arrays, in the receiver's format. */
  public void read(byte[] referenceOut, byte[] surveillanceOut, int count) {
    int size = format.bytesPerSample();
    for (int done = 0; done < count; ) {
      int used = (int) (position % hop);
      if (used == 0) {
        referenceHop = reference.hop(position);
        surveillanceHop = surveillance.hop(position - skewSamples);
      }
      int run = Math.min(count - done, hop - used);
      System.arraycopy(referenceHop, used * size, referenceOut, done * size, run * size);
      System.arraycopy(surveillanceHop, used * size, surveillanceOut, done * size, run * size);
      done += run;
      position += run;
    }
  }

  /** The next samples, in buffers of their own. */
  public Channels next(int count) {
    byte[] first = new byte[count * format.bytesPerSample()];
    byte[] second = new byte[first.length];
    read(first, second, count);
    return new Channels(
        new Samples(format, List.of(ByteBuffer.wrap(first))),
        new Samples(format, List.of(ByteBuffer.wrap(second))));
  }
}
