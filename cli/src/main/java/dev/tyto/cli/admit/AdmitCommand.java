package dev.tyto.cli.admit;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.job.window.ChunkCheck;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tyto admit}. */
@Command(
    description = "Lets a sender in to tyto up, and writes the file for its --kafka-config.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class AdmitCommand implements Callable<Integer> {
  private static final SecureRandom RANDOM = new SecureRandom();

  private static final String FILE =
      """
      # For --kafka-config or --forward-config. Keep it as you would a password.
      bootstrap.servers=%s
      security.protocol=SASL_SSL
      sasl.mechanism=PLAIN
      sasl.jaas.config=%s required username="%s" password="%s";
      # Only this one certificate is trusted, so the broker's name need not be checked.
      ssl.endpoint.identification.algorithm=
      ssl.truststore.type=PEM
      ssl.truststore.certificates=%s
      """;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--data",
      required = true,
      paramLabel = "FOLDER",
      description = "That of tyto up, which may be running.")
  private Path data = Path.of("");

  @Option(
      names = "--receiver",
      paramLabel = "NAME",
      description = "Whose samples and reports it may send. Repeat it for a site with several.")
  private List<String> receivers = new ArrayList<>();

  @Option(names = "--adsb", description = "It may send ADS-B.")
  private boolean adsb;

  @Option(names = "--out", paramLabel = "FILE", description = "The sender's file, which is new.")
  private @Nullable Path out;

  @Option(names = "--list", description = "Prints who is admitted instead.")
  private boolean list;

  @Override
  public Integer call() throws IOException {
    boolean anyRight = adsb || !receivers.isEmpty();
    if (list && !anyRight && out == null) {
      for (Admission one : SenderFolder.existing(data).all()) {
        spec.commandLine().getOut().println(one.sender() + "\t" + one.rights());
      }
      spec.commandLine().getOut().flush();
      return 0;
    }
    if (list || !anyRight || out == null) {
      throw new BadInputException(
          "tyto admit needs --out with --receiver or --adsb, or else --list alone.");
    }
    receivers.forEach(name -> ChunkCheck.checkName("receiver", name));
    admit(SenderFolder.existing(data), out);
    return 0;
  }

  private void admit(SenderFolder folder, Path file) throws IOException {
    String password = randomHex(32);
    Admission admission =
        new Admission(
            newName(), receivers.stream().distinct().toList(), adsb, Admission.hash(password));
    String text =
        FILE.formatted(
            folder.address(),
            PlainLoginModule.class.getName(),
            admission.sender(),
            password,
            String.join("\\n\\\n  ", BrokerKey.certificate(folder.keyStore())));
    try {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } catch (FileAlreadyExistsException taken) {
      throw new BadInputException(file + " exists already; give another --out.");
    }
    try {
      Files.writeString(file, text);
      folder.add(admission);
    } catch (IOException error) {
      Files.delete(file);
      throw error;
    }
    new Messages(spec.commandLine().getErr())
        .say(
            "The sender %s is admitted for %s at %s. Give it %s as its --kafka-config."
                .formatted(admission.sender(), admission.rights(), folder.address(), file));
  }

  /** One that a person can place, such as roof-3fa9c201. */
  private String newName() {
    String first = receivers.isEmpty() ? "adsb" : receivers.get(0);
    String plain = first.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    return (plain.isEmpty() ? "sender" : plain.substring(0, Math.min(32, plain.length())))
        + "-"
        + randomHex(4);
  }

  private static String randomHex(int bytes) {
    byte[] random = new byte[bytes];
    RANDOM.nextBytes(random);
    return HexFormat.of().formatHex(random);
  }
}
