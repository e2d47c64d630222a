package dev.tyto.radar.plan;

import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.locate.geometry.Sites;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a network would see, and on what assumptions. */
public record Plan(
    Map<String, Sites> sites, List<Link> links, double groundM, List<Coverage> coverages) {
  /** Without a given ground, the lowest receiver stands on a roof this high. */
  private static final double ROOF_M = 10;

  /** A position that is worse than this is not drawn. */
  public static final double WORST_ERROR_M = 3000;

  /**
   * For these receivers of the settings.
   *
   * @param groundM the ground's height over the ellipsoid, if it is known
   * @throws SettingsException if a receiver lacks something
   */
  public static Plan of(
      ReceiverSettings settings, Collection<String> receivers, @Nullable Double groundM) {
    Networks networks = new Networks(settings);
    Map<String, Sites> sites = new TreeMap<>();
    receivers.forEach(name -> sites.put(name, networks.sites(name, Map.of())));
    double lowestM =
        sites.values().stream()
            .mapToDouble(each -> each.receiver().altitudeM())
            .min()
            .orElseThrow();
    double ground = Objects.requireNonNullElse(groundM, lowestM - ROOF_M);
    List<Link> links = new ArrayList<>();
    sites.forEach(
        (name, each) -> {
          try {
            Equipment equipment = Equipment.of(settings, name);
            each.masts()
                .forEach(
                    mast -> links.add(new Link(name, each.receiver(), mast, equipment, ground)));
          } catch (SettingsException e) {
            throw name.isEmpty()
                ? e
                : new SettingsException("Receiver " + Text.quote(name) + ": " + e.getMessage());
          }
        });
    Grid grid = Grid.round(links);
    return new Plan(
        sites,
        links,
        ground,
        Coverage.Target.USUAL.stream()
            .map(target -> Coverage.of(target, links, grid, ground))
            .toList());
  }

  /** What is found for one kind of aircraft, as a sentence or two. */
  public static String summary(Coverage coverage) {
    Coverage.Target target = coverage.target();
    String seen =
        words(
            "%s, %.0f m² at %,.0f m: seen over %,.0f km²",
            target.name(), target.crossSectionM2(), target.heightM(), coverage.seenM2() / 1e6);
    double placedM2 = coverage.placedM2(WORST_ERROR_M);
    return placedM2 == 0
        ? seen + ", with no position."
        : seen
            + words(
                ", with a position over %,.0f km², and one within 100 m over %,.0f km².",
                placedM2 / 1e6, coverage.placedM2(100) / 1e6);
  }

  /** A sentence for each pair that cannot work. */
  public List<String> warnings() {
    return links.stream()
        .filter(link -> !link.hasReference())
        .map(
            link ->
                words(
                    "%sA mast is %.0f km away and below the horizon, so it gives no reference: check its altitude.",
                    prefix(link), link.pair.baselineM() / 1e3))
        .toList();
  }

  /** The model, and then each receiver's figures. */
  public List<String> assumptions() {
    Stream<String> model =
        Stream.of(
            words(
                "The bistatic radar equation in free space, with %.0f dB of losses. An aircraft is seen from %.0f dB of SNR.",
                Link.LOSS_DB, Coverage.THRESHOLD_DB),
            words(
                "The ground is a smooth sphere at an altitude of %.0f m, with the radio horizon of 4/3 of the Earth's radius. No hill, building or ground reflection is counted.",
                groundM),
            words(
                "A mast sends alike on all bearings, and up to %.0f dB less upwards.",
                -Link.LEAST_BEAM_DB),
            "An aircraft reflects alike in all directions. A real one varies by 10 dB and more, and is lost while its range hardly changes.",
            words(
                "A position needs three pairs, or an array. Ranges scatter by %.0f m more than their noise gives, and bearings by %.0f°. Errors are those of one CPI, before any tracking.",
                Coverage.SCATTER_M, Coverage.BEARING_DEG));
    return Stream.of(warnings().stream(), model, links.stream().map(Plan::figures).distinct())
        .flatMap(part -> part)
        .toList();
  }

  private static String figures(Link link) {
    Equipment its = link.equipment;
    Antenna antenna = its.antenna();
    return words(
        "%s%s at %s with %s of ERP, of which %s is received. An antenna of %.0f dBi, %s. A noise figure of %.0f dB, and %.0f dB of the direct path cancelled. A CPI of %.2g s, out to %s of bistatic range.",
        prefix(link),
        its.illuminator().label,
        Quantity.HERTZ.format(its.frequencyHz()),
        Quantity.WATTS.format(its.powerW()),
        Quantity.HERTZ.format(its.bandwidthHz()),
        antenna.gainDb(),
        antenna.headingDeg() == null
            ? "all round"
            : words(
                "%.0f° wide towards %.0f° and %.0f dB less behind",
                antenna.beamwidthDeg(), antenna.headingDeg(), Antenna.FRONT_TO_BACK_DB),
        its.noiseFigureDb(),
        its.suppressionDb(),
        its.cpiSeconds(),
        Quantity.METRES.format(its.maxRangeM()));
  }

  private static String prefix(Link link) {
    return (link.pair.receiver().isEmpty() ? "Receiver" : link.pair.receiver()) + ": ";
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String words(String format, @Nullable Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
