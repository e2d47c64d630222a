package dev.tyto.io.live;

import static java.util.Objects.requireNonNull;

import dev.tyto.io.live.Radio.Burst;
import dev.tyto.io.live.Radio.Tuning;
import dev.tyto.io.source.Description;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.InputRequest.Channels;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Runs;
import dev.tyto.io.source.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A radio as a source. It is read from the moment that it is connected, and only once. */
public final class LiveSource implements Source, Runs {
  private final String name;
  private final ReadContext context;
  private final Tuning tuning;
  private final Description description;
  private final Pump pump;
  private Spool.@Nullable Block block;
  private int used;
  private int toldOverruns;

  /**
   * Connects, and waits for the first samples.
   *
   * @param advice what to check if the receiver is not there
   * @throws InputException if it is not
   */
  public LiveSource(String layout, String advice, Radio.Connector connector, ReadContext context) {
    this.context = context;
    name = name(context);
    try {
      Radio radio = connector.connect();
      try {
        tuning = radio.tuning();
        require(
            lacks ->
                ReadContext.checkTuning(name, tuning.sampleRateHz(), tuning.frequencyHz(), lacks));
        Burst first = radio.next();
        pump = new Pump(name, connector, radio, first, context::warn);
      } catch (IOException | RuntimeException e) {
        radio.close();
        throw e;
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot get samples from %s (%s): %s.".formatted(name, e.getMessage(), advice));
    }
    description =
        new Description(
            layout,
            tuning.wire().label(),
            tuning.channels(),
            tuning.sampleRateHz(),
            tuning.frequencyHz(),
            null,
            Instant.now(),
            true,
            true,
            List.of());
  }

  /** The input as the user wrote it. */
  public static String name(ReadContext context) {
    return String.join(" ", context.request().locations());
  }

  /** The rate and frequency that the user gave, which a radio cannot do without. */
  public static Tuning asked(Encoding wire, int channels, ReadContext context) {
    Double rateHz = context.request().sampleRateHz();
    Double frequencyHz = context.request().frequencyHz();
    require(lacks -> ReadContext.checkTuning(name(context), rateHz, frequencyHz, lacks));
    return new Tuning(wire, channels, requireNonNull(rateHz), requireNonNull(frequencyHz));
  }

  /** The channels to read of so many, in their order. */
  public static List<Integer> wanted(int count, ReadContext context) {
    Channels channels = channels(context);
    if (count == 1) {
      throw new InputException(
          name(context) + " has one channel, and a passive radar needs two that share a clock.");
    }
    require(lacks -> ReadContext.checkChannels(name(context), count, channels, lacks));
    if (channels.wanted().stream().distinct().count() < channels.wanted().size()) {
      throw new InputException("--channels needs two different channels of " + name(context) + ".");
    }
    return channels.wanted();
  }

  @Override
  public Description description() {
    return description;
  }

  @Override
  public ByteBuffer fingerprint() {
    return ByteBuffer.allocate(0);
  }

  @Override
  public Runs runs() {
    return this;
  }

  @Override
  public Encoding wire() {
    return tuning.wire();
  }

  @Override
  public Channels channels() {
    return channels(context);
  }

  @Override
  public @Nullable Run next() {
    if (block != null) {
      pump.spool().recycle(block);
    }
    block = pump.spool().take();
    used = 0;
    if (block == null) {
      pump.check();
      return null;
    }
    int overruns = pump.spool().overruns();
    if (overruns > 2 * toldOverruns) {
      toldOverruns = overruns;
      context.warn(
          "Kafka or the radar takes samples more slowly than %s sends them, so some are dropped."
              .formatted(name));
    }
    return block.run();
  }

  @Override
  public int read(List<byte[]> out, int count) {
    int size = wire().sampleBytes();
    for (int i = 0; i < out.size(); i++) {
      System.arraycopy(
          requireNonNull(block).channels().get(i), used * size, out.get(i), 0, count * size);
    }
    used += count;
    return count;
  }

  @Override
  public void close() {
    pump.stop();
  }

  private static Channels channels(ReadContext context) {
    return Objects.requireNonNullElse(context.request().channels(), new Channels(0, 1));
  }

  private static void require(Consumer<List<String>> check) {
    List<String> lacks = new ArrayList<>();
    check.accept(lacks);
    if (!lacks.isEmpty()) {
      throw new InputException(lacks.get(0));
    }
  }
}
