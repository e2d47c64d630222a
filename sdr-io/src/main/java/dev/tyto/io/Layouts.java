package dev.tyto.io;

import static dev.tyto.io.bytes.FileNames.hasEnding;
import static dev.tyto.io.bytes.FileNames.path;
import static java.util.stream.Collectors.toMap;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.bytes.FileNames;
import dev.tyto.io.bytes.PipeBytes;
import dev.tyto.io.file.FileChannels;
import dev.tyto.io.file.SampleFile;
import dev.tyto.io.heimdall.HeimdallFiles;
import dev.tyto.io.heimdall.HeimdallHeader;
import dev.tyto.io.sigmf.SigmfFiles;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.InputRequest.Channels;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tells from an input's name and first bytes which reader it needs. */
public final class Layouts {
  private Layouts() {}

  static Source recognise(ReadContext context) {
    List<String> locations = context.request().locations();
    String first = locations.get(0);
    if (locations.size() == 1 && !first.equals("-") && Files.isDirectory(path(first))) {
      locations = inFolder(path(first));
    }
    if (locations.stream().allMatch(name -> hasEnding(name, ".iqf"))) {
      return HeimdallFiles.source(
          locations.stream()
              .sorted(Comparator.comparing(FileNames::inCountingOrder))
              .map(name -> Bytes.of(path(name)))
              .toList(),
          context);
    }
    if ((locations.size() > 2 && context.request().channels() == null)
        || locations.stream().distinct().count() < locations.size()) {
      throw new InputException(
          "An input is one file, or a different file for each of the two channels or of those in --elements, not "
              + context.notation().quote(String.join(" ", locations))
              + ".");
    }
    // A program may open both of its pipes before it writes to either, so none is read until all
    // are open.
    Map<String, Bytes> pipes =
        locations.stream().filter(Layouts::isPipe).collect(toMap(name -> name, Layouts::bytes));
    List<SampleFile> files = new ArrayList<>();
    int lastFileStart = 0;
    for (String location : locations) {
      lastFileStart = files.stream().mapToInt(SampleFile::channels).sum();
      List<SampleFile> sigmf =
          pipes.containsKey(location) ? List.of() : SigmfFiles.at(path(location), context);
      files.addAll(sigmf);
      if (sigmf.isEmpty()) {
        Bytes data = pipes.containsKey(location) ? pipes.get(location) : bytes(location);
        if (locations.size() == 1 && HeimdallHeader.begins(data.at(0, 4))) {
          return HeimdallFiles.source(List.of(data), context);
        }
        files.addAll(Headers.files(data, locations.size() == 1, context));
        if (data.size() != Bytes.UNKNOWN) {
          data.close();
        }
      }
    }
    return new FileChannels(files, new Channels(0, Math.max(1, lastFileStart)), context);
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
