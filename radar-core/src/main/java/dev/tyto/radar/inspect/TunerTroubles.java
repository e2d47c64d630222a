package dev.tyto.radar.inspect;

import static dev.tyto.radar.inspect.Trouble.Kind.COMPRESSION;
import static dev.tyto.radar.inspect.Trouble.Kind.GAIN_STEPS;
import static dev.tyto.radar.inspect.Trouble.Kind.HUM;
import static dev.tyto.radar.inspect.Trouble.Kind.MIRROR_IMAGE;
import static dev.tyto.radar.inspect.Trouble.Kind.SPURS;

import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.inspect.tuner.Distortion;
import dev.tyto.radar.inspect.tuner.RelativeGain.Hum;
import dev.tyto.radar.inspect.tuner.RelativeGain.Step;
import dev.tyto.radar.inspect.tuner.Spur;
import dev.tyto.radar.inspect.tuner.TunerFaults;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tuners' faults, each with what it costs a canceller that does nothing about it. */
final class TunerTroubles {
  /** Good tuners stay under this, so a fault that does is named only if it costs something. */
  private static final double MAX_DISTORTION_DB = -35;

  private static final double MAX_COST_DB = 1;
  private static final int MAX_LISTED = 4;

  private TunerTroubles() {}

  static List<Trouble> of(TunerFaults faults, double wavelengthM) {
    return Stream.of(
            steps(faults.steps(), faults.stepsCostDb()),
            hum(faults.hum(), wavelengthM),
            spurs(faults.spurs()),
            faults.image().filter(TunerTroubles::matters).map(TunerTroubles::image),
            faults.compression().filter(TunerTroubles::matters).map(TunerTroubles::compression))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Trouble> steps(List<Step> steps, double costDb) {
    return steps.stream()
        .max(Comparator.comparingDouble(step -> Math.abs(step.sizeDb())))
        .map(
            largest ->
                GAIN_STEPS.found(
                    "Switch automatic gain off on both tuners.",
                    "One channel's gain jumps against the other's %d time%s, by up to %.1f dB, first at %.2f s. Uncorrected, that raises the floor by %.1f dB.",
                    steps.size(),
                    steps.size() == 1 ? "" : "s",
                    Math.abs(largest.sizeDb()),
                    steps.get(0).seconds(),
                    costDb));
  }

  private static Optional<Trouble> hum(List<Hum> lines, double wavelengthM) {
    return lines.stream()
        .max(Comparator.comparingDouble(Hum::levelDb))
        .map(
            loudest ->
                HUM.found(
                    "Power the receiver and its amplifiers from a cleaner supply, and break any ground loop.",
                    "The gain ripples at %s Hz, with sidebands %.0f dB under the signal. They copy all clutter to %s m/s either way, where it hides weak targets.",
                    listed(lines.stream().map(Hum::hertz), "%d"),
                    -loudest.levelDb(),
                    listed(lines.stream().map(line -> line.hertz() * wavelengthM), "%.0f")));
  }

  private static Optional<Trouble> spurs(List<Spur> spurs) {
    double sum = spurs.stream().mapToDouble(spur -> Levels.power(spur.levelDb())).sum();
    return spurs.stream()
        .findFirst()
        .map(
            strongest ->
                SPURS.found(
                    "Move the receiver away from computers and USB cables, or tune so that the tones lie outside the broadcast.",
                    "%s at %s kHz, at up to %+.0f dB to the noise. Uncorrected, that raises the floor by %.1f dB.",
                    spurs.size() == 1
                        ? "A steady tone lies"
                        : spurs.size()
                            + " steady tones lie"
                            + (spurs.size() > MAX_LISTED ? ", the strongest" : ""),
                    listed(spurs.stream().map(spur -> spur.offsetHz() / 1e3), "%+.0f"),
                    strongest.levelDb(),
                    Levels.decibels(1 + sum)));
  }

  private static boolean matters(Distortion distortion) {
    return distortion.levelDb() > MAX_DISTORTION_DB || distortion.costDb() > MAX_COST_DB;
  }

  private static Trouble image(Distortion image) {
    return MIRROR_IMAGE.found(
        "Switch on the receiver's IQ balance correction, or tune so that the broadcast lies to one side of the centre.",
        "A tuner's image is %.0f dB under its signal. Uncorrected, that raises the floor by %.1f dB.",
        -image.levelDb(),
        image.costDb());
  }

  private static Trouble compression(Distortion cube) {
    return COMPRESSION.found(
        "Lower the gain: each decibel takes two off the distortion.",
        "A tuner's third-order distortion is %.0f dB under its signal. Uncorrected, that raises the floor by %.1f dB.",
        -cube.levelDb(),
        cube.costDb());
  }

  private static String listed(Stream<? extends Number> values, String format) {
    return values
        .limit(MAX_LISTED)
        .map(value -> String.format(Locale.ROOT, format, value))
        .collect(Collectors.joining(", "))
        .replaceFirst(", ([^,]*)$", " and $1");
  }
}
