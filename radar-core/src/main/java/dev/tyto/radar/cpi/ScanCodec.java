package dev.tyto.radar.cpi;

import dev.tyto.radar.array.Manifold;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.domain.Claimed;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.domain.DirectPath;
import dev.tyto.radar.domain.MapPicture;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.kernel.fit.AxisResponse;
import dev.tyto.radar.region.Region;
import dev.tyto.radar.settings.Waveform;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scan as bytes. It passes between operators, and starts with its format's version. */
final class ScanCodec {
  private static final byte VERSION = 2;

  private ByteBuffer buffer;

  /** The responses met so far. Regions share them, and each is stored once. */
  private final List<AxisResponse> responses = new ArrayList<>();

  private ScanCodec(ByteBuffer buffer) {
    this.buffer = buffer;
  }

  static byte[] write(Scan scan) {
    ScanCodec codec = new ScanCodec(ByteBuffer.allocate(1 << 14));
    codec.putScan(scan);
    return Arrays.copyOf(codec.buffer.array(), codec.buffer.position());
  }

  static Scan read(byte[] bytes) {
    if (bytes[0] != VERSION) {
      throw new IllegalArgumentException(
          "A stored scan has format " + bytes[0] + ", which is that of another release of Tyto.");
    }
    return new ScanCodec(ByteBuffer.wrap(bytes).position(1)).scan();
  }

  private void putScan(Scan scan) {
    buffer.put(VERSION).putLong(scan.firstSample()).putLong(scan.sampleCount());
    put(scan.sampleRateHz(), scan.frequencyHz(), scan.blockSeconds());
    putText(scan.waveform().name());
    putText(scan.mode());
    putOptional(scan.noLockReason(), this::putText);
    putOptional(scan.quality(), this::putQuality);
    putOptional(scan.map(), this::putMap);
    putAll(scan.regions(), this::putRegion);
    putAll(scan.candidates(), this::putCandidate);
    putOptional(scan.manifold(), this::putManifold);
  }

  private Scan scan() {
    long first = buffer.getLong();
    long count = buffer.getLong();
    double[] v = doubles();
    Waveform waveform = Waveform.valueOf(text());
    String mode = text();
    String reason = optional(this::text);
    Quality quality = optional(this::quality);
    MapPicture map = optional(this::map);
    return new Scan(
        first,
        count,
        v[0],
        v[1],
        waveform,
        mode,
        v[2],
        reason,
        quality,
        map,
        all(this::region),
        all(this::candidate),
        optional(this::manifold));
  }

  private void putManifold(Manifold manifold) {
    put(manifold.headingDeg(), manifold.wavelengthM(), manifold.calibrationVariance());
    putAll(manifold.elements(), element -> put(element.eastM(), element.northM(), element.upM()));
    putAll(
        manifold.rows(),
        row -> {
          put(row.re());
          put(row.im());
        });
  }

  private Manifold manifold() {
    double[] v = doubles();
    return new Manifold(
        all(this::position), v[0], v[1], all(() -> new ComplexVector(doubles(), doubles())), v[2]);
  }

  private AntennaArray.Position position() {
    double[] v = doubles();
    return new AntennaArray.Position(v[0], v[1], v[2]);
  }

  private void putCandidate(Detection d) {
    put(
        d.rangeM(),
        d.rangeRateMps(),
        d.dopplerHz(),
        d.snrDb(),
        d.rangeStdM(),
        d.rangeRateStdMps(),
        d.correlation());
    putOptional(d.accelerationMps2(), value -> put(value));
  }

  private Detection candidate() {
    double[] v = doubles();
    return new Detection(
        v[0], v[1], v[2], v[3], v[4], v[5], v[6], optional(() -> doubles()[0]), null, null);
  }

  private void putQuality(Quality q) {
    putOptional(q.referenceSnrDb(), value -> put(value));
    put(q.offsetHz(), q.clockPpm(), q.skewSamples(), q.coherence(), q.clutterSuppressionDb());
    put(q.rangeCellM(), q.rateCellMps(), q.maxRangeM(), q.maxRateMps());
    putAll(q.directPaths(), path -> put(path.rangeM(), path.referenceDb(), path.surveillanceDb()));
    putAll(q.missingElements(), element -> room(4).putInt(element));
  }

  private Quality quality() {
    Double snr = optional(() -> doubles()[0]);
    double[] v = doubles();
    double[] cells = doubles();
    return new Quality(
        snr,
        v[0],
        v[1],
        v[2],
        v[3],
        v[4],
        cells[0],
        cells[1],
        cells[2],
        cells[3],
        all(this::directPath),
        all(buffer::getInt));
  }

  private DirectPath directPath() {
    double[] v = doubles();
    return new DirectPath(v[0], v[1], v[2]);
  }

  private void putMap(MapPicture map) {
    put(map.firstRangeM(), map.rangeStepM(), map.firstDopplerHz(), map.dopplerStepHz());
    room(8).putInt(map.rangeBins()).putInt(map.dopplerBins());
    putBytes(map.levels());
  }

  private MapPicture map() {
    double[] v = doubles();
    return new MapPicture(buffer.getInt(), buffer.getInt(), v[0], v[1], v[2], v[3], bytes());
  }

  private void putRegion(Region r) {
    Region.Frame f = r.frame();
    put(
        f.dopplerHz(),
        f.delaySeconds(),
        f.driftCells(),
        f.dopplerCellHz(),
        f.delayCellSeconds(),
        f.reachCells(),
        f.staticCells(),
        f.multipath(),
        r.bladeRateHz());
    room(8).putInt(r.blocks()).putInt(r.carriers());
    put(r.receivedRe());
    put(r.receivedIm());
    put(r.symbols());
    putOptional(r.time(), this::putResponse);
    putOptional(r.frequency(), this::putResponse);
  }

  private Region region() {
    double[] v = doubles();
    return new Region(
        new Region.Frame(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]),
        buffer.getInt(),
        buffer.getInt(),
        doubles(),
        doubles(),
        doubles(),
        optional(this::response),
        optional(this::response),
        v[8]);
  }

  private void putResponse(AxisResponse response) {
    int known = responses.indexOf(response);
    room(12).putInt(known);
    if (known < 0) {
      responses.add(response);
      buffer.putInt(response.tiles()).putInt(response.terms());
      put(response.re());
      put(response.im());
    }
  }

  private AxisResponse response() {
    int known = buffer.getInt();
    if (known < 0) {
      known = responses.size();
      responses.add(new AxisResponse(buffer.getInt(), buffer.getInt(), doubles(), doubles()));
    }
    return responses.get(known);
  }

  private <T> void putAll(List<T> values, Consumer<T> writer) {
    room(4).putInt(values.size());
    values.forEach(writer);
  }

  private <T> List<T> all(Supplier<T> reader) {
    return Stream.generate(reader).limit(Claimed.count(buffer, 1)).toList();
  }

  private <T> void putOptional(@Nullable T value, Consumer<T> writer) {
    room(1).put((byte) (value == null ? 0 : 1));
    if (value != null) {
      writer.accept(value);
    }
  }

  private <T> @Nullable T optional(Supplier<T> reader) {
    return buffer.get() == 0 ? null : reader.get();
  }

  private void put(double... values) {
    room(4 + 8 * values.length).putInt(values.length).asDoubleBuffer().put(values);
    buffer.position(buffer.position() + 8 * values.length);
  }

  private double[] doubles() {
    double[] values = new double[Claimed.count(buffer, Double.BYTES)];
    buffer.asDoubleBuffer().get(values);
    buffer.position(buffer.position() + 8 * values.length);
    return values;
  }

  private void putText(String text) {
    putBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  private String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  private void putBytes(byte[] bytes) {
    room(4 + bytes.length).putInt(bytes.length).put(bytes);
  }

  private byte[] bytes() {
    byte[] bytes = new byte[Claimed.count(buffer, 1)];
    buffer.get(bytes);
    return bytes;
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = ByteBuffer.allocate(buffer.capacity() * 2 + bytes).put(buffer.flip());
    }
    return buffer;
  }
}
