package equichain.cli;

import equichain.design.SolverUnavailableException;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import equichain.model.Spelling;
import equichain.results.Fields;
import equichain.results.JsonOutput;
import equichain.results.NotReplacedException;
import equichain.results.ResultFolder;
import equichain.results.prepare.PreparedResults;
import equichain.study.Preparation;
import equichain.study.Preparer;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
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
    footer = {
      "%nequichain help COMMAND lists the options of a command.",
      "%nExample:%n  equichain run configs/appliances.json"
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int UNSOUND = 3;

  private static final String HELP = "help";
  private static final int FRAMES_SHOWN = 5;

  /**
   * Picocli refuses a value that looks like an option, even as in {@code --down=--for}. Such a
   * value gets a mask, which no argument can hold, until it is converted.
   */
  private static final Pattern ATTACHED = Pattern.compile("^(--[a-z-]+=)(?=-[-a-zA-Z])");

  private static final String MASK = "\0";

  private final Console console;

  private Main(Console console) {
    this.console = console;
  }

  /** Runs a command, and exits with its code. */
  public static void main(String[] arguments) {
    System.exit(execute(Console.ofSystem(arguments)));
  }

  /** Runs a command with all its output in UTF-8, and returns its exit code. */
  @Internal
  public static int execute(PrintStream out, PrintStream err, String... arguments) {
    return execute(
        new Console(out, err, StandardCharsets.UTF_8, StandardCharsets.UTF_8, List.of(arguments)));
  }

  private static int execute(Console console) {
    Main main = new Main(console);
    try {
      return main.run(console.arguments());
    } catch (RuntimeException | Error failure) {
      // Picocli hands only a command's exceptions to its handler.
      return main.failed(failure);
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  private int run(List<String> arguments) {
    if (arguments.stream().anyMatch(argument -> argument.indexOf('\uFFFD') >= 0)) {
      return refuse(
          "Java could not decode an argument in this locale; run it in a UTF-8 one, as with LC_ALL=C.UTF-8");
    }
    List<String> words = new ArrayList<>(arguments);
    if (words.isEmpty() || words.get(0).equals(HELP)) {
      words.removeIf(HELP::equals);
      words.add("--help");
    }
    String first = words.get(0);
    if (!first.startsWith("-") && !commands(console.arguments()).containsKey(first)) {
      return refuseCommand(first);
    }
    return parser(first)
        .execute(
            words.stream()
                .map(word -> ATTACHED.matcher(word).replaceFirst("$1" + MASK))
                .toArray(String[]::new));
  }

  private int refuseCommand(String word) {
    List<String> known = new ArrayList<>(commands(console.arguments()).keySet());
    known.add(HELP);
    String nearest = Spelling.nearest(word, known);
    return refuse(
        "there is no command "
            + Spelling.quote(word)
            + (nearest == null
                ? "; use one of " + String.join(", ", known)
                : "; did you mean " + Spelling.quote(nearest) + "?"));
  }

  /** Every command, in the order of the help. */
  static Map<String, Supplier<Object>> commands(List<String> arguments) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommand());
    commands.put("solve", () -> new SolveCommand());
    commands.put("check", () -> new CheckCommand());
    commands.put("stress", () -> new StressCommand());
    commands.put("exposure", () -> new ExposureCommand());
    commands.put("protect", () -> new ProtectCommand());
    commands.put("assess", () -> new AssessCommand());
    commands.put("sweep", () -> SweepCommand.parser(arguments));
    commands.put("design", () -> new DesignCommand());
    commands.put("view", () -> new ViewCommand());
    commands.put("generate", () -> new GenerateCommand());
    commands.put("example", () -> new ExampleCommand());
    return commands;
  }

  private CommandLine parser(String first) {
    CommandLine parser = new CommandLine(this);
    Map<String, Supplier<Object>> commands = commands(console.arguments());
    if (commands.containsKey(first)) {
      // Reading every command's annotations would slow each start.
      commands.keySet().retainAll(List.of(first));
    }
    commands.forEach((name, command) -> parser.addSubcommand(name, command.get()));
    return configured(parser)
        .setOut(new PrintWriter(console.out(), true, console.outCharset()))
        .setErr(new PrintWriter(console.err(), true, console.errCharset()))
        .setParameterExceptionHandler((failure, unused) -> badUsage(failure))
        .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure));
  }

  /** The parsing conventions of every command. */
  static CommandLine configured(CommandLine parser) {
    return parser
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(String.class, Main::unmasked)
        .registerConverter(Path.class, value -> Path.of(unmasked(value)));
  }

  private static String unmasked(String text) {
    return text.replace(MASK, "");
  }

  /** Has a model's open reserves chosen, where no results will report on them. */
  Preparation prepared(Model model, Path file, Function<Preparer, Preparation> engine) {
    Preparation preparation;
    try (Progress progress = new Progress(console, "reserves")) {
      preparation = engine.apply(new Preparer(model, progress::show));
    }
    PreparedResults.requireSound(preparation, file + ": reserves");
    preparation.warnings().forEach(warning -> console().warn(file + ": " + warning));
    return preparation;
  }

  Console console() {
    return console;
  }

  private int badUsage(ParameterException failure) {
    refuse(unmasked(String.valueOf(failure.getMessage())));
    UnmatchedArgumentException.printSuggestions(failure, console.err());
    console
        .err()
        .println("See " + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help");
    return BAD_INPUT;
  }

  private int refuse(String message) {
    return refuse(List.of(new Problem("", message)));
  }

  private int refuse(List<Problem> problems) {
    problems.forEach(problem -> console.error(problem.toString()));
    if (console.arguments().contains("--json") || console.arguments().contains("--json=true")) {
      try {
        JsonOutput.write(
            new Fields().put("format", ResultFolder.FORMAT).put("faults", problems), console.out());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return BAD_INPUT;
  }

  private int failed(Throwable failure) {
    // Work on other threads hands its failure back wrapped.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ModelException bad) {
        return refuse(bad.problems());
      }
      if (cause instanceof UncheckedIOException io && io.getCause() != null) {
        console.error(
            "cannot write the results: "
                + ResultFolder.reason(io.getCause())
                + ". Free some space, or choose another --out");
        return FAILED;
      }
      if (cause instanceof SolverUnavailableException
          || cause instanceof NotReplacedException
          || cause instanceof CancellationException) {
        console.error(String.valueOf(cause.getMessage()));
        return FAILED;
      }
      if (cause instanceof OutOfMemoryError) {
        return outOfMemory(console);
      }
    }
    console.error(
        "this is a fault in Equichain, not in your model; please report it with the lines below");
    if (failure instanceof Error) {
      // A stack overflow's trace has a thousand lines, and the first few say as much.
      console.tell(failure.toString());
      Arrays.stream(failure.getStackTrace())
          .limit(FRAMES_SHOWN)
          .forEach(frame -> console.tell("  in " + frame));
    } else {
      failure.printStackTrace(console.err());
    }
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
