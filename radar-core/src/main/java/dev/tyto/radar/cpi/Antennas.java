package dev.tyto.radar.cpi;

import dev.tyto.radar.array.Beam;
import dev.tyto.radar.array.Correlations;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.domain.NoLock;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.sync.Channels;
import dev.tyto.radar.sync.Reception;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A window's channels, measured and ready to be read.
 *
 * @param heard the places in the array of the elements that the channels hold
 * @param missing those of the others, which sent nothing, or no signal
 */
record Antennas(Channels channels, List<Integer> heard, List<Integer> missing) {

  /** Without an antenna of its own, the reference is a beam of the elements. */
  static Antennas measure(
      CpiWindow window, RadarSettings settings, int first, int count, Workspace space) {
    AntennaArray array = settings.array();
    int expected = array == null ? 1 : array.elements().size();
    if (window.surveillance().size() != expected) {
      throw new SettingsException(
          String.format(
              Locale.ROOT,
              "The stream has %d surveillance channels, and the settings describe %d; check --elements.",
              window.surveillance().size(),
              expected));
    }

    Function<Samples, Optional<Channel>> live =
        samples ->
            Optional.of(samples)
                .filter(some -> some.count() > 0)
                .map(some -> Channel.measure(some, first, count, space))
                .filter(Channel::isLive)
                .map(channel -> settings.swapIq() ? channel.mirrored() : channel);
    List<Channel> elements = new ArrayList<>();
    List<Integer> heard = new ArrayList<>();
    List<Integer> missing = new ArrayList<>();
    for (int e = 0; e < expected; e++) {
      Optional<Channel> element = live.apply(window.surveillance().get(e));
      element.ifPresent(elements::add);
      (element.isPresent() ? heard : missing).add(e);
    }
    boolean beam = array != null && array.holdsReference() && !elements.isEmpty();
    Channel reference =
        beam
            ? new Beam(elements, first, count, space)
            : live.apply(window.reference()).orElseThrow(() -> silent("reference"));
    if (elements.isEmpty()) {
      throw silent("surveillance");
    }
    Reception air =
        new Reception(
            reference, first, count, window.sampleRateHz(), settings.channelOffsetHz(), space);
    return new Antennas(new Channels(air, elements, beam, 0, window.frequencyHz()), heard, missing);
  }

  /** With the elements aligned, up to this skew, and without those that hear only noise. */
  Antennas aligned(int maxSkew) {
    Channels all = channels.aligned(maxSkew);
    if (heard.size() == 1) {
      return new Antennas(all, heard, missing);
    }
    Correlations correlations = Correlations.of(all);
    List<Integer> kept =
        IntStream.range(0, heard.size()).filter(e -> !correlations.isDeaf(e)).boxed().toList();
    List<Integer> places = kept.stream().map(heard::get).toList();
    return new Antennas(
        new Channels(
            all.air(),
            kept.stream().map(all.surveillance()::get).toList(),
            all.beam(),
            all.skewSamples(),
            all.frequencyHz()),
        places,
        IntStream.range(0, heard.size() + missing.size())
            .boxed()
            .filter(e -> !places.contains(e))
            .toList());
  }

  private static NoLock silent(String channel) {
    return new NoLock("The " + channel + " channel holds no signal, not even noise.");
  }
}
