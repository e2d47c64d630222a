package dev.tyto.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tyto.radar.settings.ReceiverSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual against the product. .ci/steps/55-manual runs the commands that need no hardware. */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)[^\\n]*\\n(.*?)^```");
  private static final Pattern LINK = Pattern.compile("(?:]\\(|src=\")([^)\"#]*)(?:#([^)]+))?");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  static Stream<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (String folder : List.of("..", "../docs", "../examples")) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
      }
    }
    return pages.stream();
  }

  /** As GitHub makes it of a heading. */
  static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
  }

  @Test
  void theOptionsPageIsWhatTheCommandsSay() throws IOException {
    Path page = Path.of("../docs/options.md");
    if (Boolean.getBoolean("tyto.manual")) {
      Files.writeString(page, OptionsPage.text());
    }
    assertThat(page)
        .as("CONTRIBUTING.md says how to write it again")
        .content(UTF_8)
        .isEqualToNormalizingNewlines(OptionsPage.text());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(prose(page)).results().toList()) {
      if (!link.group(1).contains("://")) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).exists();
        if (link.group(2) != null) {
          assertThat(
                  prose(target)
                      .lines()
                      .filter(line -> line.startsWith("#"))
                      .map(line -> anchor(line.replaceFirst("#+ ", ""))))
              .as(link.group())
              .contains(link.group(2));
        }
      }
    }
  }

  @Test
  void theReadmeLeadsToEveryPage() throws IOException {
    assertThat(Files.readString(Path.of("../README.md")))
        .contains(
            pages()
                .filter(page -> page.startsWith("../docs"))
                .map(page -> "(docs/" + page.getFileName() + ")")
                .toList());
  }

  @Test
  void everyCommandAndConfigFileThatIsShownIsUnderstood() throws IOException {
    int commands = 0;
    for (Path page : pages().toList()) {
      for (MatchResult block : BLOCK.matcher(Files.readString(page)).results().toList()) {
        if (block.group(1).equals("ini") && !block.group(2).contains("[daq]")) {
          ReceiverSettings.of(block.group(2).getBytes(UTF_8), page.toString(), Map.of());
        }
        for (String line : block.group(2).replace("\\\n", " ").lines().toList()) {
          if (block.group(1).equals("sh") && line.matches("([.]/)?tyto .*")) {
            String[] words =
                WORD.matcher(line.replaceFirst("\\s+#.*", ""))
                    .results()
                    .skip(1)
                    .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
                    .toArray(String[]::new);
            assertThatCode(() -> Tyto.commandLine(words).parseArgs(words))
                .as("%s: %s", page, line)
                .doesNotThrowAnyException();
            commands++;
          }
        }
      }
    }
    assertThat(commands).isGreaterThan(50);
  }

  private static String prose(Path page) throws IOException {
    return BLOCK.matcher(Files.readString(page)).replaceAll("");
  }
}
