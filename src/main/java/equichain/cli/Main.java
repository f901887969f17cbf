package equichain.cli;

import equichain.design.SolverUnavailableException;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.results.ResultFolder;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. It turns arguments into calls, and outcomes into exit codes. */
@Command(
    name = "equichain",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Version.class,
    usageHelpWidth = 100,
    description =
        "Simulates competing supply chain agents under disruption, and checks them by a solver.",
    footer = {"%nExample:%n  equichain run configs/appliances.json"})
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int UNSOUND = 3;

  private final Console console;

  private Main(Console console) {
    this.console = console;
  }

  /** Runs a command, and exits with its code. */
  public static void main(String[] arguments) {
    System.exit(execute(System.out, System.err, arguments));
  }

  /** Runs a command, and returns its exit code. */
  @Internal
  public static int execute(PrintStream out, PrintStream err, String... arguments) {
    Console console = new Console(out, err, List.of(arguments));
    if (Arrays.stream(arguments).anyMatch(argument -> argument.indexOf('\uFFFD') >= 0)) {
      console.error(
          "Java could not decode an argument in this locale; run it in a UTF-8 one, as with LC_ALL=C.UTF-8");
      return BAD_INPUT;
    }
    try {
      return new Main(console)
          .parser(arguments)
          .execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    } catch (OutOfMemoryError e) {
      return outOfMemory(console);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommand());
    commands.put("solve", () -> new SolveCommand());
    commands.put("check", () -> new CheckCommand());
    commands.put("stress", () -> new StressCommand());
    commands.put("assess", () -> new AssessCommand());
    commands.put("sweep", () -> SweepCommand.parser(console.arguments()));
    commands.put("design", () -> new DesignCommand());
    commands.put("view", () -> new ViewCommand());
    commands.put("generate", () -> new GenerateCommand());
    commands.put("example", () -> new ExampleCommand());
    return commands;
  }

  private CommandLine parser(String[] arguments) {
    CommandLine parser = new CommandLine(this);
    Map<String, Supplier<Object>> commands = commands();
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      // Reading every command's annotations would slow each start.
      commands.keySet().retainAll(List.of(arguments[0]));
    }
    commands.forEach((name, command) -> parser.addSubcommand(name, command.get()));
    return configured(parser)
        .setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(console.err(), true, StandardCharsets.UTF_8))
        .setParameterExceptionHandler((failure, unused) -> badUsage(failure))
        .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure));
  }

  /** The parsing conventions of every command. */
  static CommandLine configured(CommandLine parser) {
    return parser.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
  }

  Console console() {
    return console;
  }

  private int badUsage(ParameterException failure) {
    console.error(String.valueOf(failure.getMessage()));
    UnmatchedArgumentException.printSuggestions(failure, console.err());
    console
        .err()
        .println("See " + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help");
    return BAD_INPUT;
  }

  private int failed(Throwable failure) {
    // Work on other threads hands its failure back wrapped.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ModelException bad) {
        bad.problems().forEach(problem -> console.error(problem.toString()));
        return BAD_INPUT;
      }
      if (cause instanceof UncheckedIOException io && io.getCause() != null) {
        console.error(
            "cannot write the results: "
                + ResultFolder.reason(io.getCause())
                + ". Free some space, or choose another --out");
        return FAILED;
      }
      if (cause instanceof SolverUnavailableException || cause instanceof CancellationException) {
        console.error(String.valueOf(cause.getMessage()));
        return FAILED;
      }
      if (cause instanceof OutOfMemoryError) {
        return outOfMemory(console);
      }
    }
    console.error(
        "this is a fault in Equichain, not in your model; please report it with the lines below");
    failure.printStackTrace(console.err());
    return FAILED;
  }

  private static int outOfMemory(Console console) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    console.error(
        "out of memory with a heap of "
            + megabytes
            + " MB. Raise it, as in JAVA_OPTS=-Xmx8g ./equichain ..., or java -Xmx8g -jar equichain.jar ...");
    return FAILED;
  }
}
