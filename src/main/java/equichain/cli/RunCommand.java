package equichain.cli;

import equichain.accounts.Yardstick;
import equichain.agents.Population;
import equichain.economy.Network;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.prepare.PreparedResults;
import equichain.results.run.OpeningDynamics;
import equichain.results.run.PathTable;
import equichain.results.run.RunRecording;
import equichain.results.run.RunResults;
import equichain.results.run.RunTables;
import equichain.results.run.Story;
import equichain.study.Followed;
import equichain.study.OpeningWatch;
import equichain.study.Preparation;
import equichain.study.Preparer;
import equichain.study.ReserveStarts;
import equichain.study.Run;
import equichain.study.Starts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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

    @Option(
        names = "--follow",
        paramLabel = "IDS",
        split = ",",
        description =
            "Write these agents' quantities and prices in every round, and draw them. Separate ids with commas.")
    List<String> follow = new ArrayList<>();

    @Option(
        names = "--stability",
        description = "Find the stability and the long-run behaviour even of a large model.")
    boolean stability;

    @Option(
        names = "--allow-unsettled",
        description = "Count cycles and chaos as results, and exit with 0.")
    boolean allowUnsettled;

    @Mixin DownOptions down = new DownOptions();

    private Yardstick yardstick = Yardstick.OWN;

    @Override
    public void compareWith(Model first) {
      yardstick = Job.yardstickOf(first, replication);
    }

    @Override
    public boolean letsLearn() {
      return down.names.isEmpty();
    }

    @Override
    public Results prepared(Model model, Context context, Function<Model, Results> work) {
      Preparation preparation = new Preparer(model, context.progress()).asInARun();
      return new PreparedResults(
          preparation,
          starts == null ? null : ReserveStarts.explore(model, starts),
          letsLearn(),
          work.apply(preparation.model()));
    }

    @Override
    public Results compute(Model given, Context context) {
      return compute(given, context, true);
    }

    /** As in a stress test, the solver plays a model in time, since it is much quicker. */
    @Override
    public Results computeHeadlines(Model model, Context context, boolean crossChecked) {
      Settings.Engine engine = model.engineOr(Settings.Engine.SOLVER);
      Settings settings = model.simulation().toBuilder().engine(engine).build();
      return compute(
          model.isInTime() ? model.toBuilder().simulation(settings).build() : model,
          context,
          crossChecked);
    }

    private Results compute(Model given, Context context, boolean crossChecked) {
      Model model = down.applyTo(given, context);
      boolean isClosure = !down.names.isEmpty();
      Population.requireFit(model);
      Run run = Run.of(model).replication(replication).measureBy(yardstick);
      if (!crossChecked) {
        run.withoutAgentChecks();
      }
      if (atMeans) {
        run.atMeans();
      }
      Optional.ofNullable(owner).ifPresent(run::owner);
      List<Followed> followed =
          follow.isEmpty() ? List.of() : Followed.in(new Network(model), follow);
      OpeningDynamics dynamics =
          new OpeningDynamics(new OpeningWatch(follow, stability), allowUnsettled);
      run.observe(dynamics.watch());
      // With reserves, the random starts are those of their holders.
      Starts explored =
          starts == null || !model.reserves().isEmpty()
              ? null
              : Starts.explore(model, starts, follow);
      ResultFolder folder = context.folder();
      if (folder == null) {
        return new RunResults(
            model,
            run.onOneThread().execute(),
            explored,
            owner,
            isClosure,
            new Story(),
            dynamics,
            null);
      }
      long periods = model.periods();
      try (RunTables tables = new RunTables(folder, linkPeriods, !noTrace, model);
          PathTable path = followed.isEmpty() ? null : new PathTable(folder, followed)) {
        Optional.ofNullable(path).ifPresent(run::observe);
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
        return new RunResults(
            model, run.execute(), explored, owner, isClosure, story, dynamics, recording);
      }
    }
  }

  @Override
  Job job() {
    return options;
  }
}
