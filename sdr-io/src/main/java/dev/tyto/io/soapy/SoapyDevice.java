package dev.tyto.io.soapy;

import static dev.tyto.io.soapy.SoapyApi.RX;
import static java.util.Objects.requireNonNull;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.tyto.io.live.Abreast;
import dev.tyto.io.live.Gains;
import dev.tyto.io.live.LiveSource;
import dev.tyto.io.live.Radio;
import dev.tyto.io.soapy.SoapyApi.Size;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Source;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A device, tuned as the user asks, with its stream. */
public final class SoapyDevice implements Radio {
  /** A synthesiser's step moves a rate or a frequency by less. */
  private static final double ROUNDING = 1e-5;

  private final SoapyApi api;
  private final Pointer device;
  private final SoapyAddress address;
  private final ReadContext context;
  private @Nullable Radio stream;

  /** Each wanted channel's place in the stream. */
  private List<Integer> order = List.of();

  private SoapyDevice(SoapyApi api, Pointer device, SoapyAddress address, ReadContext context) {
    this.api = api;
    this.device = device;
    this.address = address;
    this.context = context;
  }

  /** The request's one location is {@code soapy://} and SoapySDR's arguments. */
  public static Source source(ReadContext context) {
    SoapyAddress address = SoapyAddress.parse(context);
    Tuning asked = LiveSource.asked(Encoding.CF32, 2, context);
    SoapyApi api = SoapyApi.load("SoapySDR");
    Source source =
        new LiveSource(
            "SoapySDR",
            "check that SoapySDRUtil --find lists it, and that no other program has it open",
            () -> open(api, address, asked, context),
            context);
    tellIfOther("rate", asked.sampleRateHz(), source.description().sampleRateHz(), context);
    tellIfOther("frequency", asked.frequencyHz(), source.description().frequencyHz(), context);
    return source;
  }

  @Override
  public Tuning tuning() {
    return requireNonNull(stream).tuning();
  }

  @Override
  public Burst next() throws IOException {
    Burst burst = requireNonNull(stream).next();
    return new Burst(
        burst.index(),
        burst.afterLoss(),
        burst.count(),
        order.stream().map(burst.channels()::get).toList());
  }

  @Override
  public void close() {
    if (stream != null) {
      stream.close();
    }
    api.unmake(device);
  }

  private static Radio open(SoapyApi api, SoapyAddress address, Tuning asked, ReadContext context)
      throws IOException {
    Pointer device = api.makeStrArgs(address.arguments());
    if (device == null) {
      throw new IOException(api.lastError());
    }
    SoapyDevice opened = new SoapyDevice(api, device, address, context);
    try {
      opened.stream = opened.start(asked);
      return opened;
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  private static void tellIfOther(
      String what, double askedHz, @Nullable Double gotHz, ReadContext context) {
    if (gotHz != null && Math.abs(gotHz - askedHz) > ROUNDING * askedHz) {
      context.warn(
          String.format(
              Locale.ROOT,
              "%s has set its %s to %.0f Hz instead of %.0f Hz, and the radar goes by that.",
              LiveSource.name(context),
              what,
              gotHz,
              askedHz));
    }
  }

  private Radio start(Tuning asked) throws IOException {
    int count = api.getNumChannels(device, RX).intValue();
    List<Integer> wanted = LiveSource.wanted(Math.max(1, count), context);
    List<Map<String, Double>> gains = Gains.of(context, wanted.size());
    for (int i = 0; i < wanted.size(); i++) {
      Size channel = new Size(wanted.get(i));
      tune(channel, asked);
      setGains(channel, gains.get(i));
    }
    Size first = new Size(wanted.get(0));
    Tuning tuning =
        new Tuning(
            wire(first),
            count,
            api.getSampleRate(device, RX, first),
            api.getFrequency(device, RX, first));
    // In the device's order, since some drivers fill the buffers so whatever is asked.
    List<Integer> sorted = wanted.stream().sorted().toList();
    Radio together = SoapyStream.start(api, device, tuning, sorted);
    if (together != null) {
      order = wanted.stream().map(sorted::indexOf).toList();
      return together;
    }
    // The RSPduo's driver has a stream for each tuner.
    order = Stream.iterate(0, lane -> lane + 1).limit(wanted.size()).toList();
    return Abreast.of(
        wanted.size(),
        count,
        lane -> {
          Radio alone = SoapyStream.start(api, device, tuning, List.of(wanted.get(lane)));
          if (alone == null) {
            throw new IOException(api.lastError());
          }
          return alone;
        });
  }

  private void tune(Size channel, Tuning asked) {
    if (address.antenna() != null) {
      List<String> antennas = names(length -> api.listAntennas(device, RX, channel, length));
      check(
          "antenna",
          api.setAntenna(device, RX, channel, among(antennas, "antenna", address.antenna())));
    }
    check("--rate", api.setSampleRate(device, RX, channel, asked.sampleRateHz()));
    if (address.bandwidthHz() != null) {
      check("bandwidth", api.setBandwidth(device, RX, channel, address.bandwidthHz()));
    }
    check("--frequency", api.setFrequency(device, RX, channel, asked.frequencyHz(), null));
  }

  private void setGains(Size channel, Map<String, Double> gains) {
    if (api.hasGainMode(device, RX, channel) != 0) {
      check("fixed gain", api.setGainMode(device, RX, channel, (byte) 0));
    }
    List<String> stages = names(length -> api.listGains(device, RX, channel, length));
    gains.forEach(
        (stage, gainDb) ->
            check(
                "--gain",
                stage.equals(Gains.OVERALL)
                    ? api.setGain(device, RX, channel, gainDb)
                    : api.setGainElement(
                        device, RX, channel, among(stages, "gain stage", stage), gainDb)));
  }

  /** 16 bits halve Kafka's load, but only floats are scaled to the converter's range by all. */
  private Encoding wire(Size channel) {
    double[] fullScale = new double[1];
    Pointer format = api.getNativeStreamFormat(device, RX, channel, fullScale);
    if (format == null) {
      return Encoding.CF32;
    }
    boolean shorts = format.getString(0).equals("CS16") && fullScale[0] >= Short.MAX_VALUE;
    api.free(format);
    return shorts ? Encoding.CI16 : Encoding.CF32;
  }

  private List<String> names(Function<Pointer, @Nullable Pointer> list) {
    try (Memory length = new Memory(Long.BYTES)) {
      length.clear();
      Pointer strings = list.apply(length);
      if (strings == null) {
        return List.of();
      }
      int count = Native.SIZE_T_SIZE == Long.BYTES ? (int) length.getLong(0) : length.getInt(0);
      List<String> names = List.of(strings.getStringArray(0, count));
      api.clear(new Pointer[] {strings}, new Size(count));
      return names;
    }
  }

  /** The driver's own spelling. Most drivers ignore a name that they do not know. */
  private String among(List<String> known, String kind, String name) {
    return known.stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s has no %s %s, only %s."
                        .formatted(
                            LiveSource.name(context),
                            kind,
                            context.notation().quote(name),
                            known)));
  }

  private void check(String what, int status) {
    if (status != 0) {
      throw new InputException(
          "%s refuses this %s (%s).".formatted(LiveSource.name(context), what, api.lastError()));
    }
  }
}
