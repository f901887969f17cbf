package equichain.cli;

import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.results.Fields;
import equichain.results.JsonOutput;
import equichain.results.Release;
import equichain.results.ResultFolder;
import equichain.results.ResultWorkbook;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.results.page.HtmlReport;
import equichain.results.prepare.PreparedResults;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/**
 * What all commands with results share: read the model, compute, write the folder, tell the user.
 */
@SuppressWarnings("NullAway.Init") // Picocli fills in the parent and the specification.
abstract class ResultCommand implements Callable<Integer> {
  @ParentCommand Main main;
  @Spec CommandSpec spec;
  @Mixin ModelOptions modelOptions = new ModelOptions();

  @Option(
      names = "--json",
      description =
          "Print result.json, or the faults of a bad input, and nothing else, on standard output.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: a new one under output/.")
  @Nullable Path out;

  @Option(names = "--force", description = "Write over the results in a folder that holds files.")
  boolean force;

  @Option(names = "--no-report", description = "Do not write report.html.")
  boolean noReport;

  @Option(names = "--xlsx", description = "Also write the summary and all tables as results.xlsx.")
  boolean xlsx;

  /** The command's work, if a sweep can repeat it. A command that has none overrides compute. */
  @Nullable Job job() {
    return null;
  }

  Results compute(ModelFile file, Model model, Job.Context context) {
    return Objects.requireNonNull(job(), "neither a job nor its own compute")
        .compute(model, context);
  }

  /** Whether a model's open reserves are chosen before the command's own work. */
  boolean prepares() {
    return true;
  }

  private Results prepareAndCompute(ModelFile file, Model model, Job.Context context) {
    Job job = job();
    if (!prepares() || !model.hasOpenReserves()) {
      if (prepares() && model.learns() && (job == null || !job.letsLearn())) {
        context.warn().accept(PreparedResults.KEEPS_RESERVES);
      }
      return compute(file, model, context);
    }
    Function<Model, Results> work = holding -> compute(file, holding, context);
    return job == null
        ? Job.preparedBySolver(model, context, work)
        : job.prepared(model, context, work);
  }

  ModelFile read() {
    return modelOptions.read(main.console());
  }

  /** Whether the folder may hold files already. */
  boolean reusesFolder() {
    return force;
  }

  /** Whether there is a folder even without {@code --out}. */
  boolean alwaysWrites() {
    return true;
  }

  @Override
  public final Integer call() throws IOException {
    long began = System.nanoTime();
    ModelFile file = read();
    Model model = file.model();
    try (ResultFolder folder = out != null || xlsx || alwaysWrites() ? openFolder(model) : null) {
      return run(file, folder, began);
    }
  }

  private int run(ModelFile file, @Nullable ResultFolder folder, long began) throws IOException {
    Console console = main.console();
    Model model = file.model();
    long read = System.nanoTime();
    if (xlsx && folder != null) {
      folder.requireReplaceable(ResultWorkbook.FILE);
    }
    Results results;
    try (Progress progress = new Progress(console, spec.name())) {
      results =
          prepareAndCompute(
              file,
              model,
              new Job.Context(
                  folder,
                  Runtime.getRuntime().availableProcessors(),
                  progress::show,
                  console::warn,
                  !noReport,
                  modelOptions.path,
                  modelOptions.changes));
    }
    List<String> warnings = results.warnings();
    long computed = System.nanoTime();
    Fields result = ResultFolder.result(spec.name(), results.fields());
    if (folder != null) {
      ResultFiles.write(
          folder,
          result,
          results,
          noReport ? null : () -> new HtmlReport(spec.name(), model, results, warnings));
      if (xlsx) {
        List<String> lines = new ArrayList<>(summary(model, results, null).lines().toList());
        lines.add("");
        results.faults().forEach(fault -> lines.add("error: " + fault));
        Stream.concat(file.warnings().stream(), warnings.stream())
            .forEach(warning -> lines.add("warning: " + warning));
        ResultWorkbook.write(folder, lines, result).forEach(console::warn);
      }
      Fields seconds =
          new Fields()
              .put("read", (read - began) / 1e9)
              .put("compute", (computed - read) / 1e9)
              .put("write", (System.nanoTime() - computed) / 1e9);
      folder.finish(
          new Fields()
              .put("version", Release.VERSION)
              .put("command", console.arguments())
              .put("seconds", seconds));
    }
    if (json) {
      JsonOutput.write(result, console.out());
    } else {
      console.print(summary(model, results, folder));
    }
    warnings.forEach(console::warn);
    results.faults().forEach(console::error);
    return results.faults().isEmpty() ? Main.DONE : Main.UNSOUND;
  }

  private ResultFolder openFolder(Model model) {
    String stem = modelOptions.path.toFile().getName().replaceFirst("\\.[^.]*$", "");
    String time =
        DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
            .format(LocalDateTime.now(ZoneId.systemDefault()));
    ResultFolder folder =
        out == null
            ? ResultFolder.fresh(Path.of("output"), stem + "-" + spec.name() + "-" + time)
            : ResultFolder.open(out, reusesFolder());
    folder.describes(modelOptions.path, model);
    folder.protect(modelOptions::inputs);
    return folder;
  }

  private String summary(Model model, Results results, @Nullable ResultFolder folder) {
    Summary summary =
        new Summary().say(model.name() == null ? modelOptions.path.toString() : model.name());
    String legend = new UnitWords(model.units()).legend();
    if (!legend.isEmpty()) {
      summary.say(legend);
    }
    results.summarize(summary.gap());
    if (folder != null) {
      summary.gap().line("Results are in " + folder.path());
    }
    return summary.toString();
  }
}
