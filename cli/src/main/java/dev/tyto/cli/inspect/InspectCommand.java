package dev.tyto.cli.inspect;

import static dev.tyto.radar.inspect.Trouble.Kind.DROPPED_SAMPLES;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.input.BlockCount;
import dev.tyto.cli.input.FiniteChunks;
import dev.tyto.cli.input.FormatCheck;
import dev.tyto.cli.input.InputOptions;
import dev.tyto.cli.input.RadarOptions;
import dev.tyto.cli.input.SpanReader;
import dev.tyto.cli.output.Destination;
import dev.tyto.io.ChunkSource;
import dev.tyto.io.Input;
import dev.tyto.io.source.Description;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.inspect.Inspector;
import dev.tyto.radar.inspect.Trouble;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.ReceiverSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tyto inspect}. */
@Command(
    description = "Says what a capture holds, and why it does or does not work.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class InspectCommand implements Runnable {
  /** Room to find a skew of two million samples either way. */
  private static final int SPAN_SAMPLES = 1 << 22;

  private static final int FORMAT_SAMPLES = 1 << 18;

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private InputOptions options = new InputOptions();
  @Mixin private RadarOptions radar = new RadarOptions();

  @Option(
      names = "--seconds",
      paramLabel = "SECONDS",
      description = "How much of the input to look at (default: ${DEFAULT-VALUE}).")
  private String seconds = "10";

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draws both spectra and a range-Doppler map, as a PNG file.")
  private @Nullable Path plot;

  private final List<Trouble> troubles = new ArrayList<>();

  @Override
  public void run() {
    Messages messages = new Messages(spec.commandLine().getErr());
    double limitSeconds = Quantity.SECONDS.parse("--seconds", seconds, 0.01, 86_400);
    ReceiverSettings settings = options.over(radar.settings());
    if (plot != null && !plot.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new BadInputException("--plot draws a PNG file, so its name must end in .png.");
    }
    Input input = options.recognise(settings, messages::warn);
    Destination out = Destination.standardOutput(spec.commandLine().getOut(), messages);
    FindingsText findings =
        new FindingsText(line -> out.write(line.replaceAll("\\p{Cc}+", " ") + "\n"));
    Description description = input.description();
    findings.input(description);
    Optional<Inspector> inspector = Optional.empty();
    if (description.hasSamples() && (description.lacks().isEmpty() || !description.live())) {
      inspector = look(input, settings, limitSeconds, messages);
    }
    inspector.ifPresent(findings::signal);
    List<String> lacks = new ArrayList<>(description.lacks());
    if (lacks.isEmpty() && troubles.isEmpty() && inspector.isEmpty()) {
      lacks.add("There are too few samples for a spectrum: record for longer.");
    }
    findings.verdict(lacks, troubles);
    if (plot != null && inspector.isPresent()) {
      Plot.write(inspector.get(), plot);
    } else if (plot != null) {
      messages.warn("There is nothing to draw in " + plot + " until that is mended.");
    }
  }

  private Optional<Inspector> look(
      Input input, ReceiverSettings all, double limitSeconds, Messages messages) {
    String receiver = options.receiver(all);
    Input readable = input.forLooking();
    Double rateHz = Objects.requireNonNull(readable.usable().sampleRateHz());
    Inspector.Known known =
        new Inspector.Known(
            input.description().channels() > 1, rateHz.equals(input.description().sampleRateHz()));
    try (ChunkSource source = readable.open(receiver, null)) {
      FiniteChunks chunks = new FiniteChunks(source::next);
      SpanReader spans = new SpanReader(chunks);
      long limit = Math.round(limitSeconds * rateHz);
      long cpi =
          WindowPlan.of(BlockCount.forTrial(all, receiver).forReceiver(receiver), rateHz)
              .cpiSamples();
      long length = Math.min(limit, (SPAN_SAMPLES + cpi - 1) / cpi * cpi);
      SampleSpan first = longSpan(spans, length, Math.min(cpi, length), limit).orElse(null);
      if (first == null) {
        return Optional.empty();
      }
      FormatCheck.of(input, first.head(FORMAT_SAMPLES)).ifPresent(troubles::add);
      if (!troubles.isEmpty()) {
        return Optional.empty();
      }
      RadarSettings settings = BlockCount.asTime(all, receiver, first).forReceiver(receiver);
      Optional<Inspector> inspector = Inspector.start(first, settings, known);
      if (inspector.isPresent()) {
        follow(inspector.get(), spans, length, limitSeconds, messages);
        troubles.addAll(inspector.get().troubles());
      }
      if (chunks.replaced() > 0) {
        troubles.add(
            0,
            Trouble.Kind.NOT_FINITE.found(
                "Each CPI that holds one fails: cut them off, or set them to zero.",
                "%d values are NaN or infinite, and were taken as zero here.",
                chunks.replaced()));
      }
      gaps(source).ifPresent(troubles::add);
      return inspector;
    }
  }

  /** The first that holds a CPI, or else the longest of those within the limit. */
  private static Optional<SampleSpan> longSpan(
      SpanReader spans, long length, long enough, long limit) {
    SampleSpan longest = null;
    for (long passed = 0; passed < limit && (longest == null || longest.count() < enough); ) {
      SampleSpan next = spans.next(length).orElse(null);
      if (next == null) {
        break;
      }
      passed += next.count();
      longest = longest == null || next.count() > longest.count() ? next : longest;
    }
    return Optional.ofNullable(longest);
  }

  private static void follow(
      Inspector inspector, SpanReader spans, long length, double seconds, Messages messages) {
    double rateHz = inspector.survey().sampleRateHz();
    while (true) {
      long left = Math.round((seconds - inspector.seconds()) * rateHz);
      Optional<SampleSpan> next = spans.next(Math.min(length, left));
      if (next.isEmpty()) {
        return;
      }
      inspector.add(next.get());
      if (messages.progressIsDue()) {
        messages.progress(Math.round(inspector.seconds()) + " s looked at");
      }
    }
  }

  private static Optional<Trouble> gaps(ChunkSource source) {
    return source.gaps() == 0
        ? Optional.empty()
        : Optional.of(
            DROPPED_SAMPLES.found(
                "Each CPI that a gap touches is reported as incomplete: lower the rate, or give the recorder a faster disk or link.",
                "%d samples are missing, in %d gap%s.",
                source.lostSamples(),
                source.gaps(),
                source.gaps() == 1 ? "" : "s"));
  }
}
