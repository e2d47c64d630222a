package dev.tyto.io.soapy;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import dev.tyto.io.live.Radio;
import dev.tyto.io.soapy.SoapyApi.Size;
import dev.tyto.io.source.Encoding;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream of some of a device's channels. */
final class SoapyStream implements Radio {
  private static final int BURST_SAMPLES = 1 << 14;
  private static final NativeLong READ_MICROS = new NativeLong(100_000);
  private static final long START_DELAY_NANOS = 200_000_000;

  private final SoapyApi api;
  private final Pointer device;
  private final Pointer stream;
  private final Tuning tuning;
  private final Pointer[] buffers;
  private final List<ByteBuffer> samples;
  private final int[] flags = new int[1];
  private final long[] timeNs = new long[1];
  private long end;

  /** The last burst's time and length, if it had a time. */
  private @Nullable Long lastNs;

  private int lastCount;

  private SoapyStream(SoapyApi api, Pointer device, Pointer stream, Tuning tuning, int channels) {
    this.api = api;
    this.device = device;
    this.stream = stream;
    this.tuning = tuning;
    long bytes = (long) BURST_SAMPLES * tuning.wire().sampleBytes();
    buffers = Stream.generate(() -> new Memory(bytes)).limit(channels).toArray(Pointer[]::new);
    samples = Stream.of(buffers).map(buffer -> buffer.getByteBuffer(0, bytes)).toList();
  }

  /** A running stream, or null if the driver does not offer these channels in one. */
  static @Nullable SoapyStream start(
      SoapyApi api, Pointer device, Tuning tuning, List<Integer> channels) throws IOException {
    Pointer stream;
    try (Memory list = new Memory((long) channels.size() * Native.SIZE_T_SIZE)) {
      for (int i = 0; i < channels.size(); i++) {
        if (Native.SIZE_T_SIZE == Long.BYTES) {
          list.setLong((long) i * Long.BYTES, channels.get(i));
        } else {
          list.setInt((long) i * Integer.BYTES, channels.get(i));
        }
      }
      String format = tuning.wire().equals(Encoding.CI16) ? "CS16" : "CF32";
      stream = api.setupStream(device, SoapyApi.RX, format, list, new Size(channels.size()), null);
    }
    if (stream == null) {
      return null;
    }
    int status = api.activateStream(device, stream, 0, 0, new Size(0));
    if (status != 0) {
      // A USRP starts several channels only at a set time.
      long soon = api.getHardwareTime(device, "") + START_DELAY_NANOS;
      status = api.activateStream(device, stream, SoapyApi.HAS_TIME, soon, new Size(0));
    }
    if (status != 0) {
      String reason = reason(api, status);
      api.closeStream(device, stream);
      throw new IOException("its stream does not start: " + reason);
    }
    return new SoapyStream(api, device, stream, tuning, channels.size());
  }

  @Override
  public Tuning tuning() {
    return tuning;
  }

  @Override
  public Burst next() throws IOException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(SILENCE_MILLIS);
    boolean overflowed = false;
    while (System.nanoTime() - deadline < 0 && !Thread.currentThread().isInterrupted()) {
      flags[0] = 0;
      int count =
          api.readStream(
              device, stream, buffers, new Size(BURST_SAMPLES), flags, timeNs, READ_MICROS);
      if (count > 0) {
        return burst(count, overflowed);
      }
      if (count == SoapyApi.OVERFLOW || count == SoapyApi.CORRUPTION) {
        overflowed = true;
      } else if (count != 0 && count != SoapyApi.TIMEOUT) {
        throw new IOException(reason(api, count));
      }
    }
    throw Radio.silence();
  }

  @Override
  public void close() {
    api.deactivateStream(device, stream, 0, 0);
    api.closeStream(device, stream);
  }

  private static String reason(SoapyApi api, int status) {
    String thrown = api.lastError();
    return thrown.isEmpty() ? api.errToStr(status) : thrown;
  }

  /** The device's time gives a loss to the sample. Some drivers claim a time that stands still. */
  private Burst burst(int count, boolean overflowed) {
    boolean timed = (flags[0] & SoapyApi.HAS_TIME) != 0;
    long lost =
        timed && lastNs != null
            ? Math.round((double) (timeNs[0] - lastNs) * tuning.sampleRateHz() / 1e9) - lastCount
            : 0;
    // One sample may be a rounding of the time.
    long index = end + (lost > 1 ? lost : 0);
    lastNs = timed ? timeNs[0] : null;
    lastCount = count;
    end = index + count;
    return new Burst(index, overflowed && lost <= 1, count, samples);
  }
}
