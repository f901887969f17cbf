package equichain.cli;

import equichain.assess.Assess;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.results.Results;
import equichain.results.assess.AssessResults;
import equichain.study.Workers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "assess",
    description =
        "Rank firms, links and resources by what losing each costs, and give resilience indicators.",
    footer = "%nExample:%n  equichain assess configs/critical-needs-1.json")
final class AssessCommand extends ResultCommand {
  @Mixin Options options = new Options();

  static final class Options implements Job {
    @Option(
        names = "--level",
        paramLabel = "Q",
        description = "The quantile of random costs for the stressed performance. Default: 0.95.")
    @Nullable Double level;

    @Option(
        names = "--weight",
        paramLabel = "E",
        description =
            "The weight on robustness (default 0.5), and on cost in the critical-needs indicator (default 0.2).")
    @Nullable Double weight;

    @Option(
        names = "--no-ranking",
        description =
            "Skip the ranking, which solves up to once for each firm, link and resource in use.")
    boolean noRanking;

    @Option(
        names = "--owner",
        paramLabel = "NAME",
        description = "Rank by the profit that this owner loses, and not by the loss of surplus.")
    @Nullable String owner;

    @Override
    public Results compute(Model model, Context context) {
      Assess assess = Assess.of(model).on(new Workers(context.threads(), context.progress()));
      Optional.ofNullable(level).ifPresent(assess::level);
      Optional.ofNullable(weight).ifPresent(assess::weight);
      if (owner != null) {
        if (noRanking) {
          throw new ModelException(
              "--owner", "this orders the ranking, which --no-ranking skips; give only one");
        }
        assess.owner(owner);
      }
      if (noRanking) {
        assess.withoutRanking();
      }
      return new AssessResults(model, assess.execute());
    }
  }

  @Override
  Job job() {
    return options;
  }
}
