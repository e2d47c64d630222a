package dev.tyto.io.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about an input. Whatever is set here wins over what the input says.
 *
 * @param locations a path, a path for each channel, {@code -}, or {@code heimdall://HOST[:PORT]}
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
    @Nullable String startTime) {

  /** Two of the input's channels, counted from 0 through all its files. */
  public record Channels(int reference, int surveillance) {
    public int highest() {
      return Math.max(reference, surveillance);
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
        startTime);
  }

  public InputRequest withTuning(double rateHz, double centreHz) {
    return new InputRequest(
        locations, format, rateHz, centreHz, channels, channelCount, blockSamples, startTime);
  }

  public InputRequest withChannels(int reference, int surveillance) {
    Channels other = new Channels(reference, surveillance);
    return new InputRequest(
        locations, format, sampleRateHz, frequencyHz, other, channelCount, blockSamples, startTime);
  }

  public InputRequest withStartTime(String other) {
    return new InputRequest(
        locations, format, sampleRateHz, frequencyHz, channels, channelCount, blockSamples, other);
  }
}
