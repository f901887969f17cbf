package equichain.simulation;

import equichain.accounts.Clearing;
import equichain.agents.Community;
import equichain.agents.Population;
import equichain.conditions.Conditions;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.model.Tolerance;
import equichain.simulation.Episode.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * Watches all agents under one set of conditions, and says how they end. Each connected part has
 * {@link Talks} of its own, which go on undisturbed when only another part's conditions change.
 */
final class Negotiation {
  /** How an episode ends if its parts end differently: the first of these that any part has. */
  private static final List<Status> WORST_FIRST =
      List.of(Status.DIVERGED, Status.UNSETTLED, Status.CYCLE, Status.SETTLED);

  private final State state;
  private final Problem problem;

  /** Null where an engine stood in for them. */
  private final @Nullable Population agents;

  private final Scales scales;
  private final Conditions conditions;
  private final @Nullable Integer period;
  private final List<Talks> talks = new ArrayList<>();

  /** Those that have not settled. */
  private final List<Talks> going;

  private final double[] firstPrice;
  private final double[] lowestPrice;
  private final double[] highestPrice;

  /** The residual after 1, 2, 4, … rounds. */
  private final double[] milestones = new double[Integer.SIZE];

  private int rounds;
  private @Nullable Clearing clearing;
  private @Nullable Status status;

  /**
   * Puts new terms to the agents; {@code earlier} is null for agents who have not played before.
   */
  Negotiation(
      Population agents,
      Problem problem,
      Scales scales,
      @Nullable Integer period,
      @Nullable Negotiation earlier) {
    state = agents.state();
    this.problem = problem;
    this.agents = agents;
    this.scales = scales;
    this.period = period;
    firstPrice = Arrays.copyOf(state.price, state.structure.marketCount);
    BitSet changed = earlier == null ? new BitSet() : agents.adopt(problem);
    conditions = new Conditions(problem, scales);
    for (Community community : agents.communities()) {
      int part = community.part().number;
      talks.add(
          earlier == null || changed.get(part)
              ? new Talks(community, state, problem, scales, conditions)
              : earlier.talks.get(part));
    }
    going = new ArrayList<>(talks);
    lowestPrice = Arrays.copyOf(state.price, firstPrice.length);
    highestPrice = lowestPrice.clone();
    updateStatus();
  }

  /** One that an engine has ended before it began. */
  Negotiation(Engine.Found found, Problem problem, Scales scales, @Nullable Integer period) {
    this.problem = problem;
    this.scales = scales;
    this.period = period;
    agents = null;
    state = found.state();
    conditions = new Conditions(problem, scales);
    going = List.of();
    firstPrice = state.marketPrices();
    lowestPrice = firstPrice;
    highestPrice = firstPrice;
    status = found.isEquilibrium() ? Status.SETTLED : Status.UNSETTLED;
  }

  Problem problem() {
    return problem;
  }

  Population agents() {
    return Objects.requireNonNull(agents, "an engine stands in for the agents");
  }

  Scales scales() {
    return scales;
  }

  /** The live state, which callers must leave alone. */
  State state() {
    return state;
  }

  /**
   * The settling of its open prices; null unless it has ended in an equilibrium.
   *
   * @param usual by balance; the same in every call
   */
  @Nullable Clearing clearing(double[] usual) {
    if (clearing == null && isSettled()) {
      clearing = new Clearing(problem, scales, state, usual);
    }
    return clearing;
  }

  /** Its flows at the prices that are paid. Callers must leave it alone. */
  State cleared(double[] usual) {
    Clearing settled = clearing(usual);
    return settled == null ? state : settled.state();
  }

  /** What is both offered and ordered on a link. */
  double quantity(int link) {
    return agents == null ? state.flow[link] : Math.min(agents.offer(link), agents.order(link));
  }

  boolean isSettled() {
    return status == Status.SETTLED;
  }

  /** Null while it is open. Agents that play on after a failure may yet settle or diverge. */
  @Nullable Status status() {
    return status;
  }

  int rounds() {
    return rounds;
  }

  double residual() {
    return conditions.residual(state);
  }

  boolean wantsRound(boolean opening, int roundsThisPeriod) {
    for (int i = 0; i < going.size() && status != Status.DIVERGED; i++) {
      if (going.get(i).wantRound(opening, roundsThisPeriod)) {
        return true;
      }
    }
    return false;
  }

  void playRound(SimState simulation, boolean opening, int roundsThisPeriod) {
    for (int i = 0; i < going.size(); i++) {
      if (going.get(i).wantRound(opening, roundsThisPeriod)) {
        going.get(i).playRound(simulation);
      }
    }
    rounds++;
    for (int k = 0; k < firstPrice.length; k++) {
      lowestPrice[k] = Math.min(lowestPrice[k], state.price[k]);
      highestPrice[k] = Math.max(highestPrice[k], state.price[k]);
    }
    if (Integer.bitCount(rounds) == 1) {
      milestones[Integer.numberOfTrailingZeros(rounds)] = residual();
    }
    updateStatus();
  }

  private void updateStatus() {
    going.removeIf(one -> one.status() == Status.SETTLED);
    int worst = WORST_FIRST.size() - 1;
    boolean open = false;
    for (int i = 0; i < going.size(); i++) {
      Status own = going.get(i).status();
      open |= own == null;
      worst = own == null ? worst : Math.min(worst, WORST_FIRST.indexOf(own));
    }
    status = open && worst > 0 ? null : WORST_FIRST.get(worst);
  }

  Episode episode(@Nullable Integer lastPeriod) {
    double residual = residual();
    boolean settled = status == Status.SETTLED;
    return new Episode(
        period,
        lastPeriod,
        status == null ? Status.INTERRUPTED : status,
        rounds,
        residual,
        settled ? rate(residual) : null,
        status == Status.CYCLE ? going.get(0).cycleLength() : null,
        settled && period != null && problem.asTerms() != null ? overshoot() : null);
  }

  private @Nullable Double rate(double residual) {
    if (rounds < 2) {
      return null;
    }
    int since = Integer.highestOneBit((int) (2L * rounds / 3));
    double earlier = milestones[Integer.numberOfTrailingZeros(since)];
    // Play that lands on the equilibrium at once leaves only rounding to compare.
    return earlier > Tolerance.ROUNDING
        ? Math.pow(residual / earlier, 1.0 / (rounds - since))
        : null;
  }

  private Episode.Overshoot overshoot() {
    double[] price = state.price;
    double tolerance = problem.network.model.simulation().tolerance();
    int worst = 0;
    double furthest = 0;
    for (int k = 0; k < firstPrice.length; k++) {
      double unmoved = 1e3 * tolerance * scales.priceAt(k);
      double over = price[k] < firstPrice[k] - unmoved ? 0 : highestPrice[k] - price[k];
      double under = price[k] > firstPrice[k] + unmoved ? 0 : price[k] - lowestPrice[k];
      if (Math.max(over, under) > furthest) {
        furthest = Math.max(over, under);
        worst = k;
      }
    }
    return new Episode.Overshoot(
        problem.network.id(problem.keeperOf(worst)), furthest, price[worst]);
  }
}
