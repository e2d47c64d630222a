package dev.tyto.cli;

import java.lang.reflect.Field;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes docs/options.md from the commands. Options that several commands share stand once. */
final class OptionsPage {
  private static final String HEAD =
      """
      # Options

      `tyto COMMAND --help` prints the same. [Commands](commands.md) says what each command does.

      <!-- Generated from the commands. CONTRIBUTING.md says how. -->
      """;

  private OptionsPage() {}

  static String text() {
    Map<String, CommandLine> commands = new LinkedHashMap<>(Tyto.commandLine().getSubcommands());
    commands.remove("completion");
    Map<String, Set<String>> users = new HashMap<>();
    Map<String, Map<String, String>> groups = new LinkedHashMap<>();
    commands.forEach(
        (name, command) ->
            shown(command)
                .forEach(
                    option -> {
                      users.computeIfAbsent(group(option), group -> new HashSet<>()).add(name);
                      groups
                          .computeIfAbsent(group(option), group -> new LinkedHashMap<>())
                          .put(label(option), row(option));
                    }));
    groups.keySet().removeIf(group -> users.get(group).size() == 1 || groups.get(group).size() < 3);

    StringBuilder page = new StringBuilder(HEAD);
    commands.forEach(
        (name, command) -> {
          page.append(
              "\n## %s\n\n%s\n"
                  .formatted(name, command.getCommandSpec().usageMessage().description()[0]));
          List<String> links =
              shown(command)
                  .map(OptionsPage::group)
                  .distinct()
                  .filter(groups::containsKey)
                  .map(group -> "[%s](#%s)".formatted(group, ManualTest.anchor(group)))
                  .toList();
          if (!links.isEmpty()) {
            page.append("\nIt takes: ").append(String.join(", ", links)).append(".\n");
          }
          page.append(
              table(
                  shown(command)
                      .filter(
                          option ->
                              !groups
                                  .getOrDefault(group(option), Map.of())
                                  .containsValue(row(option)))
                      .map(OptionsPage::row)
                      .toList()));
        });
    groups.forEach(
        (group, rows) ->
            page.append("\n## ").append(group).append('\n').append(table(rows.values())));
    return page.toString();
  }

  private static Stream<ArgSpec> shown(CommandLine command) {
    return command.getCommandSpec().args().stream()
        .filter(
            option -> !option.hidden() && !option.inherited() && !group(option).startsWith("Auto"));
  }

  /** The class that declares it, in words. */
  private static String group(ArgSpec option) {
    return ((Field) option.userObject())
        .getDeclaringClass()
        .getSimpleName()
        .replace("Options", " options");
  }

  private static String label(ArgSpec option) {
    if (option instanceof OptionSpec named) {
      return named.longestName() + (named.arity().max() == 0 ? "" : " " + named.paramLabel());
    }
    return option.paramLabel();
  }

  private static String row(ArgSpec option) {
    String meaning =
        String.join(" ", option.description()).replaceAll("https?://\\S+|--[a-z-]+[a-z]", "`$0`");
    return "| `%s` | %s%s |\n"
        .formatted(
            label(option).replace("|", "\\|"), meaning, option.required() ? " Required." : "");
  }

  private static String table(Collection<String> rows) {
    return rows.isEmpty() ? "" : "\n| option | meaning |\n|---|---|\n" + String.join("", rows);
  }
}
