package dev.tyto.cli.admit;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.radar.settings.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tyto revoke}. */
@Command(
    description = "Shuts out a sender that tyto admit let in, at once. What it has sent stays.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class RevokeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "NAME",
      description = "A sender, as tyto admit --list shows it; or a receiver, for all its senders.")
  private String name = "";

  @Option(
      names = "--data",
      required = true,
      paramLabel = "FOLDER",
      description = "That of tyto up, which may be running.")
  private Path data = Path.of("");

  @Override
  public Integer call() throws IOException {
    SenderFolder folder = SenderFolder.existing(data);
    List<Admission> named =
        folder.all().stream()
            .filter(one -> one.sender().equals(name) || one.receivers().contains(name))
            .toList();
    if (named.isEmpty()) {
      throw new BadInputException(
          "No sender or receiver %s is admitted; see tyto admit --list."
              .formatted(Text.quote(name)));
    }
    Messages messages = new Messages(spec.commandLine().getErr());
    for (Admission one : named) {
      folder.remove(one);
      messages.say("The sender %s, for %s, is revoked.".formatted(one.sender(), one.rights()));
    }
    return 0;
  }
}
