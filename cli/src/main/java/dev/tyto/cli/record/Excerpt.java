package dev.tyto.cli.record;

import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.Splitter;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The part of a stream that is saved.
 *
 * @param elements the channels' numbers in the receiver, in the order in which they follow the
 *     reference in the file
 */
record Excerpt(HeldStream stream, List<Integer> elements, List<Stretch> stretches) {
  private static final int STEP_SAMPLES = 1 << 16;

  /** As in the job, a chunk's time counts only where it is this far from the count of samples. */
  private static final long MAX_CLOCK_ERROR_MICROS = 1000;

  /** SigMF's capture: where a gap, or a step of the clock, leaves off. */
  record Capture(long inFile, long inStream, Instant time) {}

  List<Lane> lanes() {
    List<Lane> lanes = new ArrayList<>();
    if (stream.hasOwnReference()) {
      lanes.add(stream.reference);
    }
    elements.forEach(channel -> lanes.add(stream.elements.getOrDefault(channel, new Lane())));
    return lanes;
  }

  /** An element's channel in the file. */
  int place(int element) {
    return elements.indexOf(element) + (stream.hasOwnReference() ? 1 : 0);
  }

  long samples() {
    return stretches.stream().mapToLong(Stretch::count).sum();
  }

  /** From the first sample to the last, with the gaps. */
  Stretch whole() {
    return new Stretch(stretches.get(0).from(), stretches.get(stretches.size() - 1).to());
  }

  /** The elements that lack samples which the others have. */
  List<Integer> patchy() {
    return elements.stream()
        .filter(
            channel ->
                !Stretch.common(stretches, Stretch.ofAny(List.of(lanes().get(place(channel)))))
                    .equals(stretches))
        .toList();
  }

  List<Capture> captures() {
    List<Lane> timed = stream.hasOwnReference() ? List.of(stream.reference) : lanes();
    List<Capture> captures = new ArrayList<>();
    long inFile = 0;
    for (Stretch stretch : stretches) {
      List<Lane.Piece> pieces =
          timed.stream()
              .flatMap(lane -> lane.over(stretch.from(), stretch.to()).stream())
              .sorted(Comparator.comparingLong(Lane.Piece::index))
              .toList();
      Lane.Piece anchor = null;
      for (Lane.Piece piece : pieces) {
        if (anchor == null
            || Math.abs(microsAt(anchor, piece.index()) - piece.micros())
                > MAX_CLOCK_ERROR_MICROS) {
          anchor = piece;
          long index = Math.max(stretch.from(), piece.index());
          if (captures.isEmpty() || captures.get(captures.size() - 1).inStream() < index) {
            Instant time = Instant.EPOCH.plus(microsAt(piece, index), ChronoUnit.MICROS);
            captures.add(new Capture(inFile + index - stretch.from(), index, time));
          }
        }
      }
      inFile += stretch.count();
    }
    return captures;
  }

  /** Interleaves the channels. What an element lacks is silence, which the radar leaves out. */
  void write(FileChannel scratch, OutputStream out) throws IOException {
    Encoding encoding = stream.encoding();
    List<Lane> lanes = lanes();
    int size = encoding.sampleBytes();
    int frame = lanes.size() * size;
    byte[] channel = new byte[STEP_SAMPLES * size];
    byte[] frames = new byte[STEP_SAMPLES * frame];
    for (Stretch stretch : stretches) {
      for (long from = stretch.from(); from < stretch.to(); from += STEP_SAMPLES) {
        Stretch step = new Stretch(from, Math.min(stretch.to(), from + STEP_SAMPLES));
        int count = (int) step.count();
        for (int lane = 0; lane < lanes.size(); lane++) {
          Arrays.fill(channel, (byte) (encoding.kind() == 'u' ? 128 : 0));
          for (Lane.Piece piece : lanes.get(lane).over(step.from(), step.to())) {
            copy(scratch, piece, step, encoding, channel);
          }
          for (int n = 0; n < count; n++) {
            System.arraycopy(channel, n * size, frames, n * frame + lane * size, size);
          }
        }
        out.write(frames, 0, count * frame);
      }
    }
  }

  private static void copy(
      FileChannel scratch, Lane.Piece piece, Stretch step, Encoding encoding, byte[] out)
      throws IOException {
    long from = Math.max(piece.index(), step.from());
    int count = (int) (Math.min(piece.end(), step.to()) - from);
    int size = piece.encoding().sampleBytes();
    ByteBuffer stored = ByteBuffer.allocate(count * size);
    while (stored.hasRemaining()) {
      if (scratch.read(stored, piece.atByte() + (from - piece.index()) * size + stored.position())
          < 0) {
        throw new EOFException("its scratch file is cut short");
      }
    }
    int at = (int) (from - step.from()) * encoding.sampleBytes();
    Splitter.pick(stored, 0, size, piece.encoding(), count, encoding, out, at);
  }

  private long microsAt(Lane.Piece piece, long index) {
    return piece.micros() + Math.round((index - piece.index()) * 1e6 / stream.rateHz);
  }
}
