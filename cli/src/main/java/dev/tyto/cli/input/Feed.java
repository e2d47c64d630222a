package dev.tyto.cli.input;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.io.ChunkSet;
import dev.tyto.io.ChunkSource;
import dev.tyto.io.Input;
import dev.tyto.io.source.Description;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.inspect.Checkup;
import dev.tyto.radar.inspect.Survey;
import dev.tyto.radar.inspect.Trouble;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.ReceiverSettings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An open input, with the settings that the radar is to use on it, checked against each other. */
public final class Feed implements AutoCloseable {
  /** Enough to see how the values are spread. */
  private static final int GLANCE_SAMPLES = 1 << 15;

  private final String receiver;
  private final Description description;
  private final ChunkSource source;
  private final Queue<ChunkSet> readAhead = new ArrayDeque<>();
  private final List<String> files = new ArrayList<>();
  private final Set<String> told = new HashSet<>();
  private ReceiverSettings settings;

  private Feed(
      String receiver, Description description, ChunkSource source, ReceiverSettings settings) {
    this.receiver = receiver;
    this.description = description;
    this.source = source;
    this.settings = settings;
  }

  /**
   * Opens the input, or throws with a sentence on why the radar cannot run on it.
   *
   * @param chunkSamples null for chunks of a size that suits Kafka
   */
  public static Feed open(
      InputOptions options,
      RadarOptions radar,
      @Nullable Integer chunkSamples,
      Consumer<String> warnings) {
    ReceiverSettings settings = options.over(radar.settings());
    String receiver = options.receiver(settings);
    Input input = options.recognise(settings, warnings);
    Feed feed = new Feed(receiver, input.usable(), input.open(receiver, chunkSamples), settings);
    feed.files.addAll(options.locations());
    Optional.ofNullable(radar.configFile()).ifPresent(file -> feed.files.add(file.toString()));
    try {
      feed.lookAtStart(input, warnings);
      return feed;
    } catch (RuntimeException e) {
      feed.close();
      throw e;
    }
  }

  public String receiver() {
    return receiver;
  }

  /** Its own receiver, and then those that take that one's samples. */
  public List<String> receivers() {
    return settings.fedBy(receiver);
  }

  public Description description() {
    return description;
  }

  /** The files that the user named, which no output may overwrite. */
  public List<String> files() {
    return files;
  }

  /** The kinds of trouble that were warned of when it was opened. */
  public Set<String> told() {
    return told;
  }

  public ReceiverSettings settings() {
    return settings;
  }

  public RadarSettings radar() {
    return settings.forReceiver(receiver);
  }

  public double sampleRateHz() {
    return Objects.requireNonNull(description.sampleRateHz());
  }

  /** The next chunks, or null after the last. */
  public @Nullable ChunkSet next() {
    return readAhead.isEmpty() ? source.next() : readAhead.remove();
  }

  /** Hands back the buffers of a set that nothing reads any more. Any thread may call it. */
  public void recycle(ChunkSet chunks) {
    source.recycle(chunks);
  }

  @Override
  public void close() {
    source.close();
  }

  /** Settles the CPI's length, and warns of grave troubles before any time is spent on them. */
  private void lookAtStart(Input input, Consumer<String> warnings) {
    RadarSettings trial = BlockCount.forTrial(settings, receiver).forReceiver(receiver);
    WindowPlan plan = WindowPlan.of(trial, sampleRateHz());
    long wanted = Math.max(Checkup.SAMPLES, 3L * plan.marginSamples());
    Optional<SampleSpan> start =
        new SpanReader(this::peek)
            .next(trial.equals(radar()) ? wanted : Math.max(wanted, plan.windowEnd(0)));
    start.ifPresent(span -> settings = BlockCount.asTime(settings, receiver, span));
    receivers().forEach(this::checkLength);
    for (Trouble trouble : start.map(span -> troubles(input, span)).orElse(List.of())) {
      told.add(trouble.kind().label());
      warnings.accept(trouble.line());
    }
  }

  /**
   * Those that no report can show: they need the file's own bytes, or more samples than a CPI has.
   */
  private List<Trouble> troubles(Input input, SampleSpan span) {
    SampleSpan glance = span.head(GLANCE_SAMPLES);
    Optional<Trouble> misread =
        description.live() ? Optional.empty() : FormatCheck.of(input, glance);
    if (misread.isPresent()) {
      return List.of(misread.get());
    }
    // A lone raw file was only presumed to hold two channels.
    if (description.layout().equals(Description.RAW) && Survey.isOneChannel(span)) {
      throw new BadInputException(
          files.get(0)
              + " has one channel, and a passive radar needs two: give both files with --reference and --surveillance.");
    }
    return Checkup.suits(WindowPlan.of(radar(), sampleRateHz()).cpiSamples())
        ? List.of()
        : Survey.of(span, radar())
            .map(survey -> Checkup.ofPair(span, survey, radar()))
            .orElse(List.of());
  }

  private @Nullable ChunkSet peek() {
    ChunkSet chunks = source.next();
    if (chunks != null) {
      readAhead.add(chunks);
    }
    return chunks;
  }

  private void checkLength(String name) {
    WindowPlan plan = WindowPlan.of(settings.forReceiver(name), sampleRateHz());
    Long samples = description.samples();
    if (samples != null && samples < plan.cpiSamples()) {
      throw new BadInputException(
          "The recording lasts %s, less than one CPI of %s: record for longer, or give a shorter --cpi."
              .formatted(
                  Quantity.SECONDS.format(samples / sampleRateHz()),
                  Quantity.SECONDS.format(plan.cpiSamples() / sampleRateHz())));
    }
  }
}
