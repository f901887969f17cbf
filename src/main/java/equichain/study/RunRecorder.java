package equichain.study;

import equichain.accounts.Ledger;
import equichain.accounts.OutcomeView;
import equichain.accounts.Owners;
import equichain.accounts.Service;
import equichain.accounts.Weights;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.equilibrium.Equilibrium;
import equichain.model.ModelException;
import equichain.model.Outcome;
import equichain.model.RandomStreams;
import equichain.model.Settings;
import equichain.policy.BullwhipMeter;
import equichain.policy.PolicyChain;
import equichain.simulation.Episode;
import equichain.simulation.EventLosses;
import equichain.simulation.Impact;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunSetup;
import equichain.simulation.RunTotals;
import equichain.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows a run, has every episode's end checked, and gathers the {@link RunResult}. */
final class RunRecorder implements Observer {
  /** Activities in all plans together, which the solver takes about a minute over. */
  private static final double MOST_PLANNED = 2e6;

  private static final int LEAST_PLAN = 6;

  private final Simulation simulation;
  private final @Nullable Trace trace;
  private final List<Episode> episodes = new ArrayList<>();
  private final List<Check> checks = new ArrayList<>();
  private final EventLosses events;
  private final CaveatWatch caveats;
  private final List<Observer> listeners = new ArrayList<>();
  private @Nullable CrossCheck check;
  private boolean checkIsCurrent;
  private @Nullable State opening;
  private @Nullable BullwhipMeter bullwhip;
  private final RunTotals sums;

  /** Null unless the solver is the engine. */
  private final @Nullable AgentChecks agentChecks;

  private final @Nullable Learners learners;
  private final long replication;

  RunRecorder(
      Simulation simulation,
      long replication,
      @Nullable String owner,
      @Nullable Trace trace,
      boolean agentsCheck) {
    this.replication = replication;
    this.simulation = simulation;
    this.trace = trace;
    sums = new RunTotals(simulation.terms().network);
    simulation.observe(this);
    RandomStreams streams =
        new RandomStreams(simulation.terms().network.model.simulation().seed(), replication);
    agentChecks =
        simulation.setup().engineName() == Settings.Engine.SOLVER
            ? new AgentChecks(streams, simulation.setup().mayUseThreads())
            : null;
    if (agentChecks != null) {
      simulation.observe(agentsCheck ? agentChecks : agentChecks.ofFailuresOnly());
    }
    learners = Learners.in(simulation);
    events = new EventLosses(simulation, owner);
    caveats = new CaveatWatch(simulation, owner);
  }

  /** Lets another observer follow the run, and hear of the solver's answers. */
  void share(Observer listener) {
    listeners.add(listener);
    simulation.observe(listener);
  }

  @Override
  public void episodeBegan(Simulation unused) {
    checkIsCurrent = false;
    if (trace != null) {
      trace.beginEpisode(simulation.problem());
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
      opening = simulation.state().copy();
    }
    if (agentChecks == null && episode.status() != Episode.Status.INTERRUPTED) {
      if (trace != null) {
        trace.measure(simulation, currentCheck());
      }
      checks.add(
          currentCheck()
              .judge(
                  episode.lastPeriod(),
                  episode.status() == Episode.Status.SETTLED,
                  simulation.state()));
    }
  }

  private CrossCheck currentCheck() {
    if (check == null || !checkIsCurrent) {
      check = new CrossCheck(simulation.problem(), simulation.scales(), check);
      checkIsCurrent = true;
      Equilibrium found = check.equilibrium();
      if (found.isSolved()) {
        listeners.forEach(listener -> listener.solverAnswered(simulation.problem(), found.state()));
      }
    }
    return check;
  }

  @Override
  public void periodClosed(Simulation unused, PeriodTotals totals) {
    sums.add(totals, simulation.accounts());
    PolicyChain chain = simulation.policyChain();
    if (bullwhip != null) {
      bullwhip.add();
    } else if (chain != null) {
      bullwhip = new BullwhipMeter(chain);
    }
  }

  RunResult result() {
    Network network = simulation.terms().network;
    Outcome first = opening();
    List<Check> allChecks = agentChecks == null ? checks : agentChecks.checks();
    boolean whole = episodes.get(episodes.size() - 1).status() != Episode.Status.DIVERGED;
    List<RunResult.Owner> owners = new ArrayList<>();
    Owners.of(network.model)
        .forEach(
            (id, firms) -> {
              double profit = sums.profit(firms);
              double loss = sums.loss(firms);
              owners.add(new RunResult.Owner(id, profit, profit + loss, loss));
            });
    List<RunResult.Product> products = new ArrayList<>();
    Weights.marketsByProduct(network)
        .forEach(
            (id, markets) -> {
              Service own = sums.service(markets);
              products.add(
                  new RunResult.Product(id, own.share(), own.baselineShare(), own.unmet()));
            });
    // Agents would spend longer on the plans of events alone than on the run's own.
    List<Impact> impacts =
        network.isInTime()
            ? events.impacts(SolverEngine.chosenBy(network.model, Settings.Engine.SOLVER))
            : events.impacts();
    return new RunResult(
        replication,
        sums.periods(),
        sums.unsettledPeriods(),
        first,
        sums.periods() == 0 ? first : OutcomeView.of(lastLedger()),
        episodes,
        allChecks,
        impacts,
        whole ? sums.service().share() : null,
        whole ? sums.service().baselineShare() : null,
        sums.unmet(),
        IntStream.range(0, network.firmCount)
            .mapToObj(
                firm -> new RunResult.Earnings(network.id(firm), sums.profit(new int[] {firm})))
            .toList(),
        sums.baselineProfit(),
        sums.money(),
        owners,
        products,
        simulation.hasOpened() ? simulation.accounts().openingPrice() : Double.NaN,
        simulation.setup().engineName(),
        whole ? caveats.caveats(sums, allChecks) : Caveats.NONE,
        bullwhip == null ? List.of() : bullwhip.ratios(),
        bullwhip == null || impacts.isEmpty() ? null : plannedLoss(impacts),
        learners == null ? null : learners.soFar());
  }

  /**
   * Policies ship for demand as drawn, which a ledger at planned demand would count as left over.
   */
  private Ledger lastLedger() {
    return bullwhip == null ? simulation.accounts().expected() : simulation.accounts().ledger();
  }

  /** Null where plans would take far longer than the policies have. */
  private @Nullable Double plannedLoss(List<Impact> impacts) {
    RunSetup setup = simulation.setup();
    int periods = setup.periods() + setup.warmUp();
    double struck =
        impacts.stream()
            .mapToDouble(one -> Objects.requireNonNullElse(one.end(), one.start()) - one.start())
            .map(length -> Math.min(length, periods))
            .sum();
    double plans = simulation.meetsDrawnDemand() ? periods : Math.min(periods, 2 * impacts.size());
    double covered = plans * (LEAST_PLAN + 2 * setup.normal().longestLeadTime()) + struck;
    if (covered * setup.normal().network.structure.activityCount > MOST_PLANNED) {
      return null;
    }
    try {
      return caveats.lossBySolver(1);
    } catch (ModelException tooLarge) {
      return null;
    }
  }

  /** The opening with its open prices settled, as the accounts have them. */
  private Outcome opening() {
    State paid = Objects.requireNonNull(opening);
    if (simulation.hasOpened()) {
      System.arraycopy(
          simulation.accounts().opening().state().price, 0, paid.price, 0, paid.price.length);
    }
    return OutcomeView.of(simulation.setup().normal(), paid, simulation.setup().scales());
  }
}
