package dev.tyto.cli.display;

import static org.junit.jupiter.api.Assumptions.abort;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.tyto.cli.Served;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The machine's own Chromium, with a record of what its pages request and complain of. */
final class Chromium implements AutoCloseable {
  final List<String> errors = new ArrayList<>();
  final List<String> requests = new ArrayList<>();

  private final Playwright playwright;
  private final Browser browser;

  /** Skips the test if there is no browser. */
  Chromium() {
    Path program = find().orElseGet(Chromium::skip);
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    browser =
        playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(program));
    PlaywrightAssertions.setDefaultAssertionTimeout((double) Served.PATIENCE.toMillis());
  }

  Page open(String address, Browser.NewPageOptions options) {
    Page page = browser.newPage(options);
    page.setDefaultTimeout((double) Served.PATIENCE.toMillis());
    page.onPageError(errors::add);
    page.onRequest(request -> requests.add(request.url()));
    page.onConsoleMessage(
        message -> {
          if (message.type().matches("error|warning")) {
            errors.add(message.text());
          }
        });
    page.onDialog(
        dialog -> {
          errors.add("A dialog opened: " + dialog.message());
          dialog.dismiss();
        });
    page.navigate(address);
    return page;
  }

  @Override
  public void close() {
    playwright.close();
  }

  private static Optional<Path> find() {
    List<String> folders = Arrays.asList(System.getenv("PATH").split(File.pathSeparator, -1));
    return Stream.of("chromium", "google-chrome", "chromium-browser")
        .flatMap(name -> folders.stream().map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static Path skip() {
    String sentence = "Skipped a browser test: there is no chromium or google-chrome on the PATH.";
    System.err.println(sentence);
    return abort(sentence);
  }
}
