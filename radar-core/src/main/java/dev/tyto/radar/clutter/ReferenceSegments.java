package dev.tyto.radar.clutter;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.sync.Channels;
import dev.tyto.radar.sync.Reception;
import java.util.HashMap;
import java.util.Map;

/** The spectra of the reference's segments, which all elements' filters start from. */
final class ReferenceSegments {
  private final Reception air;
  private final boolean shared;
  private final Map<Integer, Row> kept = new HashMap<>();

  ReferenceSegments(Channels channels) {
    air = channels.air();
    shared = channels.surveillance().size() > 1;
  }

  /**
   * Of the segment that starts here. A lone element has it made in its own buffer, in the cache.
   */
  Row spectrum(int start, Fft fft, Row buffer) {
    return shared
        ? kept.computeIfAbsent(
            start, unused -> transform(start, fft, air.space().unclearedRow(fft.size())))
        : transform(start, fft, buffer);
  }

  private Row transform(int start, Fft fft, Row out) {
    air.reference().read(start, fft.size(), out);
    fft.forward(out);
    return out;
  }
}
