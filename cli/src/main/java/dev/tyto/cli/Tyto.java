package dev.tyto.cli;

import dev.tyto.cli.admit.AdmitCommand;
import dev.tyto.cli.admit.RevokeCommand;
import dev.tyto.cli.config.ConfigCommand;
import dev.tyto.cli.console.Logs;
import dev.tyto.cli.inspect.InspectCommand;
import dev.tyto.cli.locate.LocateCommand;
import dev.tyto.cli.plan.PlanCommand;
import dev.tyto.cli.process.ProcessCommand;
import dev.tyto.cli.record.RecordCommand;
import dev.tyto.cli.send.SendCommand;
import dev.tyto.cli.service.DemoCommand;
import dev.tyto.cli.service.DisplayCommand;
import dev.tyto.cli.service.RunCommand;
import dev.tyto.cli.service.TailCommand;
import dev.tyto.cli.service.UpCommand;
import dev.tyto.cli.simulate.SimulateCommand;
import dev.tyto.cli.solve.SolveCommand;
import dev.tyto.radar.kernel.fft.Fft;
import java.io.FileDescriptor;
import java.lang.reflect.Field;
import java.nio.Buffer;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The tyto command. */
@Command(
    name = "tyto",
    description = "A streaming passive radar.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Tyto.Version.class,
    usageHelpAutoWidth = true)
public final class Tyto {

  /** While one of these starts, another core has the FFT compiled. */
  private static final Set<String> SCANNING = Set.of("process", "run", "up", "demo");

  private Tyto() {}

  /** Lambdas, not method references, so that only the command which runs is loaded. */
  private static Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    // Through Kafka and Flink.
    commands.put("demo", () -> new DemoCommand());
    commands.put("run", () -> new RunCommand());
    commands.put("up", () -> new UpCommand());
    commands.put("admit", () -> new AdmitCommand());
    commands.put("revoke", () -> new RevokeCommand());
    commands.put("send", () -> new SendCommand());
    commands.put("tail", () -> new TailCommand());
    commands.put("config", () -> new ConfigCommand());
    commands.put("record", () -> new RecordCommand());
    commands.put("display", () -> new DisplayCommand());

    // On files.
    commands.put("process", () -> new ProcessCommand());
    commands.put("locate", () -> new LocateCommand());
    commands.put("inspect", () -> new InspectCommand());
    commands.put("plan", () -> new PlanCommand());
    commands.put("simulate", () -> new SimulateCommand());

    // The solver alone.
    commands.put("solve", () -> new SolveCommand());

    // For the shell.
    commands.put("completion", () -> new AutoComplete.GenerateCompletion());
    return commands;
  }

  public static void main(String[] arguments) throws ReflectiveOperationException {
    // Kafka changes the case of its own words by the default locale, and in Turkish that of i is
    // not I.
    Locale.setDefault(Locale.ROOT);
    takeStandardError();
    if (arguments.length > 0 && SCANNING.contains(arguments[0])) {
      Thread warming = new Thread(Tyto::warmUp, "tyto-warm-up");
      warming.setDaemon(true);
      warming.start();
    }
    Logs.prepare();
    System.exit(commandLine(arguments).execute(arguments));
  }

  /** The parser for these arguments. Tests give it their own output and error writers. */
  public static CommandLine commandLine(String... arguments) {
    CommandLine line = new CommandLine(new Tyto());
    Map<String, Supplier<Object>> commands = commands();
    String first = arguments.length == 0 ? "" : arguments[0];
    boolean one = commands.containsKey(first) && !first.equals("completion");
    commands.forEach(
        (name, command) -> {
          if (!one || name.equals(first)) {
            line.addSubcommand(name, command.get());
          }
        });
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((error, unused) -> Failures.ofArguments(error))
        .setExecutionExceptionHandler((error, command, unused) -> Failures.of(error, command))
        .setExecutionStrategy(Failures::guard);
  }

  private static void warmUp() {
    // This loads the classes in their signatures, without which the JIT inlines no read of a
    // buffer.
    var unused = Buffer.class.getDeclaredMethods();
    Fft.warmUp();
  }

  /** The launcher parks standard error on another descriptor while the JVM boots. */
  private static void takeStandardError() throws ReflectiveOperationException {
    Integer descriptor = Integer.getInteger("tyto.stderr.descriptor");
    if (descriptor != null) {
      Field field = FileDescriptor.class.getDeclaredField("fd");
      field.setAccessible(true);
      field.setInt(FileDescriptor.err, descriptor);
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Tyto.class.getPackage().getImplementationVersion();
      return new String[] {"tyto " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
