package equichain.cli;

import equichain.io.ModelFile;
import equichain.model.Assignment;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Spelling;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.sweep.ExperimentRuns;
import equichain.results.sweep.SampleResults;
import equichain.results.sweep.SweepResults;
import equichain.results.sweep.SweepResults.Found;
import equichain.results.sweep.TornadoResults;
import equichain.study.Workers;
import equichain.sweep.Axis;
import equichain.sweep.Experiment;
import equichain.sweep.InputRange;
import equichain.sweep.Sampling;
import equichain.sweep.Sweep;
import equichain.sweep.SweepJournal;
import equichain.sweep.Tornado;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description =
        "Run another command over a grid, or find which inputs matter. That command's own options apply too.",
    footer =
        "%nExamples:%n  equichain sweep configs/robust-1.json --vary 'firms.*.robust.radius=0:5:11'"
            + "%n  equichain sweep configs/company.xlsx --of exposure --tornado 20%%")
final class SweepCommand extends ResumableCommand {
  @Option(
      names = "--vary",
      paramLabel = "PATH=VALUES",
      description =
          "FROM:TO:COUNT, with both ends, or a,b,c. Repeat it for a grid. For --samples it is PATH=LOW..HIGH, and for --tornado also PATH alone.")
  List<String> vary = new ArrayList<>();

  @Option(
      names = "--of",
      paramLabel = "COMMAND",
      completionCandidates = Repeatable.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: solve, or run for --tornado.")
  String of;

  @Option(
      names = "--tornado",
      paramLabel = "PERCENT",
      description =
          "Move each input in doubt, or each that --vary names, down and up by so much, as in 20%%, and rank them.")
  @Nullable String tornado;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description =
          "Draw the inputs of --vary together, for Sobol's indices. A sample takes two runs, and one for each input.")
  @Nullable Long samples;

  private final @Nullable Job swept;

  private SweepCommand(String of, @Nullable Job swept) {
    this.of = of;
    this.swept = swept;
  }

  /** The command, with the options of the one that these arguments sweep. */
  static CommandLine parser(List<String> arguments) {
    // A tornado ranks by the loss, which solve does not have.
    String swept =
        arguments.stream().anyMatch(word -> word.matches("--tornado(=.*)?")) ? "run" : "solve";
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).startsWith("--of=")) {
        swept = arguments.get(i).substring("--of=".length());
      } else if (arguments.get(i).equals("--of") && i + 1 < arguments.size()) {
        swept = arguments.get(i + 1);
      }
    }
    Job job = jobOf(swept);
    CommandLine parser = new CommandLine(new SweepCommand(swept, job));
    return job == null ? parser : parser.addMixin(swept, job);
  }

  @Override
  boolean prepares() {
    return false;
  }

  @Override
  Results compute(ModelFile file, Model model, Job.Context context) {
    if (threads.count(context) < 1) {
      throw new ModelException("--threads", "must be at least 1, but is " + threads.count(context));
    }
    if (tornado != null && samples != null) {
      throw new ModelException("--samples", "cannot go with --tornado; give one of the two");
    }
    if (tornado != null) {
      double share = shareIn(tornado);
      Tornado design = new Tornado(file, share, vary);
      return withJournal(
          file, context, runs -> new TornadoResults(of, model, share, design.execute(runs)));
    }
    List<Assignment> varied = vary.stream().map(text -> Assignment.of("--vary", text)).toList();
    if (samples != null) {
      Sampling design =
          new Sampling(
              file, varied.stream().map(one -> InputRange.parse(file, one)).toList(), samples);
      return withJournal(file, context, runs -> SampleResults.of(of, model, design.execute(runs)));
    }
    return grid(file, varied, context);
  }

  private Job swept() {
    if (swept == null) {
      throw new ModelException(
          "--of " + of, "a sweep runs one of " + String.join(", ", new Repeatable()));
    }
    return swept;
  }

  private static double shareIn(String percentage) {
    double percent =
        percentage.matches("\\d+(\\.\\d+)?\\s*%")
            ? Double.parseDouble(percentage.replace("%", ""))
            : 0;
    if (percent <= 0 || percent > 100) {
      throw new ModelException(
          "--tornado",
          "is "
              + Spelling.quote(percentage)
              + ", but must be a percentage above 0 and up to 100, as in 20%");
    }
    return percent / 100;
  }

  private Results grid(ModelFile file, List<Assignment> varied, Job.Context context) {
    if (varied.isEmpty()) {
      throw new ModelException("--vary", "is missing; give --vary PATH=VALUES, or --tornado 20%");
    }
    if (resume) {
      throw new ModelException(
          "--resume", "is for --tornado and --samples; a grid keeps no journal");
    }
    for (Assignment given : varied) {
      if (InputRange.isOne(given.value())) {
        throw new ModelException(
            given.path(),
            "LOW..HIGH is a range to draw from; add --samples N, or write FROM:TO:COUNT for a grid");
      }
    }
    List<Axis> axes = varied.stream().map(one -> Axis.parse(one.path(), one.value())).toList();
    Sweep sweep = new Sweep(file, axes);
    swept().compareWith(file.model());
    List<Sweep.Point<Found>> points =
        sweep.execute(
            (point, changes) ->
                Found.in(
                    prepared(point, context.atPoint(changes), swept()::compute),
                    SweepResults.roundsToKeep(axes)),
            new Workers(threads.count(context), context.progress()));
    if (points.stream().allMatch(point -> point.result() == null)) {
      throw new ModelException(
          "--vary", "no point could be run. The first: " + points.get(0).error());
    }
    return new SweepResults(of, axes, points);
  }

  private Results withJournal(
      ModelFile file, Job.Context context, Function<Experiment, Results> design) {
    Job job = swept();
    ResultFolder folder = Objects.requireNonNull(context.folder());
    Path path = folder.fileInPlace(SweepJournal.FILE);
    try (SweepJournal journal = new SweepJournal(path, file.model(), sweptInWords())) {
      if (resume) {
        requireResumable(Files.exists(path), SweepJournal.FILE, "sweep", folder);
        journal.resume();
      }
      job.compareWith(file.model());
      Experiment experiment =
          new Experiment(
              file,
              (point, changes, crossChecked) ->
                  ExperimentRuns.figuresOf(
                      prepared(
                          point,
                          context.atPoint(changes),
                          (holding, own) -> job.computeHeadlines(holding, own, crossChecked))),
              journal,
              threads.count(context),
              context.progress());
      return resumably(folder, () -> design.apply(experiment));
    }
  }

  /**
   * The swept command with the options that were given, in an order that typing does not change.
   */
  private String sweptInWords() {
    return of
        + Objects.requireNonNull(spec.mixins().get(of)).options().stream()
            .filter(spec.commandLine().getParseResult()::hasMatchedOption)
            .map(
                option ->
                    " " + option.longestName() + "=" + String.join(",", option.stringValues()))
            .sorted()
            .collect(Collectors.joining());
  }

  private Results prepared(
      Model point, Job.Context context, BiFunction<Model, Job.Context, Results> work) {
    return point.hasOpenReserves()
        ? swept().prepared(point, context, holding -> work.apply(holding, context))
        : work.apply(point, context);
  }

  /** Null if there is no such command, or a sweep cannot repeat it. */
  private static @Nullable Job jobOf(String name) {
    Supplier<Object> command = name.equals("sweep") ? null : Main.commands(List.of()).get(name);
    return command != null && command.get() instanceof ResultCommand found ? found.job() : null;
  }

  /** The names of the commands that a sweep can repeat. */
  static final class Repeatable implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Main.commands(List.of()).keySet().stream()
          .filter(name -> jobOf(name) != null)
          .iterator();
    }
  }
}
