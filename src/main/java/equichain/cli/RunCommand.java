package equichain.cli;

import equichain.accounts.Yardstick;
import equichain.agents.Population;
import equichain.model.Model;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.run.RunRecording;
import equichain.results.run.RunResults;
import equichain.results.run.RunTables;
import equichain.results.run.Story;
import equichain.study.Run;
import equichain.study.Starts;
import java.util.Optional;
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
    public Results compute(Model given, Context context) {
      Model model = down.applyTo(given, context);
      boolean isClosure = !down.names.isEmpty();
      Population.requireFit(model);
      Run run = Run.of(model).replication(replication).measureBy(yardstick);
      if (atMeans) {
        run.atMeans();
      }
      Optional.ofNullable(owner).ifPresent(run::owner);
      Starts explored = starts == null ? null : Starts.explore(model, starts);
      ResultFolder folder = context.folder();
      if (folder == null) {
        return new RunResults(
            model, run.onOneThread().execute(), explored, owner, isClosure, new Story(), null);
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
        RunRecording recording = context.withPage() ? new RunRecording() : null;
        if (recording != null) {
          run.observe(recording);
          if (!noTrace) {
            run.onRound(recording::trace);
          }
        }
        return new RunResults(model, run.execute(), explored, owner, isClosure, story, recording);
      }
    }
  }

  @Override
  Job job() {
    return options;
  }
}
