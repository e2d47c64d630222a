package dev.tyto.cli.service;

import dev.tyto.cli.console.Messages;
import dev.tyto.cli.console.Stop;
import dev.tyto.cli.embedded.DataFolder;
import dev.tyto.cli.runtime.Demo;
import dev.tyto.cli.runtime.Service;
import dev.tyto.cli.simulate.DemoNetwork;
import dev.tyto.cli.simulate.SceneOptions;
import dev.tyto.display.Display;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.topics.Connection;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tyto demo}. */
@Command(
    description =
        "Runs a small network of simulated receivers through Kafka and Flink, live, until Ctrl-C.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class DemoCommand implements Callable<Integer> {
  private static final long SEED = 1;
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--scene",
      paramLabel = "NAME",
      description =
          "One receiver instead: sky, dab, dvb-t, slice, noise, ofdm, fm, network, gain-steps or array.")
  private @Nullable String sceneName;

  @Option(names = "--seconds", paramLabel = "SECONDS", description = "Stops after so much signal.")
  private @Nullable String seconds;

  @Mixin private DisplayOptions display = new DisplayOptions(0);
  @Mixin private JobOptions job = new JobOptions();

  @Override
  public Integer call() throws Exception {
    Messages messages = new Messages(spec.commandLine().getErr());
    Scene scene = sceneName == null ? DemoNetwork.scene() : Preset.labelled(sceneName).scene(SEED);
    double lastSeconds =
        seconds == null ? Double.MAX_VALUE : Quantity.SECONDS.parse("--seconds", seconds, 0.1, 1e9);
    job.check();
    display.check();
    ReceiverSettings settings =
        ReceiverSettings.of(sceneName == null ? DemoNetwork.options() : SceneOptions.of(scene));
    messages.say("Starting Kafka and Flink...");
    try (Stop stop = new Stop();
        DataFolder data = DataFolder.temporary();
        Service service =
            Service.start(
                Service.Plan.passing(
                    Connection.to(""),
                    Demo.TOPICS,
                    job.parallelism(settings),
                    job.delivery(),
                    settings,
                    new Configuration()),
                data,
                messages);
        Display unused = display.start(service.kafka(), settings, messages)) {
      messages.say("Kafka: " + service.kafka().servers());
      messages.say("Flink's dashboard: " + service.cluster().dashboard());
      if (service.awaitRunning(stop)) {
        messages.say(
            Demo.show(
                service, scene, sceneName == null, spec.commandLine().getOut(), lastSeconds, stop));
      }
    }
    return 0;
  }
}
