package dev.tyto.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toMap;

import dev.tyto.io.InputRequest.Channels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells from an input's name and first bytes which reader it needs. */
final class Layouts {
  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,18}");

  private Layouts() {}

  static Source recognise(Reading reading) {
    List<String> locations = reading.request().locations();
    String first = locations.get(0);
    if (first.matches("(?i)heimdall://.*") && locations.size() == 1) {
      return new HeimdallSource(HeimdallClient.opener(first, reading), first, true, reading);
    }
    if (first.matches("[A-Za-z][A-Za-z0-9_+]+://.*")) {
      throw new InputException(
          "Cannot read " + first + ": an input is a path, - or one heimdall://HOST.");
    }
    if (locations.size() == 1 && !first.equals("-") && Files.isDirectory(path(first))) {
      locations = inFolder(path(first));
    }
    if (locations.stream().allMatch(name -> hasEnding(name, ".iqf"))) {
      return HeimdallFiles.source(
          locations.stream()
              .sorted(Comparator.comparing(Layouts::inCountingOrder))
              .map(name -> Bytes.of(path(name)))
              .toList(),
          reading);
    }
    if (locations.size() > 2 || locations.stream().distinct().count() < locations.size()) {
      throw new InputException(
          "An input is one file, or a different file for each of the two channels, not "
              + reading.notation().quote(String.join(" ", locations))
              + ".");
    }
    // A program may open both of its pipes before it writes to either, so none is read until all
    // are open.
    Map<String, Bytes> pipes =
        locations.stream().filter(Layouts::isPipe).collect(toMap(name -> name, Layouts::bytes));
    List<Track> tracks = new ArrayList<>();
    int lastFileStart = 0;
    for (String location : locations) {
      lastFileStart = tracks.stream().mapToInt(Track::channels).sum();
      List<Track> sigmf =
          pipes.containsKey(location) ? List.of() : SigmfFiles.at(path(location), reading);
      tracks.addAll(sigmf);
      if (sigmf.isEmpty()) {
        Bytes data = pipes.containsKey(location) ? pipes.get(location) : bytes(location);
        if (locations.size() == 1 && HeimdallHeader.begins(data.at(0, 4))) {
          return HeimdallFiles.source(List.of(data), reading);
        }
        tracks.add(plainFile(data, locations.size() == 1, reading));
        if (data.size() != Bytes.UNKNOWN) {
          data.close();
        }
      }
    }
    return new TrackPair(tracks, new Channels(0, Math.max(1, lastFileStart)), reading);
  }

  static boolean hasEnding(String name, String ending) {
    return name.toLowerCase(Locale.ROOT).endsWith(ending);
  }

  static Path path(String location) {
    try {
      return Path.of(location);
    } catch (InvalidPathException e) {
      throw new InputException(
          "Cannot use the path " + location + ": if it has accents, set LC_ALL=C.UTF-8.");
    }
  }

  /** A sort key under which frame_9 comes before frame_10. */
  static String inCountingOrder(String name) {
    return DIGITS.matcher(name).replaceAll(n -> "0".repeat(18 - n.group().length()) + n.group());
  }

  private static boolean isPipe(String location) {
    if (location.equals("-")) {
      return true;
    }
    Path path = path(location);
    return Files.exists(path)
        && !Files.isRegularFile(path)
        && !Files.isDirectory(path)
        && !location.contains(".sigmf");
  }

  private static Bytes bytes(String location) {
    return location.equals("-")
        ? new PipeBytes("standard input", () -> System.in)
        : Bytes.of(path(location));
  }

  private static Track plainFile(Bytes data, boolean alone, Reading reading) {
    String magic = ISO_8859_1.decode(data.at(0, 12)).toString();
    if (magic.matches("(?s)(RIFF|RF64|BW64)....WAVE")) {
      return WavFile.track(data, reading);
    }
    if (data.name().matches("(?i).*[.](gz|xz|bz2|zst|zip|7z)")) {
      throw new InputException(data.name() + " is compressed: unpack it first.");
    }
    if (hasEnding(data.name(), ".wav")) {
      throw new InputException(data.name() + " does not start with a WAV or RF64 header.");
    }
    return RawFile.track(data, alone, reading);
  }

  /** Heimdall's frames, or the folder's one SigMF collection or recording. */
  private static List<String> inFolder(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<String> names = entries.map(Path::toString).toList();
      for (String ending : List.of(".iqf", SigmfFiles.COLLECTION, SigmfFiles.META)) {
        List<String> found = names.stream().filter(name -> hasEnding(name, ending)).toList();
        if (found.size() == 1 || (found.size() > 1 && ending.equals(".iqf"))) {
          return found;
        }
      }
    } catch (IOException e) {
      throw InputException.reading(folder, e);
    }
    throw new InputException(
        folder
            + " is a folder with neither .iqf frames nor just one SigMF recording: name a file.");
  }
}
