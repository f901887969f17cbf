package equichain.cli;

import equichain.accounts.Yardstick;
import equichain.agents.Population;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.report.History;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.RunResults;
import equichain.results.RunTables;
import equichain.results.Story;
import equichain.study.Run;
import equichain.study.Starts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Let the agents trade through the disruptions, and check where they settle.",
    footer = "%nExample:%n  equichain run configs/appliances.json --set simulation.seed=7")
final class RunCommand extends ResultCommand {
  @Mixin Options options = new Options();
  private @Nullable History history;

  static final class Options implements Job {
    @Option(
        names = "--replication",
        paramLabel = "K",
        description = "Take the random draws of replication K of a stress test. Default: 0.")
    long replication;

    @Option(
        names = "--starts",
        paramLabel = "N",
        description =
            "Also play the opening from N random starts, and list the equilibria reached.")
    @Nullable Integer starts;

    @Option(
        names = "--link-periods",
        description = "Also write every link's flow and price in every period.")
    boolean linkPeriods;

    @Option(names = "--no-trace", description = "Do not measure the rounds for trace.csv.")
    boolean noTrace;

    @Option(
        names = "--owner",
        paramLabel = "NAME",
        description = "Lead with this owner's profit, and rank events by it, in place of the loss.")
    @Nullable String owner;

    @Option(names = "--at-means", description = "Book every period at mean costs and demand.")
    boolean atMeans;

    @Mixin DownOptions down = new DownOptions();

    private Yardstick yardstick = Yardstick.OWN;

    @Override
    public void compareWith(Model first) {
      yardstick = Job.yardstickOf(first, replication);
    }

    @Override
    public Results compute(Model model, Context context) {
      return compute(down.applyTo(model, context, warning -> {}), context, null);
    }

    Results compute(Model model, Context context, @Nullable History history) {
      Population.requireFit(model);
      Run run = Run.of(model).replication(replication).measureBy(yardstick);
      if (atMeans) {
        run.atMeans();
      }
      if (owner != null) {
        run.owner(owner);
      }
      Starts explored = starts == null ? null : Starts.explore(model, starts);
      ResultFolder folder = context.folder();
      if (folder == null) {
        return new RunResults(model, run.onOneThread().execute(), explored, owner);
      }
      long periods = model.periods();
      try (RunTables tables = new RunTables(folder, linkPeriods, !noTrace, model.isInTime())) {
        Story story = new Story();
        run.observe(tables)
            .observe(story)
            .onPeriod(totals -> context.progress().accept(totals.period() + 1L, periods));
        if (!noTrace) {
          run.onRound(tables::trace);
        }
        if (history != null) {
          run.observe(history);
          if (!noTrace) {
            run.onRound(history::trace);
          }
        }
        return new RunResults(model, run.execute(), explored, owner, story);
      }
    }
  }

  @Override
  Results compute(ModelFile file, Model model, Job.Context context) {
    history = noReport ? null : new History();
    return options.compute(
        options.down.applyTo(model, context, main.console()::warn), context, history);
  }

  @Override
  @Nullable History history() {
    return history;
  }
}
