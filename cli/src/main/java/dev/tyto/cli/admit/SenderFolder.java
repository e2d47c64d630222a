package dev.tyto.cli.admit;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tyto.cli.console.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The data folder's {@code senders}: the broker's key and address, and a file for each admission.
 * The broker reads that file at every request, so a change needs no restart and no lock.
 */
record SenderFolder(Path root) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String ENDING = ".json";

  /** A user name comes from the network, and becomes a file's name. */
  private static final Pattern SENDER = Pattern.compile("[a-z0-9]{1,32}-[0-9a-f]{8}");

  /** The one of this data folder, made if need be. Only its owner may look inside. */
  static SenderFolder make(Path data) throws IOException {
    SenderFolder folder = new SenderFolder(data.resolve("senders"));
    Files.createDirectories(folder.root);
    Files.setPosixFilePermissions(folder.root, PosixFilePermissions.fromString("rwx------"));
    return folder;
  }

  /** The one that {@code tyto up} has made in this data folder. */
  static SenderFolder existing(Path data) throws IOException {
    SenderFolder folder = new SenderFolder(data.resolve("senders"));
    try {
      folder.address();
      return folder;
    } catch (NoSuchFileException never) {
      throw new BadInputException(
          "%s has never listened for senders; start tyto up on it with --senders-listen first."
              .formatted(data));
    }
  }

  Path keyStore() {
    return root.resolve("broker.p12");
  }

  /** Where senders reach the broker, as of its last start. */
  String address() throws IOException {
    return Files.readString(root.resolve("address")).strip();
  }

  void setAddress(String address) throws IOException {
    write("address", address);
  }

  Optional<Admission> find(String sender) throws IOException {
    if (!SENDER.matcher(sender).matches()) {
      return Optional.empty();
    }
    Path file = root.resolve(sender + ENDING);
    try {
      return Optional.ofNullable(JSON.readValue(Files.readAllBytes(file), Admission.class));
    } catch (NoSuchFileException revoked) {
      return Optional.empty();
    } catch (JsonProcessingException damaged) {
      throw new IOException(file + " is damaged; delete it, and admit the sender again.");
    }
  }

  /** By the sender's name. */
  List<Admission> all() throws IOException {
    List<Admission> all = new ArrayList<>();
    try (Stream<Path> files = Files.list(root)) {
      for (String name : files.map(file -> file.getFileName().toString()).sorted().toList()) {
        if (name.endsWith(ENDING)) {
          find(name.substring(0, name.length() - ENDING.length())).ifPresent(all::add);
        }
      }
    }
    return all;
  }

  void add(Admission admission) throws IOException {
    write(admission.sender() + ENDING, JSON.writeValueAsString(admission));
  }

  void remove(Admission admission) throws IOException {
    Files.deleteIfExists(root.resolve(admission.sender() + ENDING));
  }

  /** All at once, and readable by the service even if root wrote it. It holds no secret. */
  private void write(String name, String line) throws IOException {
    Path draft = Files.writeString(root.resolve(name + ".new"), line + "\n");
    Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-r--r--"));
    Files.move(draft, root.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }
}
