package dev.tyto.radar.simulate;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.radar.simulate.broadcast.Air;
import dev.tyto.radar.simulate.propagation.Delays;
import dev.tyto.radar.simulate.propagation.Propagation;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.simulate.scene.Scene.Side;
import java.nio.ByteBuffer;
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
    int skewSamples = receiver.skewSamples();
    double samplesPerMetre = receiver.sampleRateHz() / LIGHT_MPS;
    double clutterRangeM =
        Math.max(scene.reference().clutterRangeM(), scene.surveillance().clutterRangeM());
    Delays delays = new Delays(clutterRangeM * samplesPerMetre);
    hop = delays.hop();
    int past = (int) (Aircraft.HORIZON_M * samplesPerMetre) + Math.abs(skewSamples) + delays.size();
    double earliestM = scene.masts().stream().mapToDouble(Scene.Mast::rangeM).min().orElse(0);
    int kept = past + delays.size() + (int) Math.ceil(Math.max(0, -earliestM) * samplesPerMetre);
    SplittableRandom random = new SplittableRandom(scene.seed());
    Air air = Air.of(scene, -past, kept, random.split());
    bandwidthHz = air.bandwidthHz();
    SplittableRandom ofReference = random.split();
    SplittableRandom ofSurveillance = random.split();
    reference = new Tuner(scene, Side.REFERENCE, delays, ofReference);
    surveillance = new Tuner(scene, Side.SURVEILLANCE, delays, ofSurveillance);
    for (int i = 0; i <= scene.neighbours().size(); i++) {
      Scene station = i == 0 ? scene : scene.tunedTo(scene.neighbours().get(i - 1));
      Propagation paths =
          new Propagation(
              station, i == 0 ? air : Air.of(station, -past, kept, random.split()), delays);
      reference.hear(paths.direct(Side.REFERENCE, ofReference), paths.power(Side.REFERENCE));
      surveillance.hear(
          paths.direct(Side.SURVEILLANCE, ofSurveillance), paths.power(Side.SURVEILLANCE));
      surveillance.hear(paths.echoes(random), 0);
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
        surveillanceHop = surveillance.hop(position);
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
