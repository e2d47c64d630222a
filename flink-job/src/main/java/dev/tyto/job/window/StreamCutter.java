package dev.tyto.job.window;

import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.schemas.IqChunk;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;

/** Cuts one stream into CPIs, each once and in order. */
final class StreamCutter {
  /** A hole is a loss once both channels are this far past it. Until then it is reordering. */
  private static final double REORDER_SECONDS = 2;

  /** A longer jump of the index is believed only if the chunk's time jumps too. */
  private static final double TRUSTED_JUMP_SECONDS = 60;

  /** A longer run of CPIs without a sample gets one report, so that a jump cannot flood. */
  private static final int MAX_EMPTY_REPORTS = 100;

  /** Times are counted in samples from an anchor, which moves when the sender's clock is off. */
  private static final long MAX_CLOCK_ERROR_MICROS = 1000;

  private final String receiver;
  private final String stream;
  private final double rateHz;
  private final double frequencyHz;
  private final ChannelBuffer reference = new ChannelBuffer();
  private final ChannelBuffer surveillance = new ChannelBuffer();
  private WindowPlan plan;
  private long next;
  private boolean anchored;
  private long anchorSample;
  private long anchorMicros;

  StreamCutter(String receiver, String stream, double rateHz, double frequencyHz, WindowPlan plan) {
    this.receiver = receiver;
    this.stream = stream;
    this.rateHz = rateHz;
    this.frequencyHz = frequencyHz;
    this.plan = plan;
  }

  String stream() {
    return stream;
  }

  double rateHz() {
    return rateHz;
  }

  long bytes() {
    return reference.bytes() + surveillance.bytes();
  }

  boolean hasCut() {
    return next > 0;
  }

  /** The most that a healthy stream needs for one window of both channels. */
  long windowBytes() {
    int bytesPerSample =
        Math.max(reference.format().bytesPerSample(), surveillance.format().bytesPerSample());
    return 2 * (plan.cpiSamples() + 2L * plan.marginSamples()) * bytesPerSample;
  }

  /** Changed settings take over at the first of their CPIs that has not been reported on. */
  void replan(WindowPlan changed) {
    next = -Math.floorDiv(-cpiStart(), (long) changed.cpiSamples());
    plan = changed;
    dropUsed();
  }

  void add(Channel channel, IqChunk chunk, SampleFormat format) {
    ChannelBuffer buffer = channel == Channel.REFERENCE ? reference : surveillance;
    if (chunk.getSampleRateHz() != rateHz
        || chunk.getFrequencyHz() != frequencyHz
        || (buffer.heard() && format != buffer.format())) {
      throw new BadChunkException(
          "The rate, frequency or format is not the stream's; a retune must begin a new stream.");
    }
    long first = chunk.getFirstSample();
    long stop = first + chunk.getSamples().remaining() / format.bytesPerSample();
    if (stop > buffer.end() || (chunk.getLast() && stop < buffer.frontier())) {
      throw new BadChunkException("The stream has samples beyond the chunk marked as its last.");
    }
    ChannelBuffer leader =
        reference.frontier() >= surveillance.frontier() ? reference : surveillance;
    double jumpSeconds = (first - leader.frontier()) / rateHz;
    if (leader.heard()
        && jumpSeconds > TRUSTED_JUMP_SECONDS
        && (chunk.getTimeMicros() - leader.frontierMicros()) / 1e6 < jumpSeconds / 2) {
      throw new BadChunkException(
          "The sample index jumps ahead by " + (long) jumpSeconds + " s, but the time does not.");
    }
    if (isOver() && first >= cpiStart() && stop <= frontier()) {
      // The other channel has ended, and these samples lie after the last whole CPI.
      return;
    }
    if (!buffer.add(format, first, chunk.getTimeMicros(), chunk.getSamples(), chunk.getLast())
        && stop > first) {
      throw new BadChunkException(
          "Samples %s to %s are a duplicate, or came after their CPI was reported."
              .formatted(first, stop));
    }
    if (!anchored) {
      anchorSample = first;
      anchorMicros = chunk.getTimeMicros();
    }
  }

  /** Cuts every CPI that is whole, or whose holes are too old to be filled. */
  void cutReady(Consumer<Cut> out) {
    long settled =
        Math.min(reference.frontier(), surveillance.frontier()) - (long) (REORDER_SECONDS * rateHz);
    while (isWaiting()) {
      long end = plan.windowEnd(next);
      if (!(reference.isWholeTo(end) && surveillance.isWholeTo(end)) && end > settled) {
        break;
      }
      cutOne(out);
    }
    if (isOver()) {
      reference.dropBefore(frontier());
      surveillance.dropBefore(frontier());
    }
  }

  /** One more second has passed on the input. A channel that is silent for long is given up. */
  void tick(int timeoutTicks, Consumer<Cut> out) {
    reference.tick();
    surveillance.tick();
    boolean referenceSilent = reference.silentTicks() > timeoutTicks;
    boolean surveillanceSilent = surveillance.silentTicks() > timeoutTicks;
    if (referenceSilent && surveillanceSilent) {
      flush(out);
    } else if (referenceSilent || surveillanceSilent) {
      ChannelBuffer alive = referenceSilent ? surveillance : reference;
      while (isWaiting() && alive.isWholeTo(plan.windowEnd(next))) {
        cutOne(out);
      }
    }
  }

  /** Cuts all that waits, whole or not, and keeps no samples. The stream may still go on. */
  void flush(Consumer<Cut> out) {
    while (isWaiting()) {
      cutOne(out);
    }
    reference.dropBefore(frontier());
    surveillance.dropBefore(frontier());
  }

  /** Stops waiting for the oldest CPI, to free its memory. */
  void shed(Consumer<Cut> out) {
    if (isWaiting()) {
      cutOne(out);
    } else {
      flush(out);
    }
  }

  private boolean isWaiting() {
    return frontier() > cpiStart() && !isOver();
  }

  /** Samples after the last whole CPI of a stream that has ended are only margin. */
  private boolean isOver() {
    boolean ended =
        (reference.ended() && reference.end() == frontier())
            || (surveillance.ended() && surveillance.end() == frontier());
    return ended && cpiStart() + plan.cpiSamples() > frontier();
  }

  private long frontier() {
    return Math.max(reference.frontier(), surveillance.frontier());
  }

  private long cpiStart() {
    return next * plan.cpiSamples();
  }

  private void cutOne(Consumer<Cut> out) {
    long start = cpiStart();
    long held = Math.min(reference.nextHeld(start), surveillance.nextHeld(start));
    long empty = (Math.min(held, frontier()) - start) / plan.cpiSamples();
    long cpis = empty > MAX_EMPTY_REPORTS ? empty : 1;
    long end = start + cpis * plan.cpiSamples();
    Cut.Span span =
        new Cut.Span(
            receiver, stream, next, start, end - start, microsAt(start), rateHz, frequencyHz);
    long noReference = reference.missing(start, end);
    long noSurveillance = surveillance.missing(start, end);
    Cut cut =
        noReference + noSurveillance == 0
            ? whole(span)
            : new Cut.Incomplete(
                span,
                Math.max(noReference, noSurveillance),
                why(cpis, noReference, noSurveillance));
    next += cpis;
    dropUsed();
    out.accept(cut);
  }

  private void dropUsed() {
    reference.dropBefore(plan.windowStart(next));
    surveillance.dropBefore(plan.windowStart(next));
  }

  private Cut whole(Cut.Span span) {
    long start = span.firstSample();
    long from = Math.max(plan.windowStart(next), reference.keptFrom());
    from = surveillance.runStart(start, reference.runStart(start, from));
    long to = surveillance.runEnd(start, reference.runEnd(start, plan.windowEnd(next)));
    return new Cut.Whole(
        span,
        from,
        new Cut.Run(reference.format(), reference.slices(from, to)),
        new Cut.Run(surveillance.format(), surveillance.slices(from, to)));
  }

  private static String why(long cpis, long noReference, long noSurveillance) {
    if (cpis > 1) {
      return "No sample of these " + cpis + " CPIs arrived.";
    }
    if (noReference > 0 && noSurveillance > 0) {
      return "%s reference and %s surveillance samples never arrived."
          .formatted(noReference, noSurveillance);
    }
    Channel channel = noReference > 0 ? Channel.REFERENCE : Channel.SURVEILLANCE;
    return (noReference + noSurveillance) + " " + channel.label() + " samples never arrived.";
  }

  /** Chunks' times are rounded, so using each would make a report depend on the chunk size. */
  private long microsAt(long sample) {
    ChannelBuffer.Piece piece = reference.holding(sample);
    if (piece != null) {
      if (!anchored || Math.abs(counted(piece.timed()) - piece.micros()) > MAX_CLOCK_ERROR_MICROS) {
        anchorSample = piece.timed();
        anchorMicros = piece.micros();
      }
      anchored = true;
    }
    return counted(sample);
  }

  private long counted(long sample) {
    return anchorMicros + Math.round((sample - anchorSample) * 1e6 / rateHz);
  }

  StreamCutter copy() {
    StreamCutter copy = new StreamCutter(receiver, stream, rateHz, frequencyHz, plan);
    copy.next = next;
    copy.anchored = anchored;
    copy.anchorSample = anchorSample;
    copy.anchorMicros = anchorMicros;
    copy.reference.copyFrom(reference);
    copy.surveillance.copyFrom(surveillance);
    return copy;
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(receiver);
    out.writeUTF(stream);
    out.writeDouble(rateHz);
    out.writeDouble(frequencyHz);
    out.writeInt(plan.cpiSamples());
    out.writeInt(plan.marginSamples());
    out.writeLong(next);
    out.writeBoolean(anchored);
    out.writeLong(anchorSample);
    out.writeLong(anchorMicros);
    reference.write(out);
    surveillance.write(out);
  }

  static StreamCutter read(DataInput in) throws IOException {
    StreamCutter cutter =
        new StreamCutter(
            in.readUTF(),
            in.readUTF(),
            in.readDouble(),
            in.readDouble(),
            new WindowPlan(in.readInt(), in.readInt()));
    cutter.next = in.readLong();
    cutter.anchored = in.readBoolean();
    cutter.anchorSample = in.readLong();
    cutter.anchorMicros = in.readLong();
    cutter.reference.read(in);
    cutter.surveillance.read(in);
    return cutter;
  }
}
