package dev.tyto.radar.waveform;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.domain.NoLock;
import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.sync.Reception;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the reference holds.
 *
 * @param lock null if it is not demodulated
 * @param band the part of the capture that is needed
 */
public record Broadcast(Waveform waveform, @Nullable Lock lock, Band band) {
  private static final Band WHOLE_CAPTURE = Band.round(0, 1);

  /**
   * The waveform that the settings name, or the first that fits.
   *
   * @param frequencyHz that the receiver was tuned to
   * @throws NoLock if one was named and is not there, or if the spectrum is mirrored
   */
  public static Broadcast recognise(Reception air, double frequencyHz, RadarSettings settings) {
    Waveform wanted = settings.waveform();
    if (wanted == Waveform.FM || (wanted == Waveform.AUTO && FmSearch.finds(air, frequencyHz))) {
      return new Broadcast(Waveform.FM, null, FmSearch.channel(air));
    }
    Optional<Lock> lock = search(air, settings);
    if (lock.isPresent()) {
      return new Broadcast(lock.get().mode().waveform(), lock.get(), WHOLE_CAPTURE);
    }
    Optional<Lock> mirrored = search(air.mirrored(), settings);
    if (mirrored.isPresent()) {
      throw new NoLock(
          "The "
              + mirrored.get().mode().waveform().label()
              + " spectrum is mirrored, as when I and Q are exchanged; "
              + (settings.swapIq() ? "leave out" : "add")
              + " --swap-iq.");
    }
    if (wanted != Waveform.AUTO && wanted != Waveform.ANY) {
      throw new NoLock(
          "No "
              + wanted.label()
              + " signal was found in the reference channel; check the tuning, or try --channel-offset or --waveform any.");
    }
    return new Broadcast(Waveform.ANY, null, air.surroundings());
  }

  private static Optional<Lock> search(Reception air, RadarSettings settings) {
    OfdmLayout layout = settings.ofdm();
    return switch (settings.waveform()) {
      case ANY, FM -> Optional.empty();
      case OFDM -> layout == null ? Optional.empty() : OfdmSearch.find(air, layout);
      case DVB_T -> DvbtSearch.find(air);
      case DAB -> DabSearch.find(air);
      case AUTO ->
          DvbtSearch.find(air)
              .or(() -> DabSearch.fits(air) ? DabSearch.find(air) : Optional.empty());
    };
  }
}
