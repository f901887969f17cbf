package equichain.cli;

import equichain.exposure.Exposure;
import equichain.exposure.ExposureResult;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.results.Results;
import equichain.results.exposure.ExposureResults;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "exposure",
    description =
        "Close each firm and resource in turn, and give its loss and how long that can be survived.",
    footer = "%nExample:%n  equichain exposure configs/ebikes.json --worst 2")
final class ExposureCommand extends ResultCommand {
  @Mixin Options options = new Options();

  @Mixin ThreadsOption threads = new ThreadsOption();

  static final class Options implements Job {
    @Option(
        names = "--for",
        paramLabel = "N",
        description = "The periods of a closure, for what has no timeToRecover. Default: 10.")
    @Nullable Integer periods;

    @Option(
        names = "--at",
        paramLabel = "T",
        description =
            "With seasons: the period that closures start in. Default: the worst for each.")
    @Nullable Integer start;

    @Option(names = "--links", description = "Also close each link.")
    boolean links;

    @Option(names = "--tags", description = "Also close, for each tag, all that has it.")
    boolean tags;

    @Option(
        names = "--only",
        paramLabel = "ID[,ID]",
        description = "Close just these firms, links, resources or tags.")
    List<String> only = new ArrayList<>();

    @Option(
        names = "--worst",
        paramLabel = "K",
        description = "Also find which K of them hurt most when they close at once.")
    @Nullable Integer worst;

    @Option(
        names = "--owner",
        paramLabel = "NAME",
        description = "Rank by the profit that this owner loses, and not by the loss of surplus.")
    @Nullable String owner;

    @Option(
        names = "--checks",
        paramLabel = "N",
        description = "The closures that the agents replay, besides the worst set. Default: 4.")
    @Nullable Integer checks;

    @Override
    public Results compute(Model model, Context context) {
      return compute(model, context, context.threads(), true);
    }

    @Override
    public Results computeHeadlines(Model model, Context context, boolean crossChecked) {
      return compute(model, context, context.threads(), crossChecked);
    }

    Results compute(Model model, Context context, int threads, boolean crossChecked) {
      ExposureResult result =
          DownOptions.namingOptions(
              () ->
                  asked(model, crossChecked)
                      .threads(threads)
                      .onProgress(context.progress())
                      .execute());
      return new ExposureResults(model, result, context.file().toString(), context.changes());
    }

    private Exposure asked(Model model, boolean crossChecked) {
      Exposure exposure = Exposure.of(model);
      if (!crossChecked) {
        exposure.checks(0);
      }
      Optional.ofNullable(periods).ifPresent(exposure::lasting);
      Optional.ofNullable(start).ifPresent(exposure::at);
      if (links) {
        exposure.withLinks();
      }
      if (tags) {
        exposure.withTags();
      }
      if (!only.isEmpty()) {
        exposure.only(only.toArray(String[]::new));
      }
      Optional.ofNullable(worst).ifPresent(exposure::worst);
      Optional.ofNullable(owner).ifPresent(exposure::owner);
      Optional.ofNullable(checks).ifPresent(exposure::checks);
      return exposure;
    }
  }

  @Override
  Results compute(ModelFile file, Model model, Job.Context context) {
    return options.compute(model, context, threads.count(context), true);
  }

  @Override
  Job job() {
    return options;
  }
}
