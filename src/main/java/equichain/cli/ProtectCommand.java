package equichain.cli;

import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.protect.Objective;
import equichain.protect.Protect;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.page.HtmlReport;
import equichain.results.protect.ProtectResults;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "protect",
    description = "Choose among the model's remedies, or propose some: what should we buy?",
    footer = "%nExample:%n  equichain protect configs/remedies.json --budget 500")
final class ProtectCommand extends ResumableCommand {
  private static final String JOURNALS = "journals";

  @Mixin Options options = new Options();

  @Mixin SparkOption spark = new SparkOption();

  static final class Options implements Job {
    @Option(
        names = "--budget",
        paramLabel = "B",
        description = "The most that the remedies may cost a period. Default: no limit.")
    @Nullable Double budget;

    @Option(
        names = "--replications",
        paramLabel = "N",
        description =
            "How many runs to choose on, and as many fresh ones to value on. Default: 200.")
    @Nullable Integer replications;

    @Option(
        names = "--objective",
        paramLabel = "mean|cvar",
        description = "Make the most of the mean run, or of the worst runs. Default: mean.")
    @Nullable Objective objective;

    @Option(
        names = "--level",
        paramLabel = "L",
        description = "The level of the CVaR. Default: 0.95, for the worst 5%% of runs.")
    @Nullable Double level;

    @Option(
        names = "--owner",
        paramLabel = "NAME",
        description = "Count this owner's profit in place of the surplus.")
    @Nullable String owner;

    @Option(
        names = "--exact-up-to",
        paramLabel = "SETS",
        description =
            "Try every set within the budget if they are at most so many, and otherwise search. Default: 256.")
    @Nullable Integer exactUpTo;

    @Option(
        names = "--check-every",
        paramLabel = "N",
        description = "Cross-check one of the chosen set's replications in N. Default: 200.")
    @Nullable Integer checkEvery;

    Protect protect(Model model, Context context) {
      Protect protect = Protect.of(model).onProgress(context.progress());
      Optional.ofNullable(budget).ifPresent(protect::budget);
      Optional.ofNullable(replications).ifPresent(protect::replications);
      Optional.ofNullable(objective).ifPresent(protect::objective);
      Optional.ofNullable(level).ifPresent(protect::level);
      Optional.ofNullable(owner).ifPresent(protect::owner);
      Optional.ofNullable(exactUpTo).ifPresent(protect::exactUpTo);
      Optional.ofNullable(checkEvery).ifPresent(protect::checkEvery);
      return protect.threads(context.threads());
    }

    @Override
    public Results compute(Model model, Context context) {
      return new ProtectResults(protect(model, context).execute());
    }
  }

  @Override
  Results compute(ModelFile file, Model model, Job.Context context) {
    file.checkRemedies();
    ResultFolder folder = Objects.requireNonNull(context.folder());
    Protect protect = options.protect(model, context);
    protect.threads(threads.count(context));
    if (spark.given) {
      protect.onSpark();
    }
    // A name that is taken by an input is refused now, and not after hours of work.
    List<String> later = new ArrayList<>(ProtectResults.filesFor(model));
    later.addAll(List.of(ResultFolder.RESULT, ResultFolder.MANIFEST, HtmlReport.FILE));
    later.forEach(folder::requireReplaceable);
    Path journals = folder.path().resolve(JOURNALS);
    if (Files.isRegularFile(journals)) {
      throw new ModelException(
          journals.toString(), "is a file, and the journals need its name; choose another --out");
    }
    if (resume) {
      requireResumable(Files.exists(journals), JOURNALS, "search for remedies", folder);
      protect.resume(journals);
    } else {
      protect.journals(journals);
    }
    return resumably(folder, () -> new ProtectResults(protect.execute()));
  }

  @Override
  Job job() {
    return options;
  }
}
