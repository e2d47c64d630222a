package dev.tyto.job.locate;

import dev.tyto.radar.locate.Fix;
import dev.tyto.radar.locate.Second;
import dev.tyto.radar.locate.adsb.Name;
import dev.tyto.radar.locate.adsb.Scorecard;
import dev.tyto.radar.locate.adsb.Truth;
import dev.tyto.radar.locate.filter.Offset;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Sites;
import dev.tyto.schemas.PairName;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.network.AdsbAircraft;
import dev.tyto.schemas.network.AdsbScore;
import dev.tyto.schemas.network.ReceiverState;
import dev.tyto.schemas.network.Sightings;
import dev.tyto.schemas.network.SitePlace;
import dev.tyto.schemas.network.TrackName;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The locator's findings as the records of the output topics. */
final class Records {
  private Records() {}

  static Position position(
      String network, Instant time, Fix fix, @Nullable Name name, boolean listening) {
    LocalFrame frame = fix.frame();
    return new Position(
        network,
        time,
        fix.id(),
        frame.place().latitudeDeg(),
        frame.place().longitudeDeg(),
        frame.place().altitudeM(),
        fix.velocity().dot(frame.east()),
        fix.velocity().dot(frame.north()),
        fix.velocity().dot(frame.up()),
        fix.covarianceM2(),
        fix.heightMeasured(),
        fix.pairs().stream().map(pair -> new PairName(pair.receiver(), pair.mast() + 1)).toList(),
        name != null ? "named" : listening ? "none" : "unknown",
        name == null ? null : name.icao(),
        name == null || name.callsign().isEmpty() ? null : name.callsign());
  }

  static ReceiverState receiver(Second.Receiver receiver, long unused, @Nullable Scorecard card) {
    Sites sites = receiver.sites();
    List<SitePlace> masts = new ArrayList<>();
    for (Place mast : sites.masts()) {
      masts.add(site(sites.names().get(masts.size() + 1), mast));
    }
    List<TrackName> names = new ArrayList<>();
    if (card != null) {
      card.trackNames()
          .forEach((id, name) -> names.add(new TrackName(id, name.icao(), name.callsign())));
    }
    Offset offset = receiver.offset();
    return new ReceiverState(
        receiver.name(),
        site(sites.names().get(0), sites.receiver()),
        masts,
        receiver.holding(),
        offset.rangeM(),
        offset.possible().rangeM(),
        offset.clockSeconds(),
        Math.max(offset.possible().clockSeconds(), offset.likely().clockSeconds()),
        unused,
        card == null || card.byRange().isEmpty() ? null : score(card),
        names);
  }

  static AdsbAircraft adsb(Truth truth) {
    Place place = Place.of(truth.position());
    return new AdsbAircraft(
        truth.fix().icao(),
        truth.fix().callsign(),
        place.latitudeDeg(),
        place.longitudeDeg(),
        truth.fix().hasHeight() ? place.altitudeM() : null);
  }

  private static AdsbScore score(Scorecard card) {
    return new AdsbScore(
        sightings(card.byRange()),
        sightings(card.byBearing()),
        card.rangeErrorM().mean(),
        Math.sqrt(card.rangeErrorM().meanSquare()),
        card.rateErrorMps().mean(),
        Math.sqrt(card.rateErrorMps().meanSquare()));
  }

  private static List<Sightings> sightings(Collection<Scorecard.Step> steps) {
    return steps.stream()
        .map(step -> new Sightings(step.from(), step.chances(), step.seen()))
        .toList();
  }

  private static SitePlace site(String name, Place place) {
    return new SitePlace(name, place.latitudeDeg(), place.longitudeDeg(), place.altitudeM());
  }
}
