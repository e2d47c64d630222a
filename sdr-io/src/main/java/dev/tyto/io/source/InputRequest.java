package dev.tyto.io.source;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about an input. Whatever is set here wins over what the input says.
 *
 * @param locations a path, a path for each channel, {@code -}, or a live receiver's addresses
 * @param channelCount how many channels a raw file interleaves
 * @param blockSamples how many samples of one channel come before the next channel's
 */
public record InputRequest(
    List<String> locations,
    @Nullable String format,
    @Nullable Double sampleRateHz,
    @Nullable Double frequencyHz,
    @Nullable Channels channels,
    @Nullable Integer channelCount,
    @Nullable Integer blockSamples,
    @Nullable String startTime,
    @Nullable String gain) {

  /**
   * Some of the input's channels, counted from 0 through all its files.
   *
   * @param elements the one surveillance channel, or an array's in its order
   */
  public record Channels(int reference, List<Integer> elements) {
    public Channels(int reference, int surveillance) {
      this(reference, List.of(surveillance));
    }

    public boolean isArray() {
      return elements.size() > 1;
    }

    /** Those to read: the reference, unless it is one of an array's, and then the elements. */
    public List<Integer> wanted() {
      return isArray() && elements.contains(reference)
          ? elements
          : Stream.concat(Stream.of(reference), elements.stream()).toList();
    }

    public int highest() {
      return Collections.max(wanted());
    }
  }

  public InputRequest withFormat(String other) {
    return new InputRequest(
        locations,
        other,
        sampleRateHz,
        frequencyHz,
        channels,
        channelCount,
        blockSamples,
        startTime,
        gain);
  }

  public InputRequest withTuning(double rateHz, double centreHz) {
    return new InputRequest(
        locations, format, rateHz, centreHz, channels, channelCount, blockSamples, startTime, gain);
  }

  public InputRequest withChannels(int reference, int surveillance) {
    Channels other = new Channels(reference, surveillance);
    return new InputRequest(
        locations,
        format,
        sampleRateHz,
        frequencyHz,
        other,
        channelCount,
        blockSamples,
        startTime,
        gain);
  }

  public InputRequest withStartTime(String other) {
    return new InputRequest(
        locations,
        format,
        sampleRateHz,
        frequencyHz,
        channels,
        channelCount,
        blockSamples,
        other,
        gain);
  }
}
