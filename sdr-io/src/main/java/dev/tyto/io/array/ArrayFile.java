package dev.tyto.io.array;

import dev.tyto.io.array.Variable.Lane;
import dev.tyto.io.bytes.FileNames;
import dev.tyto.io.file.SampleFile;
import dev.tyto.io.source.Dates;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the channels, the rate, the frequency and the time among a file's variables. */
public final class ArrayFile {
  /** So that a damaged file cannot ask for any amount of memory. */
  public static final int MAX_VARIABLES = 4096;

  private static final String TRIMMINGS =
      "(ch|channel|sig|signal|data|iq|samples|ant|antenna|rx|[xsy]|\\d)*";
  private static final Pattern REFERENCE =
      Pattern.compile(TRIMMINGS + "(ref|reference|direct)" + TRIMMINGS);
  private static final Pattern SURVEILLANCE =
      Pattern.compile(
          TRIMMINGS + "(sur|surv|surveillance|survey|srv|obs|echo|mes|meas)" + TRIMMINGS);
  private static final String RATE =
      "(fs|sr|fsamp|(rx|samp|sample|sampling)?rate|sampl(e|ing)freq(uency)?)";
  private static final String FREQUENCY =
      "(fc|f0|fcent(er|re)|carrier|(rx|rf|cent(er|re)|carrier)?freq(uency)?)";
  private static final String TIME = "(t0|time|timestamp|starttime|unixtime)";
  private static final int MAX_WORD = 40;
  private static final int MAX_LISTED = 6;

  /** A smaller number counts from the recording's start or in days, and is no time since 1970. */
  private static final double EARLIEST_SECONDS = 1e9;

  private final String name;
  private final List<Variable> variables;
  private final ReadContext context;

  private ArrayFile(String name, List<Variable> variables, ReadContext context) {
    this.name = name;
    this.variables = variables;
    this.context = context;
  }

  /** A file for each channel: the reference's, the surveillance's, and then the others by name. */
  public static List<SampleFile> files(
      String name, String layout, List<Variable> variables, ReadContext context) {
    return new ArrayFile(name, variables, context).files(layout);
  }

  private List<SampleFile> files(String layout) {
    List<Variable> signals = signals();
    List<String> lacks =
        context.request().channels() != null || isClear(signals)
            ? List.of()
            : List.of(
                "The names in %s do not say which array is the reference: pick two channels with --channels R,S, from %s."
                    .formatted(name, listed(numbered(signals))));
    Double rateHz = hertz(RATE);
    Double frequencyHz = hertz(FREQUENCY);
    Instant time = time();
    String described =
        signals.get(0).name().isEmpty() ? layout : layout + " (" + listed(numbered(signals)) + ")";
    List<SampleFile> files = new ArrayList<>();
    long missing = 0;
    for (Lane lane : signals.stream().flatMap(signal -> signal.lanes().stream()).toList()) {
      PairedBytes data = new PairedBytes(lane.i(), lane.q(), lane.count(), 1);
      missing = Math.max(missing, lane.count() - data.count());
      files.add(
          new SampleFile(
              name,
              described,
              data,
              data.encoding(),
              1,
              1,
              rateHz,
              List.of(new SampleFile.Span(0, 0, data.count(), frequencyHz, time)),
              lacks));
    }
    if (missing > 0) {
      context.warn(
          "%s is cut short: a channel lacks %s of the samples that its header states."
              .formatted(name, missing));
    }
    return files;
  }

  /** Beside complex arrays, real ones are axes and the like. */
  private List<Variable> signals() {
    List<Variable> all =
        variables.stream().filter(variable -> !variable.lanes().isEmpty()).toList();
    boolean complex = all.stream().anyMatch(variable -> variable.imaginary() != null);
    if (all.isEmpty()) {
      throw new InputException(
          "%s holds no array of complex samples, with up to 32 channels as its rows or columns: it has %s."
              .formatted(
                  name,
                  variables.isEmpty()
                      ? "no numbers"
                      : listed(variables.stream().map(this::described).toList())));
    }
    return all.stream()
        .filter(variable -> !complex || variable.imaginary() != null)
        .sorted(
            Comparator.comparingInt(ArrayFile::role)
                .thenComparing(variable -> FileNames.inCountingOrder(variable.name())))
        .toList();
  }

  private static int role(Variable variable) {
    String word = variable.word().length() > MAX_WORD ? "" : variable.word();
    return REFERENCE.matcher(word).matches() ? 0 : SURVEILLANCE.matcher(word).matches() ? 1 : 2;
  }

  /**
   * One array; one reference and its surveillance; or channels that are numbered, as ch0 and ch1.
   */
  private static boolean isClear(List<Variable> signals) {
    if (signals.size() == 1) {
      return true;
    }
    boolean single = signals.get(0).lanes().size() == 1;
    boolean named =
        role(signals.get(0)) == 0
            && (role(signals.get(1)) == 1 || (role(signals.get(1)) == 2 && signals.size() == 2));
    boolean numbered =
        role(signals.get(0)) == 2
            && signals.stream()
                    .map(signal -> signal.name().replaceFirst("\\d{1,2}$", ""))
                    .distinct()
                    .count()
                == 1;
    return single && (named || numbered);
  }

  private List<String> numbered(List<Variable> signals) {
    List<String> items = new ArrayList<>();
    int first = 0;
    for (Variable signal : signals) {
      int last = first + signal.lanes().size() - 1;
      items.add(
          (last == first ? "" : first + " to ")
              + last
              + ": "
              + context.notation().quote(signal.name()));
      first = last + 1;
    }
    return items;
  }

  private String described(Variable variable) {
    return "%s%s %s"
        .formatted(
            variable.name().isEmpty() ? "" : context.notation().quote(variable.name()) + " with ",
            variable.isScalar()
                ? "one"
                : variable.shape().stream()
                    .limit(4)
                    .map(String::valueOf)
                    .collect(Collectors.joining(" by ")),
            (variable.imaginary() == null ? "real" : "complex")
                + (variable.isScalar() ? " number" : " numbers"));
  }

  private static String listed(List<String> items) {
    return String.join(", ", items.subList(0, Math.min(MAX_LISTED, items.size())))
        + (items.size() > MAX_LISTED ? " and " + (items.size() - MAX_LISTED) + " more" : "");
  }

  /** Null unless all the variables of such a name agree. A name may end in its unit. */
  private @Nullable Double hertz(String names) {
    List<Double> stated =
        scalars(names + "([kmg]?hz)?")
            .map(variable -> variable.real().first() * unit(variable.word()))
            .filter(Double::isFinite)
            .distinct()
            .toList();
    return stated.size() == 1 ? stated.get(0) : null;
  }

  private static double unit(String word) {
    return word.endsWith("khz") ? 1e3 : word.endsWith("mhz") ? 1e6 : word.endsWith("ghz") ? 1e9 : 1;
  }

  private @Nullable Instant time() {
    return scalars(TIME)
        .map(variable -> variable.real().first())
        .filter(count -> count >= EARLIEST_SECONDS)
        .findFirst()
        .flatMap(Dates::ofCount)
        .orElse(null);
  }

  private Stream<Variable> scalars(String names) {
    return variables.stream()
        .filter(variable -> variable.isScalar() && variable.word().matches(names));
  }
}
