package equichain.cli;

import static equichain.results.ResultFolder.JOURNAL;

import equichain.accounts.Yardstick;
import equichain.io.ModelFile;
import equichain.model.Disruption;
import equichain.model.Model;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.page.HtmlReport;
import equichain.results.prepare.PreparedResults;
import equichain.results.stress.StressResults;
import equichain.results.stress.StressRows;
import equichain.results.stress.StressSource;
import equichain.stress.Stress;
import equichain.study.Preparer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "stress",
    description = "Run many random disruption streams: how bad can it get, and does a remedy pay?",
    footer = "%nExample:%n  equichain stress configs/appliances.json --replications 500")
final class StressCommand extends ResumableCommand {

  @Mixin Options options = new Options();

  @Mixin SparkOption spark = new SparkOption();

  @Parameters(
      index = "1..*",
      paramLabel = "ALTERNATIVE",
      description = "More model files, which meet the same disasters and are compared with MODEL.")
  List<Path> alternatives = new ArrayList<>();

  static final class Options implements Job {
    @Option(
        names = "--replications",
        paramLabel = "N",
        description = "How many to run. Default: 1000; with --precision, at most 100000.")
    @Nullable Integer replications;

    @Option(
        names = "--precision",
        paramLabel = "WIDTH",
        description = "Stop once the 95%% interval for service is this narrow, from end to end.")
    @Nullable Double precision;

    @Option(
        names = "--level",
        paramLabel = "L",
        description = "The level of the value at risk and the CVaR. Default: 0.95.")
    @Nullable Double level;

    @Option(
        names = "--worst",
        paramLabel = "N",
        description = "How many of the worst replications to list. Default: 5.")
    @Nullable Integer worst;

    @Option(
        names = "--check-every",
        paramLabel = "N",
        description =
            "Cross-check one replication in N, besides the worst. Default: 20, or 200 if the solver plays.")
    @Nullable Integer checkEvery;

    @Option(
        names = "--threshold",
        paramLabel = "SERVICE",
        description =
            "The share of the usual service that the time to survive is about. Default: 0.95.")
    @Nullable Double threshold;

    @Option(names = "--no-survival", description = "Leave out the firms' times to survive.")
    boolean noSurvival;

    @Option(
        names = "--owner",
        paramLabel = "NAME",
        description = "Lead with this owner's profit, and rank replications by its loss.")
    @Nullable String owner;

    private Yardstick yardstick = Yardstick.OWN;

    @Override
    public void compareWith(Model first) {
      yardstick = Job.yardstickOf(first, 0);
    }

    Stress stress(Model model, Context context) {
      Stress stress = Stress.of(model).threads(context.threads()).onProgress(context.progress());
      stress.measureBy(yardstick);
      Optional.ofNullable(owner).ifPresent(stress::owner);
      Optional.ofNullable(replications).ifPresent(stress::replications);
      Optional.ofNullable(precision).ifPresent(stress::precision);
      Optional.ofNullable(level).ifPresent(stress::level);
      Optional.ofNullable(worst).ifPresent(stress::worst);
      Optional.ofNullable(checkEvery).ifPresent(stress::checkEvery);
      Optional.ofNullable(threshold).ifPresent(stress::threshold);
      return noSurvival ? stress.withoutSurvival() : stress;
    }

    @Override
    public Results compute(Model model, Context context) {
      return results(stress(model, context), context);
    }

    @Override
    public Results computeHeadlines(Model model, Context context, boolean crossChecked) {
      Stress stress = stress(model, context).withoutSurvival();
      return results(crossChecked ? stress : stress.worst(0), context);
    }

    private Results results(Stress stress, Context context) {
      return new StressResults(
          stress.execute(),
          List.of(
              new StressSource(
                  context.file().toFile().getName(), context.file().toString(), context.changes())),
          owner);
    }
  }

  @Override
  Results compute(ModelFile file, Model model, Job.Context context) {
    ResultFolder folder = Objects.requireNonNull(context.folder());
    Stress stress = options.stress(model, context);
    for (Path path : alternatives) {
      Model alternative = modelOptions.read(path, main.console()).model();
      folder.describes(path, alternative);
      stress.against(
          alternative.hasOpenReserves()
              ? main.prepared(alternative, path, Preparer::bySolver).model()
              : alternative);
      if (alternative.learns() && !model.learns()) {
        context.warn().accept(path + ": " + PreparedResults.KEEPS_RESERVES);
      }
      warnOfOtherDraws(model, alternative, path);
    }
    stress.threads(threads.count(context));
    if (spark.given) {
      stress.onSpark();
    }
    List<String> later = laterFiles();
    later.forEach(folder::requireReplaceable);
    stress.beforeWriting(() -> folder.removeEarlierResults(later));
    Path journal = folder.fileInPlace(JOURNAL);
    if (resume) {
      requireResumable(Files.exists(journal), JOURNAL, "stress test", folder);
      stress.resume(journal).onNotice(main.console()::warn);
    } else {
      stress.journal(journal);
    }
    List<StressSource> sources = sources();
    return resumably(
        folder,
        () -> {
          try (StressRows rows = new StressRows(folder, sources, stress.measures())) {
            return new StressResults(stress.onReplication(rows).execute(), sources, options.owner);
          }
        });
  }

  /** What is written at the end. The journal changes before that, so they are checked first. */
  private List<String> laterFiles() {
    List<String> names = new ArrayList<>(List.of(ResultFolder.RESULT, ResultFolder.MANIFEST));
    names.addAll(StressResults.filesFor(!alternatives.isEmpty(), !options.noSurvival));
    if (!noReport) {
      names.add(HtmlReport.FILE);
    }
    return names;
  }

  private void warnOfOtherDraws(Model first, Model alternative, Path path) {
    long seed = first.simulation().seed();
    if (alternative.simulation().seed() != seed) {
      main.console()
          .warn(path + " takes the first model's seed, " + seed + ", to meet its disasters");
    }
    List<String> these = disruptionIds(first);
    List<String> those = disruptionIds(alternative);
    List<String> unshared =
        Stream.concat(these.stream(), those.stream())
            .filter(id -> !these.contains(id) || !those.contains(id))
            .toList();
    if (!unshared.isEmpty()) {
      main.console()
          .warn(
              path
                  + " meets the first model's disasters only where their ids are the same, and these"
                  + " are in one of the two alone: "
                  + String.join(", ", unshared));
    }
  }

  private static List<String> disruptionIds(Model model) {
    return model.effectiveDisruptions().stream().map(Disruption::id).toList();
  }

  /** Models go by their files' names, or where those are alike, by their places too. */
  private List<StressSource> sources() {
    List<Path> paths = new ArrayList<>(alternatives);
    paths.add(0, modelOptions.path);
    boolean distinct = paths.stream().map(Path::getFileName).distinct().count() == paths.size();
    List<StressSource> sources = new ArrayList<>();
    for (Path path : paths) {
      String name = distinct ? path.toFile().getName() : (sources.size() + 1) + ": " + path;
      sources.add(new StressSource(name, path.toString(), modelOptions.changes));
    }
    return sources;
  }

  @Override
  Job job() {
    return options;
  }
}
