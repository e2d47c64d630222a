package dev.tyto.io.rtltcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tyto.io.live.Abreast;
import dev.tyto.io.live.Address;
import dev.tyto.io.live.Gains;
import dev.tyto.io.live.LiveSource;
import dev.tyto.io.live.Radio;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Source;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/** One rtl_tcp server. It greets with 12 bytes, and then sends samples and takes commands. */
public final class Dongle implements Radio {
  private static final int USUAL_PORT = 1234;
  private static final double USUAL_GAIN_DB = 20;
  private static final Encoding CU8 = new Encoding(true, 'u', 8, false);
  private static final int GREETING_BYTES = 12;
  private static final int BURST_SAMPLES = 1 << 13;

  /** The E4000's limit, which is the highest of the tuners'. */
  private static final double MAX_FREQUENCY_HZ = 2.2e9;

  /** The server streams from the start, so its first samples have the settings from before. */
  private static final double SETTLE_SECONDS = 0.5;

  private static final byte SET_FREQUENCY = 1;
  private static final byte SET_RATE = 2;
  private static final byte SET_MANUAL_GAIN = 3;
  private static final byte SET_GAIN = 4;
  private static final byte SET_DIGITAL_AGC = 8;

  private final Address address;
  private final Tuning tuning;
  private final double gainDb;
  private final Socket socket;
  private final byte[] samples = new byte[BURST_SAMPLES * CU8.sampleBytes()];
  private boolean tuned;
  private long index;

  private Dongle(Address address, Tuning tuning, double gainDb) throws IOException {
    this.address = address;
    this.tuning = tuning;
    this.gainDb = gainDb;
    socket = address.connect(SILENCE_MILLIS);
  }

  /** The request's locations are a server for each channel. */
  public static Source source(ReadContext context) {
    List<Address> servers =
        context.request().locations().stream()
            .map(text -> Address.parse(text, "rtltcp", USUAL_PORT, context.notation()))
            .toList();
    if (servers.stream().distinct().count() < Math.max(2, servers.size())) {
      throw new InputException(
          "rtl_tcp serves one dongle, and a passive radar needs two: name a server for each, such as rtltcp://HOST:1234 rtltcp://HOST:1235.");
    }
    List<Integer> wanted = LiveSource.wanted(servers.size(), context);
    Tuning tuning = LiveSource.asked(CU8, 1, context);
    check(tuning);
    List<Double> gains = Gains.of(context, wanted.size()).stream().map(Dongle::gainDb).toList();
    return new LiveSource(
        "rtl_tcp",
        "check that rtl_tcp runs for each dongle, with -a if it is on another machine, and has no other client",
        () -> {
          Radio all =
              Abreast.of(
                  wanted.size(),
                  servers.size(),
                  lane -> new Dongle(servers.get(wanted.get(lane)), tuning, gains.get(lane)));
          return settled(all);
        },
        context);
  }

  @Override
  public Tuning tuning() {
    return tuning;
  }

  @Override
  public Burst next() throws IOException {
    if (!tuned) {
      tune();
    }
    fill(samples.length);
    index += BURST_SAMPLES;
    return new Burst(
        index - BURST_SAMPLES, false, BURST_SAMPLES, List.of(ByteBuffer.wrap(samples)));
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      // Nothing is lost with a connection that is only read.
    }
  }

  private static Radio settled(Radio all) throws IOException {
    try {
      double unsettled = SETTLE_SECONDS * all.tuning().sampleRateHz();
      while (unsettled > 0) {
        unsettled -= all.next().count();
      }
      return all;
    } catch (IOException | RuntimeException e) {
      all.close();
      throw e;
    }
  }

  /** The server never answers a command, and carries on as before if the dongle refuses one. */
  private static void check(Tuning tuning) {
    double rateHz = tuning.sampleRateHz();
    if (rateHz <= 225e3 || (rateHz > 300e3 && rateHz <= 900e3) || rateHz > 3.2e6) {
      throw new InputException(
          "A dongle's --rate is over 225kHz and up to 300kHz, or over 900kHz and up to 3.2MHz; 2.048MHz and 2.4MHz are usual.");
    }
    if (tuning.frequencyHz() > MAX_FREQUENCY_HZ) {
      throw new InputException("No dongle tunes to a --frequency over 2.2GHz.");
    }
  }

  private static double gainDb(Map<String, Double> stages) {
    if (!stages.keySet().stream().allMatch(Gains.OVERALL::equals)) {
      throw new InputException(
          "rtl_tcp has no named stages: give --gain in dB, such as 20 or 20/35.");
    }
    return stages.getOrDefault(Gains.OVERALL, USUAL_GAIN_DB);
  }

  /** Not done on connecting, since each dongle starts then and all should start together. */
  private void tune() throws IOException {
    fill(GREETING_BYTES);
    if (!new String(samples, 0, 4, ISO_8859_1).equals("RTL0")) {
      throw new InputException(address + " does not greet as rtl_tcp does: check its port.");
    }
    ByteBuffer commands = ByteBuffer.allocate(25);
    commands.put(SET_RATE).putInt((int) Math.round(tuning.sampleRateHz()));
    commands.put(SET_FREQUENCY).putInt((int) Math.round(tuning.frequencyHz()));
    commands.put(SET_DIGITAL_AGC).putInt(0);
    commands.put(SET_MANUAL_GAIN).putInt(1);
    commands.put(SET_GAIN).putInt((int) Math.round(10 * gainDb));
    socket.getOutputStream().write(commands.array());
    tuned = true;
  }

  private void fill(int count) throws IOException {
    try {
      if (socket.getInputStream().readNBytes(samples, 0, count) < count) {
        throw new EOFException(address + " closed the connection");
      }
    } catch (SocketTimeoutException e) {
      throw Radio.silence();
    }
  }
}
