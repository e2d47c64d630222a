package dev.tyto.radar.simulate;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.domain.AntennaArray.Position;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.radar.simulate.broadcast.Air;
import dev.tyto.radar.simulate.propagation.Delays;
import dev.tyto.radar.simulate.propagation.Propagation;
import dev.tyto.radar.simulate.scene.ElementArray;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.simulate.scene.Scene.Side;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * A scene's channels, as an endless stream in constant memory. The samples depend on the scene
 * alone, however they are read. {@link Scene#truthAt} says what is in them.
 */
public final class Simulator {

  /**
   * The same span of all channels.
   *
   * @param reference the first element, if the reference has no antenna of its own
   */
  public record Channels(Samples reference, List<Samples> elements) {
    /** The only element, or the first. */
    public Samples surveillance() {
      return elements.get(0);
    }
  }

  private static final Position CENTRE = new Position(0, 0, 0);

  private final SampleFormat format;
  private final int hop;
  private final double bandwidthHz;
  private final int elements;

  /** In the order of the receiver's channels. */
  private final List<Tuner> tuners = new ArrayList<>();

  private List<byte[]> hops = List.of();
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
    ElementArray array = scene.array();
    List<Position> places = array == null ? List.of(CENTRE) : array.elements();
    elements = places.size();
    Tuner reference = new Tuner(scene, Side.REFERENCE, Complex.ONE, delays, ofReference);
    for (Complex cable : array == null ? List.of(Complex.ONE) : array.cables()) {
      tuners.add(
          new Tuner(
              scene,
              Side.SURVEILLANCE,
              cable,
              delays,
              array == null ? ofSurveillance : ofSurveillance.split()));
    }
    List<Scene> stations = scene.transmitters(bandwidthHz);
    for (int i = 0; i < stations.size(); i++) {
      Scene station = stations.get(i);
      Air signal = i == 0 ? air : Air.of(station, -past, kept, random.split());
      Propagation paths = new Propagation(station, signal, delays, CENTRE);
      reference.hear(paths.direct(Side.REFERENCE, ofReference), paths.power(Side.REFERENCE));
      Supplier<SplittableRandom> ofGround = forEachElement(ofSurveillance);
      Supplier<SplittableRandom> ofSky = forEachElement(random);
      for (int e = 0; e < elements; e++) {
        paths = new Propagation(station, signal, delays, places.get(e));
        tuners
            .get(e)
            .hear(paths.direct(Side.SURVEILLANCE, ofGround.get()), paths.power(Side.SURVEILLANCE));
        tuners.get(e).hear(paths.echoes(ofSky.get()), 0);
      }
    }
    if (array == null || array.ownReference()) {
      tuners.add(0, reference);
    }
  }

  /** Every element draws the same scatterers. */
  private Supplier<SplittableRandom> forEachElement(SplittableRandom random) {
    if (elements == 1) {
      return () -> random;
    }
    long seed = random.nextLong();
    return () -> new SplittableRandom(seed);
  }

  /** A buffer of so many samples for each of the receiver's channels. */
  public List<byte[]> buffers(int count) {
    return tuners.stream().map(tuner -> new byte[count * format.bytesPerSample()]).toList();
  }

  /** The width of the broadcast, or of the slice of it that the receiver gets. */
  public double bandwidthHz() {
    return bandwidthHz;
  }

  /** The next sample's index. */
  public long position() {
    return position;
  }

  /** Writes the next samples to the start of {@link #buffers}, in the receiver's format. */
  public void read(List<byte[]> out, int count) {
    int size = format.bytesPerSample();
    for (int done = 0; done < count; ) {
      int used = (int) (position % hop);
      if (used == 0) {
        hops = tuners.stream().map(tuner -> tuner.hop(position)).toList();
      }
      int run = Math.min(count - done, hop - used);
      for (int channel = 0; channel < hops.size(); channel++) {
        System.arraycopy(hops.get(channel), used * size, out.get(channel), done * size, run * size);
      }
      done += run;
      position += run;
    }
  }

  /** The next samples, in buffers of their own. */
  public Channels next(int count) {
    List<byte[]> buffers = buffers(count);
    read(buffers, count);
    List<Samples> all =
        buffers.stream()
            .map(bytes -> new Samples(format, List.of(ByteBuffer.wrap(bytes))))
            .toList();
    return new Channels(all.get(0), all.subList(all.size() - elements, all.size()));
  }
}
