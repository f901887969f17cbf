package equichain.results.run;

import equichain.model.Keywords;
import equichain.model.Model;
import equichain.model.Prices;
import equichain.results.Fields;
import equichain.results.page.BasinResults;
import equichain.results.page.Rows;
import equichain.simulation.Episode;
import equichain.simulation.Impact;
import equichain.study.Check;
import equichain.study.RunResult;
import equichain.study.Starts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The data for the page of {@code run}. */
final class RunPage {
  private static final int MOST_EQUILIBRIA = 12;

  private RunPage() {}

  static Fields of(RunResults results, RunRecording recording) {
    RunResult run = results.run();
    return recording
        .fields(run)
        .put("seed", Long.toString(results.model().simulation().seed()))
        .put("rule", results.model().simulation().rule())
        .put("tolerance", results.model().simulation().tolerance())
        .put("replication", Long.toString(run.replication()))
        .put("periods", run.periods())
        .put("unsettledPeriods", run.unsettledPeriods())
        .put("money", run.money())
        .put("lossInWords", results.lossInWords())
        .put("learning", results.learning().map(LearningResults::page).orElse(null))
        .put("story", results.story().paragraphs(run))
        .put("engine", run.engine())
        .put("owner", results.leader())
        .put("owners", Rows.largest(run.owners(), owner -> Math.abs(owner.loss())))
        .put("productService", Rows.largest(run.products(), product -> -product.service()))
        .put("service", run.service())
        .put("baselineService", run.baselineService())
        .put("profit", run.profit())
        .put("baselineProfit", run.baselineProfit())
        .put("opening", run.openingEpisode())
        .put("openingPrice", run.openingPrice())
        .put("episodes", run.episodes().size())
        .put(
            "events",
            Rows.largest(
                run.impacts(),
                Impact::leadingLoss,
                event -> Fields.of(event).put("recoveryInWords", results.recoveryInWords(event))))
        .put("earnings", Rows.largest(run.earnings(), RunResult.Earnings::profit))
        .put("checks", checks(results.model(), run.checks()))
        .put("starts", starts(results.starts(), recording))
        .put("dynamics", dynamics(results))
        .putAll(recording.tables(run.opening()));
  }

  private static @Nullable Fields dynamics(RunResults results) {
    OpeningDynamics dynamics = results.dynamics();
    Episode opening = results.run().openingEpisode();
    return dynamics.isTelling(opening) || (dynamics.watch().followsChosen() && opening.rounds() > 0)
        ? new Fields()
            .put("words", results.dynamicsInWords().paragraphs())
            .put("stability", dynamics.found().stability())
            .put("fluctuations", Rows.first(dynamics.found().longRun().fluctuations()))
            .put("orbit", dynamics.orbit())
        : null;
  }

  private static Fields checks(Model model, List<Check> checks) {
    Fields verdicts = new Fields();
    RunSummary.verdicts(checks)
        .forEach((verdict, count) -> verdicts.put(Keywords.of(verdict), count));
    return Rows.largest(checks, RunPage::concern)
        .put("verdicts", verdicts)
        .put(
            "withOpenPrices",
            Prices.areAllAgreed(model) ? 0 : checks.stream().filter(Check::openPrices).count());
  }

  private static double concern(Check check) {
    return switch (check.verdict()) {
      case MISMATCH -> 4;
      case UNCHECKED -> 3;
      case UNSETTLED -> 2;
      case OTHER_EQUILIBRIUM -> 1;
      case MATCH -> 0;
    };
  }

  private static @Nullable Fields starts(@Nullable Starts starts, RunRecording recording) {
    return starts == null
        ? null
        : new Fields()
            .put("count", starts.count())
            .put("unsettled", starts.unsettled())
            .put("found", starts.equilibria().size())
            .put("basins", new BasinResults(starts.basins()).page())
            .put(
                "equilibria",
                starts.equilibria().stream()
                    .limit(MOST_EQUILIBRIA)
                    .map(
                        reached ->
                            Fields.of(reached)
                                .without("outcome")
                                .put("snapshot", recording.snapshot(reached.outcome())))
                    .toList());
  }
}
