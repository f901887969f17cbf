package equichain.study;

import equichain.conditions.PlainReply;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Internal;
import equichain.study.Check.Verdict;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds agents' states against the solver's equilibrium, which it finds from the terms alone. */
@Internal
public final class CrossCheck {
  private static final double MATCHING_DISTANCE = 1e-5;
  private static final double DISTANCE_PER_TOLERANCE = 1e3;
  private static final double LEAST_TOLERANCE = 1e-8;

  /** Each quantity that is off by the tolerance can leave about that much regret. */
  private static final double REGRET_PER_TOLERANCE = 10;

  private static final double MOST_FLOW = 1e11;

  private final Terms terms;
  private final Network network;
  private final Scales scales;
  private final double tolerance;
  private final Solution solution;
  private final BitSet openPrices = new BitSet();

  /** The largest regret, and whether any firm's is more than the tolerance explains. */
  public record Regret(double amount, @Nullable String firm, boolean matters) {}

  /** Solves the terms; an earlier check only gives the solver its own last answer as a start. */
  public CrossCheck(Terms terms, Scales scales, @Nullable CrossCheck earlier) {
    this.terms = terms;

    network = terms.network;
    tolerance = Math.max(LEAST_TOLERANCE, network.model.simulation().tolerance());
    Solution near = earlier != null && earlier.solution.isSolved() ? earlier.solution : null;
    solution =
        Solver.solve(
            terms,
            scales,
            SolverSettings.DEFAULT,
            near); // A disruption may shrink trade far below scales that are sound.
    boolean disrupted = IntStream.range(0, network.objectCount()).anyMatch(terms.factors::touches);
    this.scales = disrupted ? scales : solution.scales();
    solution
        .openPrices(100 * tolerance)
        .forEach(open -> openPrices.set(network.agent(open.market()) - network.firmCount));
  }

  public Solution solution() {
    return solution;
  }

  public Check judge(@Nullable Integer period, boolean settled, State agents) {
    Double distance = distance(agents);
    Regret regret = regret(agents);
    return new Check(
        period,
        verdict(settled, distance, regret),
        distance,
        regret.amount(),
        regret.firm(),
        !openPrices.isEmpty());
  }

  private Verdict verdict(boolean settled, @Nullable Double distance, Regret regret) {
    if (!settled) {
      return Verdict.UNSETTLED;
    }
    if (regret.matters()) {
      return Verdict.MISMATCH;
    }
    if (distance == null) {
      return Verdict.UNCHECKED;
    }
    if (distance <= Math.max(MATCHING_DISTANCE, DISTANCE_PER_TOLERANCE * tolerance)) {
      return Verdict.MATCH;
    }
    // A cost so nearly linear that the tolerance leaves this much play pins no flow.
    return solution.hasUniqueFlows(100 * tolerance / distance)
        ? Verdict.MISMATCH
        : Verdict.OTHER_EQUILIBRIUM;
  }

  /** Null if the solver failed. */
  public @Nullable Double distance(State agents) {
    if (!solution.isSolved()) {
      return null;
    }
    State solved = solution.state();
    double flows = 0;
    for (int link = 0; link < network.linkCount; link++) {
      flows = Math.max(flows, gap(agents.flow[link], solved.flow[link], scales.flow()));
    }
    double prices = 0;
    for (int k = openPrices.nextClearBit(0);
        k < network.marketCount;
        k = openPrices.nextClearBit(k + 1)) {
      prices = Math.max(prices, gap(agents.price[k], solved.price[k], scales.price()));
    }
    return Math.max(flows, prices);
  }

  /** Where markets differ in size by millions, no one scale suits the largest too. */
  private static double gap(double value, double solved, double scale) {
    return Math.abs(value - solved) / Math.max(scale, Math.abs(solved) / 100);
  }

  public Regret regret(State agents) {
    // Where a flow scale is lost in rounding, no deviation could be told from none.
    if (!agents.isFinite()
        || Arrays.stream(agents.flow).anyMatch(flow -> flow > MOST_FLOW * scales.flow())) {
      return new Regret(Double.NaN, null, true);
    }
    double largest = 0;
    String firmWithLargest = null;
    boolean matters = false;
    for (int firm = 0; firm < network.firmCount; firm++) {
      double regret = regret(firm, agents);
      matters |=
          !(regret
              <= REGRET_PER_TOLERANCE
                  * tolerance
                  * (network.outgoing[firm].length + 2)
                  * scales.flow()
                  * priceLevel(firm, agents));
      if (regret > largest) {
        largest = regret;
        firmWithLargest = network.id(firm);
      }
    }
    return new Regret(largest, firmWithLargest, matters);
  }

  /** The most that a unit too few can cost a firm, however high a shortage has driven prices. */
  private double priceLevel(int firm, State agents) {
    double level = Math.max(scales.price(), Math.abs(agents.value[firm]));
    for (int link : network.outgoing[firm]) {
      if (agents.flow[link] > 0) {
        level = Math.max(level, Math.abs(terms.linkPrice(link, agents)));
      }
    }
    return level;
  }

  /** One firm's regret, from its objective and not from the conditions. */
  public double regret(int firm, State agents) {
    return Math.max(0, new PlainReply(terms, scales, firm, agents, scales.flow()).gain());
  }
}
