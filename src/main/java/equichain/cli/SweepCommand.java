package equichain.cli;

import equichain.io.ModelFile;
import equichain.model.Assignment;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.results.Results;
import equichain.results.sweep.SweepResults;
import equichain.results.sweep.SweepResults.Found;
import equichain.study.Workers;
import equichain.sweep.Axis;
import equichain.sweep.Sweep;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description =
        "Run another command at every point of a grid. That command's own options apply too.",
    footer =
        "%nExample:%n  equichain sweep configs/robust-1.json --vary 'firms.*.robust.radius=0:5:11'")
final class SweepCommand extends ResultCommand {
  private static final String DEFAULT = "solve";

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "PATH=VALUES",
      description = "FROM:TO:COUNT, with both ends, or a,b,c. Repeat it for a grid.")
  List<String> vary = new ArrayList<>();

  @Option(
      names = "--of",
      paramLabel = "COMMAND",
      completionCandidates = Repeatable.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: " + DEFAULT + ".")
  String of = DEFAULT;

  private final @Nullable Job swept;

  private SweepCommand(@Nullable Job swept) {
    this.swept = swept;
  }

  /** The command, with the options of the one that these arguments sweep. */
  static CommandLine parser(List<String> arguments) {
    String swept = DEFAULT;
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).startsWith("--of=")) {
        swept = arguments.get(i).substring("--of=".length());
      } else if (arguments.get(i).equals("--of") && i + 1 < arguments.size()) {
        swept = arguments.get(i + 1);
      }
    }
    Job job = jobOf(swept);
    CommandLine parser = new CommandLine(new SweepCommand(job));
    return job == null ? parser : parser.addMixin(swept, job);
  }

  @Override
  Results compute(ModelFile file, Model model, Job.Context context) {

    if (swept == null) {
      throw new ModelException(
          "--of " + of, "a sweep runs one of " + String.join(", ", new Repeatable()));
    }
    List<Axis> axes =
        vary.stream()
            .map(text -> Assignment.of("--vary", text))
            .map(given -> Axis.parse(given.path(), given.value()))
            .toList();
    Sweep sweep = new Sweep(file, axes);
    swept.compareWith(model);
    List<Sweep.Point<Found>> points =
        sweep.execute(
            (point, changes) ->
                Found.in(
                    swept.compute(point, context.atPoint(changes)),
                    SweepResults.roundsToKeep(axes)),
            new Workers(context.threads(), context.progress()));
    if (points.stream().allMatch(point -> point.result() == null)) {
      throw new ModelException(
          "--vary", "no point could be run. The first: " + points.get(0).error());
    }
    return new SweepResults(of, axes, points);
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
