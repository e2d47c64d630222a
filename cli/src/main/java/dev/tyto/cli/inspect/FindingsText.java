package dev.tyto.cli.inspect;

import static dev.tyto.radar.settings.Quantity.HERTZ;

import dev.tyto.io.source.Description;
import dev.tyto.radar.cpi.Scan;
import dev.tyto.radar.domain.Band;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.inspect.Inspector;
import dev.tyto.radar.inspect.Survey;
import dev.tyto.radar.inspect.TrialScan;
import dev.tyto.radar.inspect.Trouble;
import dev.tyto.radar.inspect.array.ArraySurvey;
import dev.tyto.radar.inspect.array.Element;
import dev.tyto.radar.inspect.measure.Alignment;
import dev.tyto.radar.inspect.measure.ChannelLevels;
import dev.tyto.radar.inspect.measure.FmStation;
import dev.tyto.radar.settings.Waveform;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The findings as labelled lines. */
record FindingsText(Consumer<String> out) {

  void input(Description input) {
    line(
        "Layout",
        "%s, %s, %d channel%s",
        input.layout(),
        input.datatype(),
        input.channels(),
        input.channels() == 1 ? "" : "s");
    Double rateHz = input.sampleRateHz();
    line("Sample rate", "%s", hertz(rateHz));
    line("Frequency", "%s", hertz(input.frequencyHz()));
    if (input.samples() != null && rateHz != null && rateHz > 0) {
      line("Length", "%d samples, %.3f s", input.samples(), input.samples() / rateHz);
    } else if (input.samples() != null) {
      line("Length", "%d samples", input.samples());
    }
    if (input.start() != null) {
      line("Start", "%s", input.start());
    }
  }

  void signal(Inspector inspector) {
    Survey survey = inspector.survey();
    Inspector.Known known = inspector.known();
    if (known.rate()) {
      line("Looked at", "the first %.3f s", inspector.seconds());
    }
    levels(
        known.twoChannels() ? "Reference" : "Level", survey.reference(), survey.referenceSnrDb());
    if (known.twoChannels()) {
      levels("Surveillance", survey.surveillance(), survey.surveillanceSnrDb());
    }
    if (inspector.stations().isEmpty()) {
      band(survey, known.rate());
    }
    inspector.stations().forEach(station -> station(station, inspector.frequencyHz()));
    inspector
        .signature()
        .ifPresent(found -> line("Structure", "the carriers and prefix of %s", found.name()));
    if (known.twoChannels()) {
      pair(inspector);
    }
    inspector.array().ifPresent(this::array);
    if (known.equals(Inspector.Known.ALL)) {
      radar(inspector.trial());
    }
  }

  void verdict(List<String> lacks, List<Trouble> troubles) {
    out.accept("");
    lacks.forEach(lack -> line("Lacks", "%s", lack));
    troubles.forEach(trouble -> line("Trouble", "%s", trouble.line()));
    if (lacks.isEmpty() && troubles.isEmpty()) {
      out.accept("No trouble found.");
    }
  }

  private void levels(String label, ChannelLevels levels, @Nullable Double snrDb) {
    if (levels.power() == 0) {
      line(label, "silent");
      return;
    }
    line(
        label,
        "%.1f dBFS%s, %.2f%% clipped, DC at %.0f dB",
        levels.levelDb(),
        snrDb == null ? "" : ", " + Math.round(snrDb) + " dB over the noise beside the band",
        100 * levels.clippedShare(),
        levels.dcDb());
  }

  private void band(Survey survey, boolean rateKnown) {
    Band band = survey.band();
    if (band == null) {
      line("Band", "no clear edges: a signal that fills the capture, a very narrow one, or none");
    } else if (rateKnown) {
      double mhz = survey.sampleRateHz() / 1e6;
      line("Band", "%.3f MHz wide, centred at %+.3f MHz", band.width() * mhz, band.centre() * mhz);
    } else {
      line("Band", "%.2f of the rate wide, centred at %+.2f", band.width(), band.centre());
    }
  }

  private void station(FmStation station, double centreHz) {
    line(
        "FM station",
        "%.2f MHz (--channel-offset %s): %.0f dB over the noise, resolves %.1f km, paused %.0f%% of the time; %s",
        (centreHz + station.offsetHz()) / 1e6,
        HERTZ.format(station.channelOffsetHz()),
        station.snrDb(),
        station.rangeCellM() / 1e3,
        100 * station.pausedShare(),
        station.drawbacks().isEmpty() ? "good" : "poor: " + String.join(", ", station.drawbacks()));
  }

  private void pair(Inspector inspector) {
    Alignment alignment = inspector.survey().alignment();
    int slips = inspector.slips().size();
    if (alignment == null) {
      line("Skew", "not found");
    } else {
      line("Skew", "%d samples, %d slip%s", alignment.skewSamples(), slips, slips == 1 ? "" : "s");
    }
    line("Coherence", "%.4f", inspector.survey().coherence());
  }

  /** Phases are against the first element that works. */
  private void array(ArraySurvey survey) {
    for (Element element : survey.elements()) {
      String label = "Channel " + element.channel();
      if (element.levels().power() == 0) {
        line(label, "silent");
      } else {
        line(
            label,
            "%.1f dBFS, %.2f%% clipped, %s, coherence %.4f",
            element.levels().levelDb(),
            100 * element.levels().clippedShare(),
            survey.live().contains(element)
                ? "phase " + Math.round(element.phaseDeg(survey.live().get(0))) + "°"
                : "no phase",
            element.coherence());
      }
    }
    Double mastDeg = survey.array().mastBearingDeg();
    if (mastDeg != null) {
      line("Calibration", "on the direct path, which the sites put at %.1f°", mastDeg);
    }
    survey
        .directPathDeg()
        .ifPresent(
            degrees ->
                line(
                    "Direct path",
                    "from %.0f°; if the mast is elsewhere, check --heading and which way the elements run",
                    degrees));
    if (survey.isLine()) {
      line(
          "Bearings",
          "a line cannot tell front from back, so an echo from behind is reported as its mirror image in front");
    }
  }

  private void radar(TrialScan trial) {
    if (trial.cpis() == 0) {
      line("Lock", "not tried: there is no whole CPI, so record for longer or shorten --cpi");
      return;
    }
    line("Lock", "%d of %d CPIs", trial.locked(), trial.cpis());
    trial.scan().ifPresent(this::waveform);
    trial.quality().ifPresent(this::quality);
  }

  private void waveform(Scan scan) {
    line(
        "Waveform",
        "%s%s",
        scan.waveform().label(),
        scan.mode().isEmpty() ? "" : ": " + scan.mode());
    if (scan.waveform() == Waveform.ANY
        || scan.waveform() == Waveform.FM
        || scan.waveform() == Waveform.OFDM) {
      line("Doppler's sign", "unchecked: this signal cannot show whether I and Q are swapped");
    }
  }

  private void quality(Quality quality) {
    if (quality.referenceSnrDb() != null) {
      line(
          "Demodulation",
          "MER %.1f dB, offset %+.0f Hz, clock %+.1f ppm",
          quality.referenceSnrDb(),
          quality.offsetHz(),
          quality.clockPpm());
    }
    line("Clutter", "suppressed by %.1f dB", quality.clutterSuppressionDb());
    line("Resolution", "%.0f m by %.2f m/s", quality.rangeCellM(), quality.rateCellMps());
    line(
        "Reach",
        "%.1f km, up to %.0f m/s either way",
        quality.maxRangeM() / 1e3,
        quality.maxRateMps());
  }

  private static String hertz(@Nullable Double value) {
    return value == null ? "not stated" : HERTZ.format(value);
  }

  private void line(String label, String format, Object... values) {
    out.accept("%-16s%s".formatted(label, String.format(Locale.ROOT, format, values)));
  }
}
