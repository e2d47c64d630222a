package dev.tyto.io;

import static java.util.Objects.requireNonNull;

import dev.tyto.io.InputRequest.Channels;
import dev.tyto.io.Track.Span;
import dev.tyto.io.TrackRuns.Lane;
import dev.tyto.io.TrackRuns.Stretch;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Two channels, picked from one or more files, over the spans that both of them hold. */
final class TrackPair implements Source {
  private static final int FINGERPRINT_BYTES = 4096;

  /** Formats round a rate or frequency differently: WAV's are whole hertz. */
  private static final double AGREEMENT = 1e-6;

  private final Reading reading;
  private final Lane reference;
  private final Lane surveillance;
  private final List<Stretch> stretches = new ArrayList<>();
  private final List<String> lacks = new ArrayList<>();
  private final Description description;

  TrackPair(List<Track> tracks, Channels byDefault, Reading reading) {
    this.reading = reading;
    Channels wanted = Objects.requireNonNullElse(reading.request().channels(), byDefault);
    reference = lane(tracks, wanted.reference());
    surveillance = lane(tracks, wanted.surveillance());
    Track first = reference.track();
    int channels = tracks.stream().mapToInt(Track::channels).sum();
    List<Track> used = List.of(first, surveillance.track());
    used.forEach(this::check);
    Reading.checkChannels(first.name(), channels, wanted, lacks);
    Double rateHz = rateHz();
    Double frequencyHz = frequencyHz(first.spans().get(0), surveillance.track().spans().get(0));
    Reading.checkTuning(first.name(), rateHz, frequencyHz, lacks);
    if (rateHz != null && frequencyHz != null) {
      intersect(rateHz);
    }
    long samples =
        stretches.isEmpty()
            ? length(first)
            : stretches.stream().mapToLong(stretch -> stretch.run().count()).sum();
    boolean live = used.stream().anyMatch(t -> t.data() != null && t.data().size() < 0);
    description =
        new Description(
            first.layout() + (tracks.size() > 1 ? ", " + tracks.size() + " files" : ""),
            first.encoding().label(),
            channels,
            rateHz,
            frequencyHz,
            live || first.data() == null ? null : samples,
            first.spans().get(0).time(),
            live,
            used.stream()
                .allMatch(t -> t.data() != null && t.encoding().complex() && length(t) > 0),
            lacks.stream().distinct().toList());
  }

  @Override
  public Description description() {
    return description;
  }

  @Override
  public ByteBuffer fingerprint() {
    Bytes data = requireNonNull(reference.track().data());
    return data.at(stretches.get(0).referenceOffset(), FINGERPRINT_BYTES);
  }

  @Override
  public Runs runs() {
    if (!description.live() && length(reference.track()) != length(surveillance.track())) {
      reading.warn(
          "%s has %s samples and %s has %s, so only the %s that both hold are used."
              .formatted(
                  reference.track().name(),
                  length(reference.track()),
                  surveillance.track().name(),
                  length(surveillance.track()),
                  description.samples()));
    }
    return new TrackRuns(reference, surveillance, stretches, reading);
  }

  /** A channel past the last stands for the last, so that the input can still be described. */
  private static Lane lane(List<Track> tracks, int channel) {
    int rest = channel;
    for (Track track : tracks) {
      if (rest < track.channels()) {
        return new Lane(track, rest);
      }
      rest -= track.channels();
    }
    return new Lane(tracks.get(tracks.size() - 1), 0);
  }

  private static long length(Track track) {
    return track.spans().stream().mapToLong(Span::count).sum();
  }

  private void check(Track track) {
    lacks.addAll(track.lacks());
    if (!track.encoding().complex()) {
      lacks.add(
          "%s holds real samples (%s), and the radar needs complex ones, I and Q."
              .formatted(track.name(), track.encoding().label()));
    }
    if (track.data() != null && length(track) == 0) {
      lacks.add(track.data().name() + " holds no samples.");
    }
  }

  private @Nullable Double rateHz() {
    Double given = reading.request().sampleRateHz();
    return given != null
        ? given
        : agreed("rate", reference.track().sampleRateHz(), surveillance.track().sampleRateHz());
  }

  private @Nullable Double frequencyHz(Span a, Span b) {
    Double given = reading.request().frequencyHz();
    return given != null ? given : agreed("frequency", a.frequencyHz(), b.frequencyHz());
  }

  private @Nullable Double agreed(String what, @Nullable Double a, @Nullable Double b) {
    if (a != null && b != null && Math.abs(a - b) > AGREEMENT * Math.abs(a)) {
      lacks.add(
          "%s has a %s of %s Hz but %s has %s Hz: if one of them is wrong, give --%s."
              .formatted(
                  reference.track().name(),
                  what,
                  Math.round(a),
                  surveillance.track().name(),
                  Math.round(b),
                  what));
    }
    return a != null ? a : b;
  }

  private void intersect(double rateHz) {
    List<Span> as = reference.track().spans();
    List<Span> bs = surveillance.track().spans();
    boolean oneFile = reference.sharesFileWith(surveillance);
    for (int i = 0, j = 0; i < as.size() && j < bs.size(); ) {
      Span a = as.get(i);
      Span b = bs.get(j);
      long index = Math.max(a.index(), b.index());
      long count = Math.min(a.end(), b.end()) - index;
      Double frequencyHz = frequencyHz(a, b);
      if (count > 0 && frequencyHz != null) {
        Reading.checkTuning(reference.track().name(), rateHz, frequencyHz, lacks);
        Span dated = a.time() != null ? a : b;
        Instant time = dated.time();
        if (time != null) {
          time = time.plusNanos(Math.round((index - dated.index()) * 1e9 / rateHz));
        }
        stretches.add(
            new Stretch(
                new Runs.Run(index, count, rateHz, frequencyHz, time),
                a.byteOffset() + (index - a.index()) * reference.track().frameBytes(),
                b.byteOffset() + (index - b.index()) * surveillance.track().frameBytes()));
      }
      i += oneFile || a.end() <= b.end() ? 1 : 0;
      j += oneFile || b.end() <= a.end() ? 1 : 0;
    }
    if (stretches.isEmpty() && lacks.isEmpty()) {
      lacks.add(
          "%s and %s have no sample index in common: check their core:global_index."
              .formatted(reference.track().name(), surveillance.track().name()));
    }
  }
}
