package dev.tyto.job.window;

import static java.util.Objects.requireNonNull;

import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.schemas.IqChunk;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts one stream into CPIs, each once and in order. */
final class StreamCutter {
  /** A hole is a loss once both antennas are this far past it. Until then it is reordering. */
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
  private final ElementBuffers elements = new ElementBuffers();

  /** Whether the reference is a beam of the elements, so that none is sent. */
  private boolean beam;

  /** Neither is stored: the assembler gives the schedule again before each use. */
  private @Nullable Schedule schedule;

  private @Nullable RadarSettings settings;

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
    return buffers().stream().mapToLong(ChannelBuffer::bytes).sum();
  }

  boolean hasCut() {
    return next > 0;
  }

  /** The most that a healthy stream needs for one window of all channels. */
  long windowBytes() {
    int bytesPerSample =
        buffers().stream().mapToInt(buffer -> buffer.format().bytesPerSample()).max().orElseThrow();
    return buffers().size() * (plan.cpiSamples() + 2L * plan.marginSamples()) * bytesPerSample;
  }

  /** Whether a CPI that begins at this sample, or later, has been cut. */
  boolean hasCutFrom(long sample) {
    return cpiStart() - plan.cpiSamples() >= sample;
  }

  /**
   * Changed settings take over at the first of their CPIs that has not been reported on.
   *
   * @throws SettingsException if they cannot work at this rate
   */
  void follow(Schedule given) {
    schedule = given;
    for (RadarSettings due = given.at(stream, rateHz, cpiStart());
        !due.equals(settings);
        due = given.at(stream, rateHz, cpiStart())) {
      WindowPlan changed = WindowPlan.of(due, rateHz);
      next = -Math.floorDiv(-cpiStart(), (long) changed.cpiSamples());
      plan = changed;
      settings = due;
      AntennaArray array = due.array();
      elements.arrange(array);
      beam = array != null && array.holdsReference();
      dropUsed();
    }
  }

  void add(Channel channel, IqChunk chunk, SampleFormat format) {
    ChunkCheck.checkPlace(channel, chunk, requireNonNull(settings).array());
    ChannelBuffer buffer = channel == Channel.REFERENCE ? reference : elements.bufferOf(chunk);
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
    ChannelBuffer leader = leader(buffers());
    double jumpSeconds = (first - leader.frontier()) / rateHz;
    if (leader.heard()
        && jumpSeconds > TRUSTED_JUMP_SECONDS
        && (chunk.getTimeMicros() - leader.frontierMicros()) / 1e6 < jumpSeconds / 2) {
      throw new BadChunkException(
          "The sample index jumps ahead by " + (long) jumpSeconds + " s, but the time does not.");
    }
    if (channel == Channel.SURVEILLANCE) {
      elements.note(chunk, stop, reorderSamples());
    }
    if (isOver() && first >= cpiStart() && stop <= frontier()) {
      // Another channel has ended, and these samples lie after the last whole CPI.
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
    long reached =
        antennas().stream().mapToLong(antenna -> leader(antenna).frontier()).min().orElseThrow();
    while (isWaiting()) {
      long end = plan.windowEnd(next);
      if (!isWholeTo(end > reached - reorderSamples() ? buffers() : elements.selfTimed(), end)) {
        break;
      }
      cutOne(out);
    }
    if (isOver()) {
      dropBefore(frontier());
    }
  }

  /** One more second has passed on the input. An antenna that is silent for long is given up. */
  void tick(int timeoutTicks, Consumer<Cut> out) {
    buffers().forEach(ChannelBuffer::tick);
    List<List<ChannelBuffer>> alive =
        antennas().stream()
            .filter(
                antenna ->
                    antenna.stream().anyMatch(buffer -> buffer.silentTicks() <= timeoutTicks))
            .toList();
    if (alive.isEmpty()) {
      flush(out);
    } else if (alive.size() < antennas().size()) {
      while (isWaiting() && isWholeTo(alive.get(0), plan.windowEnd(next))) {
        cutOne(out);
      }
    }
  }

  /** Cuts all that waits, whole or not, and keeps no samples. The stream may still go on. */
  void flush(Consumer<Cut> out) {
    while (isWaiting()) {
      cutOne(out);
    }
    dropBefore(frontier());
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
    long frontier = frontier();
    return cpiStart() + plan.cpiSamples() > frontier
        && antennas().stream()
            .anyMatch(
                antenna ->
                    antenna.stream().allMatch(ChannelBuffer::ended)
                        && leader(antenna).end() == frontier);
  }

  /** The reference, if one is sent, and the surveillance antenna, each with its channels. */
  private List<List<ChannelBuffer>> antennas() {
    return beam ? List.of(elements.buffers()) : List.of(List.of(reference), elements.buffers());
  }

  private List<ChannelBuffer> buffers() {
    return antennas().stream().flatMap(List::stream).toList();
  }

  private static ChannelBuffer leader(List<ChannelBuffer> buffers) {
    return Collections.max(buffers, Comparator.comparingLong(ChannelBuffer::frontier));
  }

  private static boolean isWholeTo(List<ChannelBuffer> buffers, long index) {
    return buffers.stream().allMatch(buffer -> buffer.isWholeTo(index));
  }

  private long reorderSamples() {
    return (long) (REORDER_SECONDS * rateHz);
  }

  private long frontier() {
    return leader(buffers()).frontier();
  }

  private long cpiStart() {
    return next * plan.cpiSamples();
  }

  private void cutOne(Consumer<Cut> out) {
    long start = cpiStart();
    long held = buffers().stream().mapToLong(buffer -> buffer.nextHeld(start)).min().orElseThrow();
    long empty = (Math.min(held, frontier()) - start) / plan.cpiSamples();
    long cpis = empty > MAX_EMPTY_REPORTS ? empty : 1;
    long end = start + cpis * plan.cpiSamples();
    Cut.Span span =
        new Cut.Span(
            receiver, stream, next, start, end - start, microsAt(start), rateHz, frequencyHz);
    long noReference = beam ? 0 : reference.missing(start, end);
    long noSurveillance =
        elements.buffers().stream()
            .mapToLong(buffer -> buffer.missing(start, end))
            .min()
            .orElseThrow();
    Cut cut =
        noReference + noSurveillance == 0
            ? whole(span)
            : new Cut.Incomplete(
                span,
                Math.max(noReference, noSurveillance),
                why(cpis, noReference, noSurveillance));
    next += cpis;
    dropUsed();
    follow(requireNonNull(schedule));
    out.accept(cut);
  }

  private void dropUsed() {
    dropBefore(plan.windowStart(next));
  }

  private void dropBefore(long index) {
    reference.dropBefore(index);
    elements.buffers().forEach(buffer -> buffer.dropBefore(index));
  }

  /** An element that lacks any of the CPI is left out, and the others give the margins. */
  private Cut whole(Cut.Span span) {
    long start = span.firstSample();
    List<ChannelBuffer> present =
        buffers().stream()
            .filter(buffer -> buffer.missing(start, start + span.sampleCount()) == 0)
            .toList();
    long from = plan.windowStart(next);
    long to = plan.windowEnd(next);
    for (ChannelBuffer buffer : present) {
      from = buffer.runStart(start, Math.max(from, buffer.keptFrom()));
      to = buffer.runEnd(start, to);
    }
    List<Cut.Run> runs = new ArrayList<>();
    for (ChannelBuffer buffer :
        Stream.concat(Stream.of(reference), elements.buffers().stream()).toList()) {
      runs.add(
          new Cut.Run(
              buffer.format(), present.contains(buffer) ? buffer.slices(from, to) : List.of()));
    }
    return new Cut.Whole(span, from, runs);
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
    ChannelBuffer.Piece piece =
        antennas().get(0).stream()
            .flatMap(buffer -> Stream.ofNullable(buffer.holding(sample)))
            .findFirst()
            .orElse(null);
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
    copy.schedule = schedule;
    copy.settings = settings;
    copy.next = next;
    copy.anchored = anchored;
    copy.anchorSample = anchorSample;
    copy.anchorMicros = anchorMicros;
    copy.reference.copyFrom(reference);
    copy.elements.copyFrom(elements);
    copy.beam = beam;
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
    elements.write(out);
    out.writeBoolean(beam);
  }

  static StreamCutter read(DataInput in, int version) throws IOException {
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
    cutter.reference.read(in, version);
    cutter.elements.read(in, version);
    cutter.beam = version > 1 && in.readBoolean();
    return cutter;
  }
}
