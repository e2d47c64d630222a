package dev.tyto.io.sigmf;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.bytes.FileBytes;
import dev.tyto.io.bytes.FileNames;
import dev.tyto.io.file.SampleFile;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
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
public final class SigmfFiles {
  public static final String META = ".sigmf-meta";
  public static final String COLLECTION = ".sigmf-collection";
  private static final String DATA = ".sigmf-data";
  private static final String ARCHIVE = ".sigmf";

  private SigmfFiles() {}

  /** The recordings at this path, in the order of their channels; none if it is not SigMF. */
  public static List<SampleFile> at(Path path, ReadContext context) {
    String name = String.valueOf(path.getFileName());
    Function<String, Optional<Bytes>> siblings = file -> beside(path, file);
    if (FileNames.hasEnding(name, META)) {
      return List.of(recording(Bytes.of(path), name, siblings, context));
    }
    if (FileNames.hasEnding(name, COLLECTION)) {
      return collection(Bytes.of(path), siblings, context);
    }
    if (FileNames.hasEnding(name, ARCHIVE) && Files.exists(path)) {
      return archive(path, context);
    }
    boolean isData = FileNames.hasEnding(name, DATA);
    if (!isData && Files.exists(path)) {
      return List.of();
    }
    String metaName = (isData ? stem(name) : name) + META;
    Optional<Bytes> meta = siblings.apply(metaName);
    if (meta.isEmpty() && Files.exists(path) && context.request().format() == null) {
      throw new InputException(
          "%s has no %s beside it: restore that, or give --format, --rate and --frequency."
              .formatted(path, metaName));
    }
    return meta.map(file -> recording(file, metaName, siblings, context)).stream().toList();
  }

  private static String stem(String name) {
    return name.substring(0, name.lastIndexOf('.'));
  }

  /** macOS stores accents apart from their letters, and other systems together. */
  private static Optional<Bytes> beside(Path path, String name) {
    return List.of(name, Normalizer.normalize(name, Normalizer.Form.NFD)).stream()
        .map(spelling -> path.resolveSibling(FileNames.path(spelling)))
        .filter(file -> Files.exists(file) && !Files.isDirectory(file))
        .findFirst()
        .map(Bytes::of);
  }

  private static SampleFile recording(
      Bytes meta, String name, Function<String, Optional<Bytes>> siblings, ReadContext context) {
    return SigmfRecording.file(meta, stem(name) + DATA, siblings, context);
  }

  private static List<SampleFile> collection(
      Bytes file, Function<String, Optional<Bytes>> siblings, ReadContext context) {
    List<Metadata> streams =
        Metadata.read(file, context.notation()).get("collection").get("streams").items();
    if (streams.isEmpty() || streams.size() > SampleFile.MAX_CHANNELS) {
      throw new InputException(
          "%s must list from 1 to %s recordings in core:streams."
              .formatted(file.name(), SampleFile.MAX_CHANNELS));
    }
    List<SampleFile> recordings = new ArrayList<>();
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
      recordings.add(recording(meta, name, siblings, context));
    }
    return recordings;
  }

  /** Members are read where they lie, so nothing is unpacked. */
  private static List<SampleFile> archive(Path path, ReadContext context) {
    Map<String, Bytes> members = members(path);
    Function<String, Optional<Bytes>> siblings =
        name -> Optional.ofNullable(members.get(Normalizer.normalize(name, Normalizer.Form.NFC)));
    List<String> names =
        members.keySet().stream().sorted(Comparator.comparing(FileNames::inCountingOrder)).toList();
    for (String name : names) {
      if (FileNames.hasEnding(name, COLLECTION)) {
        return collection(siblings.apply(name).orElseThrow(), siblings, context);
      }
    }
    List<String> metas = names.stream().filter(name -> FileNames.hasEnding(name, META)).toList();
    if (metas.isEmpty() || metas.size() > SampleFile.MAX_CHANNELS) {
      throw new InputException(
          "%s must hold from 1 to %s %s files.".formatted(path, SampleFile.MAX_CHANNELS, META));
    }
    if (metas.size() > 1 && context.request().channels() == null) {
      context.warn(
          "%s has no collection to order its recordings, so channel 0 is in %s; --channels picks others."
              .formatted(path, metas.get(0)));
    }
    return metas.stream()
        .map(name -> recording(siblings.apply(name).orElseThrow(), name, siblings, context))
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
