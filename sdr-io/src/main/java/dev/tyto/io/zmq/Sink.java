package dev.tyto.io.zmq;

import dev.tyto.io.live.Abreast;
import dev.tyto.io.live.Address;
import dev.tyto.io.live.LiveSource;
import dev.tyto.io.live.Radio;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Source;
import dev.tyto.io.source.Splitter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One of GNU Radio's ZeroMQ sinks, whose items are a sample of each of its channels. */
public final class Sink implements Radio {
  private static final int MAX_CHANNELS = 64;

  /** One message can be followed by a loss, which looks like smaller items. So many cannot. */
  private static final int SIZE_TRIES = 4;

  /**
   * What the user says that a sink sends.
   *
   * @param wanted which of an item's channels to take
   * @param untagged is run if the sink sends no header
   */
  private record Plan(Encoding stored, Tuning tuning, List<Integer> wanted, Runnable untagged) {}

  private final Address address;
  private final Plan plan;
  private final int itemBytes;
  private final SinkSocket socket;
  private final List<ByteBuffer> channels = new ArrayList<>();
  private boolean begun;
  private boolean tagged;
  private long end;
  private SinkMessage.@Nullable Stamp stamp;

  private Sink(Address address, Plan plan) throws IOException {
    this.address = address;
    this.plan = plan;
    itemBytes = plan.tuning().channels() * plan.stored().sampleBytes();
    plan.wanted().forEach(channel -> channels.add(ByteBuffer.allocate(0)));
    socket = new SinkSocket(address);
  }

  /** The request's locations are one sink of vectors, or a sink for each channel. */
  public static Source source(ReadContext context) {
    List<Address> sinks =
        context.request().locations().stream()
            .map(text -> Address.parse(text, "zmq", Address.NO_PORT, context.notation()))
            .toList();
    if (sinks.stream().distinct().count() < sinks.size()) {
      throw new InputException("Name one sink of all channels, or a different sink for each.");
    }
    boolean alone = sinks.size() == 1;
    int count = Objects.requireNonNullElse(context.request().channelCount(), alone ? 2 : 1);
    if (count < 1 || count > (alone ? MAX_CHANNELS : 1)) {
      throw new InputException(
          "--channel-count is the vector length of a lone sink, up to " + MAX_CHANNELS + ".");
    }
    List<Integer> wanted = LiveSource.wanted(count * sinks.size(), context);
    Encoding stored = encoding(context);
    AtomicBoolean told = new AtomicBoolean();
    Plan plan =
        new Plan(
            stored,
            LiveSource.asked(stored.onWire(), count, context),
            alone ? wanted : List.of(0),
            () -> {
              if (!told.getAndSet(true)) {
                context.warn(
                    "Set Pass Tags to Yes in the sink at %s: without its count, lost samples go unnoticed%s."
                        .formatted(
                            LiveSource.name(context),
                            alone ? "" : " and the channels may start far apart"));
              }
            });
    return new LiveSource(
        "GNU Radio's ZeroMQ sink",
        "check that the flowgraph runs, and that its ZMQ sink binds to this port",
        () ->
            alone
                ? new Sink(sinks.get(0), plan)
                : Abreast.of(
                    wanted.size(),
                    sinks.size(),
                    lane -> new Sink(sinks.get(wanted.get(lane)), plan)),
        context);
  }

  @Override
  public Tuning tuning() {
    return plan.tuning();
  }

  @Override
  public Burst next() throws IOException {
    boolean afterLoss = false;
    while (true) {
      SinkMessage message = begun ? receive() : first();
      if (message.items().remaining() % itemBytes != 0) {
        throw wrongItems("a message of " + message.items().remaining() + " bytes");
      }
      if (showsOverflow(message)) {
        // The gap lies somewhere inside the message, so that goes too.
        afterLoss = true;
      } else if (message.items().hasRemaining()) {
        return split(message, afterLoss);
      }
    }
  }

  @Override
  public void close() {
    socket.close();
  }

  private static Encoding encoding(ReadContext context) {
    String format = Objects.requireNonNullElse(context.request().format(), "cf32");
    return Encoding.named(format)
        .filter(Encoding::complex)
        .orElseThrow(
            () ->
                new InputException(
                    "--format for a ZeroMQ sink is %s, not %s."
                        .formatted(Encoding.EXAMPLES, context.notation().quote(format))));
  }

  /** The offsets of two messages give an item's size, which is all that a sink tells of itself. */
  private SinkMessage first() throws IOException {
    byte[] bytes = socket.receive();
    begun = true;
    tagged = SinkMessage.hasHeader(bytes);
    if (!tagged) {
      plan.untagged().run();
      return SinkMessage.plain(bytes);
    }
    SinkMessage earlier = SinkMessage.tagged(bytes);
    long size = 0;
    for (int tries = 0; tries < SIZE_TRIES; tries++) {
      SinkMessage later = receive();
      long items = offset(later) - offset(earlier);
      if (earlier.items().remaining() == items * itemBytes) {
        stamp = earlier.stamp();
        return later;
      }
      size = Math.max(size, earlier.items().remaining() / Math.max(1, items));
      earlier = later;
    }
    throw wrongItems("items of " + size + " bytes");
  }

  private SinkMessage receive() throws IOException {
    byte[] bytes = socket.receive();
    return tagged ? SinkMessage.tagged(bytes) : SinkMessage.plain(bytes);
  }

  private long offset(SinkMessage message) {
    return Objects.requireNonNullElse(message.offset(), end);
  }

  private boolean showsOverflow(SinkMessage message) {
    SinkMessage.Stamp before = stamp;
    SinkMessage.Stamp now = message.stamp();
    if (now == null) {
      return false;
    }
    stamp = now;
    return before == null || Math.abs(now.lostSince(before, tuning().sampleRateHz())) >= 1;
  }

  private Burst split(SinkMessage message, boolean afterLoss) {
    int count = message.items().remaining() / itemBytes;
    Encoding wire = tuning().wire();
    int bytes = count * wire.sampleBytes();
    channels.replaceAll(old -> old.capacity() < bytes ? ByteBuffer.allocate(bytes) : old);
    for (int i = 0; i < channels.size(); i++) {
      int from = plan.wanted().get(i) * plan.stored().sampleBytes();
      Splitter.pick(
          message.items(), from, itemBytes, plan.stored(), count, wire, channels.get(i).array(), 0);
    }
    long index = offset(message);
    end = index + count;
    return new Burst(index, afterLoss, count, channels);
  }

  private InputException wrongItems(String what) {
    return new InputException(
        "The sink at %s sends %s, but a vector of %s %s samples has %s: join the channels with Streams to Vector or name a sink for each, and check --channel-count and --format."
            .formatted(address, what, tuning().channels(), plan.stored().label(), itemBytes));
  }
}
