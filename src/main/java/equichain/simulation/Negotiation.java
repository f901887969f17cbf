package equichain.simulation;

import equichain.agents.Population;
import equichain.conditions.Conditions;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Settings;
import equichain.simulation.Episode.Status;
import org.jspecify.annotations.Nullable;

/** Watches the agents under one set of conditions, and says how they end. */
final class Negotiation {
  /** In units of the scales, or of the highest maxPrice if that is more. */
  private static final double DIVERGED = 1e12;

  private static final int ROUNDS_BETWEEN_DIVERGENCE_TESTS = 16;

  private final Population agents;
  private final Terms terms;
  private final Scales scales;
  private final Settings settings;
  private final Conditions conditions;
  private final @Nullable Integer period;
  private final @Nullable CycleWatch cycles;
  private final double[] firstPrice;
  private final double[] lowestPrice;
  private final double[] highestPrice;

  /** The residual after 1, 2, 4, … rounds. */
  private final double[] milestones = new double[Integer.SIZE];

  private int rounds;
  private @Nullable Status status;

  /** Puts new terms to the agents. */
  Negotiation(Population agents, Terms terms, Scales scales, @Nullable Integer period) {
    firstPrice = agents.state().price.clone();
    agents.adopt(terms);
    this.agents = agents;
    this.terms = terms;
    this.scales = scales;
    this.period = period;
    settings = terms.network.model.simulation();
    conditions = new Conditions(terms, scales);
    cycles = agents.canCycle() ? new CycleWatch(agents, scales, conditions) : null;
    lowestPrice = agents.state().price.clone();
    highestPrice = lowestPrice.clone();
    status = hasSettled() ? Status.SETTLED : null;
  }

  /** Null while it is open. Agents that play on after a failure may yet settle or diverge. */
  @Nullable Status status() {
    return status;
  }

  int rounds() {
    return rounds;
  }

  double residual() {
    return conditions.residual(agents.state());
  }

  void roundPlayed() {
    rounds++;
    double[] price = agents.state().price;
    for (int k = 0; k < price.length; k++) {
      lowestPrice[k] = Math.min(lowestPrice[k], price[k]);
      highestPrice[k] = Math.max(highestPrice[k], price[k]);
    }
    if (Integer.bitCount(rounds) == 1) {
      milestones[Integer.numberOfTrailingZeros(rounds)] = residual();
    }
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
    return conditions.hold(agents.state(), settings.tolerance())
        && agents.agreeWithin(settings.tolerance());
  }

  private boolean hasDiverged() {
    State state = agents.state();
    double flows = DIVERGED * scales.flow();
    double prices = DIVERGED * Math.max(scales.price(), terms.demand.highestCap());
    return exceeds(state.flow, flows)
        || exceeds(state.throughput, flows)
        || exceeds(state.value, prices)
        || exceeds(state.inputValue, prices)
        || exceeds(state.price, prices);
  }

  private static boolean exceeds(double[] values, double bound) {
    for (double value : values) {
      if (!(Math.abs(value) <= bound)) {
        return true;
      }
    }
    return false;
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
        status == Status.CYCLE && cycles != null ? cycles.length() : null,
        settled && period != null ? overshoot() : null);
  }

  private @Nullable Double rate(double residual) {
    if (rounds < 2) {
      return null;
    }
    int since = Integer.highestOneBit((int) (2L * rounds / 3));
    double earlier = milestones[Integer.numberOfTrailingZeros(since)];
    return earlier > 0 ? Math.pow(residual / earlier, 1.0 / (rounds - since)) : null;
  }

  private Episode.Overshoot overshoot() {
    double[] price = agents.state().price;
    double unmoved = 1e3 * settings.tolerance() * scales.price();
    int worst = 0;
    double furthest = 0;
    for (int k = 0; k < price.length; k++) {
      double over = price[k] < firstPrice[k] - unmoved ? 0 : highestPrice[k] - price[k];
      double under = price[k] > firstPrice[k] + unmoved ? 0 : price[k] - lowestPrice[k];
      if (Math.max(over, under) > furthest) {
        furthest = Math.max(over, under);
        worst = k;
      }
    }
    return new Episode.Overshoot(terms.network.market(worst).id(), furthest, price[worst]);
  }
}
