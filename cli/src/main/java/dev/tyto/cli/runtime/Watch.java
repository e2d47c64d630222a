package dev.tyto.cli.runtime;

import dev.tyto.cli.console.Messages;
import dev.tyto.cli.console.Stop;
import dev.tyto.cli.input.InputOptions;
import dev.tyto.cli.network.Feeders;
import dev.tyto.display.Display;
import dev.tyto.radar.settings.ReceiverSettings;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Watches what runs until the user stops it, and tells of its troubles. */
public final class Watch {
  private static final Duration CHECK_EVERY = Duration.ofSeconds(1);
  private static final Duration LAST_CHECKPOINT = Duration.ofSeconds(5);

  private Watch() {}

  /** Returns after a last checkpoint, so that the next start has nothing to do again. */
  public static void service(
      Service service,
      Display page,
      Feeders feeders,
      ReceiverSettings settings,
      Stop stop,
      Messages messages)
      throws InterruptedException {
    if (!service.awaitRunning(stop)) {
      return;
    }
    messages.say(
        InputOptions.configured(settings).isEmpty()
            ? "The radar is running. Feed it with tyto send, and follow it with tyto tail."
            : "The radar is running. Follow it on the display, or with tyto tail.");
    ElementWatch elements = new ElementWatch(settings, messages);
    long sinceMillis = System.currentTimeMillis();
    String said = "";
    while (!stop.await(CHECK_EVERY)) {
      service.check();
      feeders.check();
      page.latestReports(sinceMillis).forEach(elements::see);
      // The job waits for a broker that has gone away without a word, but the display notices.
      said = sayChange(page, said, messages);
    }
    try {
      service.cluster().checkpoint().get(LAST_CHECKPOINT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException missed) {
      messages.say("The last checkpoint did not finish, so the next start redoes a little work.");
    }
  }

  public static void display(Display display, Stop stop, Messages messages)
      throws InterruptedException {
    String said = "";
    while (!stop.await(CHECK_EVERY)) {
      said = sayChange(display, said, messages);
    }
  }

  /**
   * Tells the user if the display's trouble with Kafka is not the one last said, and returns it.
   */
  private static String sayChange(Display display, String said, Messages messages) {
    String problem = display.problem();
    if (!problem.equals(said)) {
      messages.say(problem.isEmpty() ? "Reading the topics." : problem);
    }
    return problem;
  }
}
