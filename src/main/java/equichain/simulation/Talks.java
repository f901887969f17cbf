package equichain.simulation;

import equichain.agents.Community;
import equichain.conditions.Conditions;
import equichain.economy.Part;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.model.Settings;
import equichain.simulation.Episode.Status;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/** The rounds of one part's agents since their own conditions last changed, and how they end. */
final class Talks {
  /** In units of the scales, or of the highest maxPrice if that is more. */
  private static final double DIVERGED = 1e12;

  private static final int ROUNDS_BETWEEN_DIVERGENCE_TESTS = 16;

  /**
   * A plan repeats its steady state's errors in every period, where they add up to shortages that
   * take long to price. So such a state is refined by this much, for up to twice its rounds again.
   */
  private static final double FINER_FOR_PLANS = 1e-4;

  /**
   * A firm that sees late is at rest if it is within so many tolerances of what is yet to reach it.
   */
  private static final double LAG_PER_TOLERANCE = 100;

  private final Community agents;
  private final Part part;
  private final State state;
  private final Problem problem;
  private final Scales scales;
  private final Settings settings;
  private final Conditions conditions;
  private final @Nullable CycleWatch cycles;

  private int rounds;
  private int firstAtRest = Integer.MAX_VALUE;
  private @Nullable Status status;

  Talks(Community agents, State state, Problem problem, Scales scales, Conditions conditions) {
    this.agents = agents;
    this.state = state;
    this.problem = problem;
    this.scales = scales;
    this.conditions = conditions;
    part = agents.part();

    settings = problem.network.model.simulation();
    cycles =
        agents.canCycle()
            ? new CycleWatch(agents.memory(), () -> conditions.residual(state, part))
            : null;
    status = hasSettled() ? Status.SETTLED : null;
  }

  /** Null while they are open. Agents that play on after a failure may yet settle or diverge. */
  @Nullable Status status() {
    return status;
  }

  @Nullable Integer cycleLength() {
    return status == Status.CYCLE && cycles != null ? cycles.length() : null;
  }

  /**
   * Whether the agents play again, when so many rounds of a period, or of the opening, are over.
   */
  boolean wantRound(boolean opening, int roundsThisPeriod) {
    if (status == Status.SETTLED || status == Status.DIVERGED) {
      return false;
    }
    if (opening) {
      return status == null;
    }
    Integer allowed = settings.roundsPerPeriod();
    // Agents that have failed to settle under these conditions do not get all their rounds anew.
    return allowed == null ? status == null || roundsThisPeriod == 0 : roundsThisPeriod < allowed;
  }

  void playRound(SimState simulation) {
    agents.step(simulation);
    rounds++;
    boolean testDivergence =
        cycles != null
            || rounds % ROUNDS_BETWEEN_DIVERGENCE_TESTS == 0
            || rounds >= settings.maxRounds();
    if (hasSettled()) {
      status = Status.SETTLED;
    } else if (testDivergence && hasDiverged()) {
      status = Status.DIVERGED;
    } else if (status == null && cycles != null && cycles.confirmsCycle()) {
      status = Status.CYCLE;
    } else if (status == null && rounds >= settings.maxRounds()) {
      status = Status.UNSETTLED;
    }
  }

  private boolean hasSettled() {
    return isAtRest() && (!agents.dropCirculation() || isAtRest());
  }

  private boolean isAtRest() {
    if (!isWithin(settings.tolerance())
        || !agents.mayRest(LAG_PER_TOLERANCE * settings.tolerance())) {
      return false;
    }
    firstAtRest = Math.min(firstAtRest, rounds);
    return !problem.underliesPlans()
        || rounds >= Math.min(3L * firstAtRest, settings.maxRounds())
        || isWithin(FINER_FOR_PLANS * settings.tolerance());
  }

  private boolean isWithin(double tolerance) {
    return conditions.hold(state, part, tolerance) && agents.agreeWithin(tolerance);
  }

  private boolean hasDiverged() {
    double highestCap = 1;
    for (int market : part.markets) {
      double cap = problem.economy.demand.maxPrice[market];
      highestCap = Math.max(highestCap, Double.isFinite(cap) ? cap / scales.priceAt(market) : 0);
    }
    for (int balance : part.balances) {
      if (!(Math.abs(state.price[balance]) <= DIVERGED * highestCap * scales.priceAt(balance))) {
        return true;
      }
    }
    for (int activity : part.activities) {
      if (!(Math.abs(state.flow[activity]) <= DIVERGED * scales.flowOf(activity))) {
        return true;
      }
    }
    return false;
  }
}
