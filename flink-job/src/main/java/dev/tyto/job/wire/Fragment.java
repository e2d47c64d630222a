package dev.tyto.job.wire;

import dev.tyto.job.window.Cut;
import dev.tyto.radar.kernel.samples.SampleFormat;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A part of a cut on its way to be scanned. Flink spills a record of over 5 MiB to disk, so a large
 * window travels as several cuts that each hold some of its samples.
 *
 * @param number counts the receiver's cuts from 0, across its streams
 * @param cut null says that the receiver has been forgotten
 * @param last whether this part completes the cut
 */
public record Fragment(
    String receiver, long number, @Nullable Cut cut, Overrides overrides, boolean last) {

  /** A part is closed when it has this much. With one more chunk, it is still under 5 MiB. */
  private static final int PART_BYTES = 512 << 10;

  public static FormatType<Fragment> type(Handover samples) {
    return new FormatType<>(new Bytes(samples));
  }

  /** The same for all parts of a cut, and different for the next. */
  public String windowKey() {
    return cut == null ? receiver : receiver + '/' + cut.span().stream() + '/' + cut.span().cpi();
  }

  /** Gives {@code out} the cut's parts. No sample is copied. */
  public static void split(long number, Cut cut, Overrides overrides, Consumer<Fragment> out) {
    String receiver = cut.span().receiver();
    if (!(cut instanceof Cut.Whole whole)) {
      out.accept(new Fragment(receiver, number, cut, overrides, true));
      return;
    }
    List<Queue<ByteBuffer>> left =
        whole.runs().stream()
            .<Queue<ByteBuffer>>map(run -> new ArrayDeque<>(run.slices()))
            .toList();
    boolean last;
    do {
      Cut.Whole part = emptied(whole);
      int bytes = 0;
      for (int i = 0; i < left.size(); i++) {
        bytes = take(left.get(i), part.runs().get(i).slices(), bytes);
      }
      last = left.stream().allMatch(Queue::isEmpty);
      out.accept(new Fragment(receiver, number, part, overrides, last));
    } while (!last);
  }

  /** The cut that these parts, in their order, were split from. */
  public static Cut join(List<Cut> parts) {
    if (!(parts.get(0) instanceof Cut.Whole first)) {
      return parts.get(0);
    }
    Cut.Whole joined = emptied(first);
    for (Cut part : parts) {
      for (int i = 0; i < joined.runs().size(); i++) {
        joined.runs().get(i).slices().addAll(((Cut.Whole) part).runs().get(i).slices());
      }
    }
    return joined;
  }

  private static int take(Queue<ByteBuffer> from, List<ByteBuffer> to, int takenBytes) {
    int bytes = takenBytes;
    while (bytes < PART_BYTES && !from.isEmpty()) {
      bytes += from.element().remaining() + Integer.BYTES;
      to.add(from.remove());
    }
    return bytes;
  }

  /** The same cut, with runs that are yet to be filled. */
  private static Cut.Whole emptied(Cut.Whole cut) {
    return new Cut.Whole(
        cut.span(),
        cut.windowStart(),
        cut.runs().stream().map(run -> new Cut.Run(run.format(), new ArrayList<>())).toList());
  }

  /** On the wire only. */
  public static final class Bytes implements Format<Fragment> {
    private static final long serialVersionUID = 1;

    private final Handover samples;

    Bytes(Handover samples) {
      this.samples = samples;
    }

    @Override
    public Class<Fragment> type() {
      return Fragment.class;
    }

    @Override
    public void write(Fragment fragment, DataOutput out) throws IOException {
      out.writeUTF(fragment.receiver());
      out.writeLong(fragment.number());
      out.writeBoolean(fragment.cut() != null);
      if (fragment.cut() != null) {
        writeCut(fragment.cut(), out);
      }
      fragment.overrides().write(out);
      out.writeBoolean(fragment.last());
    }

    @Override
    public Fragment read(DataInput in) throws IOException {
      String receiver = in.readUTF();
      long number = in.readLong();
      Cut cut = in.readBoolean() ? readCut(receiver, in) : null;
      return new Fragment(receiver, number, cut, Overrides.read(in), in.readBoolean());
    }

    private void writeCut(Cut cut, DataOutput out) throws IOException {
      Cut.Span span = cut.span();
      out.writeUTF(span.stream());
      out.writeLong(span.cpi());
      out.writeLong(span.firstSample());
      out.writeLong(span.sampleCount());
      out.writeLong(span.startMicros());
      out.writeDouble(span.sampleRateHz());
      out.writeDouble(span.frequencyHz());
      out.writeBoolean(cut instanceof Cut.Whole);
      if (cut instanceof Cut.Whole whole) {
        out.writeLong(whole.windowStart());
        out.writeInt(whole.runs().size());
        for (Cut.Run run : whole.runs()) {
          writeRun(run, out);
        }
      } else if (cut instanceof Cut.Incomplete lost) {
        out.writeLong(lost.lostSamples());
        out.writeUTF(lost.reason());
      }
    }

    private static Cut readCut(String receiver, DataInput in) throws IOException {
      Cut.Span span =
          new Cut.Span(
              receiver,
              in.readUTF(),
              in.readLong(),
              in.readLong(),
              in.readLong(),
              in.readLong(),
              in.readDouble(),
              in.readDouble());
      return in.readBoolean()
          ? new Cut.Whole(span, in.readLong(), readRuns(in))
          : new Cut.Incomplete(span, in.readLong(), in.readUTF());
    }

    private void writeRun(Cut.Run run, DataOutput out) throws IOException {
      out.writeUTF(run.format().name());
      out.writeInt(run.slices().size());
      for (ByteBuffer slice : run.slices()) {
        samples.write(slice, out);
      }
    }

    private static List<Cut.Run> readRuns(DataInput in) throws IOException {
      List<Cut.Run> runs = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        runs.add(readRun(in));
      }
      return runs;
    }

    private static Cut.Run readRun(DataInput in) throws IOException {
      SampleFormat format = SampleFormat.valueOf(in.readUTF());
      List<ByteBuffer> slices = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        slices.add(Handover.read(in));
      }
      return new Cut.Run(format, slices);
    }
  }
}
