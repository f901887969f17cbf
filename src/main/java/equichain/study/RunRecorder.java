package equichain.study;

import equichain.accounts.Ledger;
import equichain.accounts.OutcomeView;
import equichain.model.Outcome;
import equichain.simulation.Accounts;
import equichain.simulation.Episode;
import equichain.simulation.Impact;
import equichain.simulation.ImpactWatch;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunTotals;
import equichain.simulation.Settlement;
import equichain.simulation.Simulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows a run, has every episode's end checked, and gathers the {@link RunResult}. */
final class RunRecorder implements Observer {
  private final Simulation simulation;
  private final @Nullable Trace trace;
  private final List<Episode> episodes = new ArrayList<>();
  private final List<Check> checks = new ArrayList<>();
  private final List<Impact> impacts = new ArrayList<>();
  private final ImpactWatch impactWatch = new ImpactWatch(impacts::add);
  private final double[] profits;
  private @Nullable CrossCheck check;
  private boolean checkIsCurrent;
  private @Nullable Outcome opening;
  private final RunTotals sums = new RunTotals();

  RunRecorder(Simulation simulation, @Nullable Trace trace) {
    this.simulation = simulation;
    this.trace = trace;
    profits = new double[simulation.terms().network.firmCount];
    simulation.observe(this);
    simulation.observe(impactWatch);
  }

  @Override
  public void episodeBegan(Simulation unused) {
    checkIsCurrent = false;
    if (trace != null) {
      trace.beginEpisode();
    }
  }

  @Override
  public void roundPlayed(Simulation unused) {
    if (trace != null && trace.wants(simulation.rounds())) {
      trace.measure(simulation, currentCheck());
    }
  }

  @Override
  public void episodeEnded(Simulation unused, Episode episode) {
    episodes.add(episode);
    if (episode.period() == null) {
      opening = OutcomeView.of(simulation.terms(), simulation.agents().state());
    }
    if (episode.status() != Episode.Status.INTERRUPTED) {
      if (trace != null) {
        trace.measure(simulation, currentCheck());
      }
      checks.add(
          currentCheck()
              .judge(
                  episode.lastPeriod(),
                  episode.status() == Episode.Status.SETTLED,
                  simulation.agents().state()));
    }
  }

  private CrossCheck currentCheck() {
    if (check == null || !checkIsCurrent) {
      check = new CrossCheck(simulation.terms(), simulation.setup().scales(), check);
      checkIsCurrent = true;
    }
    return check;
  }

  @Override
  public void periodClosed(Simulation unused, PeriodTotals totals) {
    sums.add(totals);
    for (int firm = 0; firm < profits.length; firm++) {
      profits[firm] += simulation.accounts().profit(firm);
    }
  }

  RunResult result(long replication) {
    impactWatch.flush();
    impacts.sort(Comparator.comparingDouble(Impact::start));
    Outcome first = Objects.requireNonNull(opening);
    boolean whole = episodes.get(episodes.size() - 1).status() != Episode.Status.DIVERGED;
    return new RunResult(
        replication,
        sums.periods(),
        sums.unsettledPeriods(),
        first,
        sums.periods() == 0 ? first : lastShipments(),
        episodes,
        checks,
        impacts,
        whole ? sums.service() : null,
        whole ? sums.baselineService() : null,
        sums.unmet(),
        IntStream.range(0, profits.length)
            .mapToObj(
                firm -> new RunResult.Earnings(simulation.terms().network.id(firm), profits[firm]))
            .toList(),
        sums.baselineProfit());
  }

  private Outcome lastShipments() {
    Accounts accounts = simulation.accounts();
    Settlement settlement = accounts.settlement();
    Ledger plain = Ledger.of(settlement.terms(), settlement.shipped());
    return OutcomeView.of(plain.charged(f -> plain.profit(f) - accounts.expectedProfit(f), k -> 0));
  }
}
