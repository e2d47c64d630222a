package dev.tyto.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;

/** SigMF's three packagings: a recording, a collection of them, and a tar of either. */
final class SigmfFiles {
  static final String META = ".sigmf-meta";
  static final String COLLECTION = ".sigmf-collection";
  private static final String DATA = ".sigmf-data";
  private static final String ARCHIVE = ".sigmf";

  private SigmfFiles() {}

  /** The recordings at this path, in the order of their channels; none if it is not SigMF. */
  static List<Track> at(Path path, Reading reading) {
    String name = String.valueOf(path.getFileName());
    Function<String, Optional<Bytes>> siblings = file -> beside(path, file);
    if (Layouts.hasEnding(name, META)) {
      return List.of(recording(Bytes.of(path), name, siblings, reading));
    }
    if (Layouts.hasEnding(name, COLLECTION)) {
      return collection(Bytes.of(path), siblings, reading);
    }
    if (Layouts.hasEnding(name, ARCHIVE) && Files.exists(path)) {
      return archive(path, reading);
    }
    boolean isData = Layouts.hasEnding(name, DATA);
    if (!isData && Files.exists(path)) {
      return List.of();
    }
    String metaName = (isData ? stem(name) : name) + META;
    Optional<Bytes> meta = siblings.apply(metaName);
    if (meta.isEmpty() && Files.exists(path) && reading.request().format() == null) {
      throw new InputException(
          "%s has no %s beside it: restore that, or give --format, --rate and --frequency."
              .formatted(path, metaName));
    }
    return meta.map(file -> recording(file, metaName, siblings, reading)).stream().toList();
  }

  private static String stem(String name) {
    return name.substring(0, name.lastIndexOf('.'));
  }

  /** macOS stores accents apart from their letters, and other systems together. */
  private static Optional<Bytes> beside(Path path, String name) {
    return List.of(name, Normalizer.normalize(name, Normalizer.Form.NFD)).stream()
        .map(spelling -> path.resolveSibling(Layouts.path(spelling)))
        .filter(file -> Files.exists(file) && !Files.isDirectory(file))
        .findFirst()
        .map(Bytes::of);
  }

  private static Track recording(
      Bytes meta, String name, Function<String, Optional<Bytes>> siblings, Reading reading) {
    return SigmfRecording.track(meta, stem(name) + DATA, siblings, reading);
  }

  private static List<Track> collection(
      Bytes file, Function<String, Optional<Bytes>> siblings, Reading reading) {
    List<Metadata> streams =
        Metadata.read(file, reading.notation()).get("collection").get("streams").items();
    if (streams.isEmpty() || streams.size() > Track.MAX_CHANNELS) {
      throw new InputException(
          "%s must list from 1 to %s recordings in core:streams."
              .formatted(file.name(), Track.MAX_CHANNELS));
    }
    List<Track> tracks = new ArrayList<>();
    for (Metadata stream : streams) {
      // An object with a name, a [name, hash] tuple, or just the name.
      Metadata first = stream.items().isEmpty() ? stream : stream.items().get(0);
      String base = first.scalar() != null ? first.scalar() : first.text("name");
      if (base == null) {
        throw new InputException(file.name() + " lists a recording without a name.");
      }
      String name =
          base.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("[.]sigmf-meta$", "") + META;
      Bytes meta =
          siblings
              .apply(name)
              .orElseThrow(
                  () ->
                      new InputException(
                          "%s lists %s, which is not beside it.".formatted(file.name(), name)));
      tracks.add(recording(meta, name, siblings, reading));
    }
    return tracks;
  }

  /** Members are read where they lie, so nothing is unpacked. */
  private static List<Track> archive(Path path, Reading reading) {
    Map<String, Bytes> members = members(path);
    Function<String, Optional<Bytes>> siblings =
        name -> Optional.ofNullable(members.get(Normalizer.normalize(name, Normalizer.Form.NFC)));
    List<String> names =
        members.keySet().stream().sorted(Comparator.comparing(Layouts::inCountingOrder)).toList();
    for (String name : names) {
      if (Layouts.hasEnding(name, COLLECTION)) {
        return collection(siblings.apply(name).orElseThrow(), siblings, reading);
      }
    }
    List<String> metas = names.stream().filter(name -> Layouts.hasEnding(name, META)).toList();
    if (metas.isEmpty() || metas.size() > Track.MAX_CHANNELS) {
      throw new InputException(
          "%s must hold from 1 to %s %s files.".formatted(path, Track.MAX_CHANNELS, META));
    }
    if (metas.size() > 1 && reading.request().channels() == null) {
      reading.warn(
          "%s has no collection to order its recordings, so channel 0 is in %s; --channels picks others."
              .formatted(path, metas.get(0)));
    }
    return metas.stream()
        .map(name -> recording(siblings.apply(name).orElseThrow(), name, siblings, reading))
        .toList();
  }

  private static Map<String, Bytes> members(Path path) {
    Map<String, Bytes> members = new LinkedHashMap<>();
    try (TarFile tar = new TarFile(path, "UTF-8")) {
      for (TarArchiveEntry entry : tar.getEntries()) {
        String name =
            Normalizer.normalize(entry.getName().replaceFirst("(?s).*/", ""), Normalizer.Form.NFC);
        // macOS adds a ._ file of attributes for each real one.
        if (!entry.isFile() || name.startsWith("._")) {
          continue;
        }
        Bytes member =
            new FileBytes(path, name + " in " + path, entry.getDataOffset(), entry.getSize());
        boolean twice = members.put(name, member) != null && name.contains(ARCHIVE);
        if (twice || entry.isSparse()) {
          throw new InputException(
              "%s is %s: unpack the archive first."
                  .formatted(member.name(), twice ? "there twice" : "stored as a sparse file"));
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          "%s is not a whole tar archive, as a .sigmf file must be (%s)."
              .formatted(path, e.getMessage()));
    }
    return members;
  }
}
