package equichain.study;

import equichain.conditions.Conditions;
import equichain.conditions.Regret;
import equichain.economy.Network;
import equichain.economy.Part;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Internal;
import equichain.study.Check.Verdict;
import java.util.BitSet;
import java.util.List;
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
  private final BitSet openPrices;

  /** The largest regret, and whether any firm's is more than the tolerance explains. */
  public record LargestRegret(double amount, @Nullable String firm, boolean matters) {}

  /** Solves the terms; an earlier check only gives the solver its own last answer as a start. */
  public CrossCheck(Terms terms, Scales scales, @Nullable CrossCheck earlier) {
    this.terms = terms;

    network = terms.network;
    tolerance = Math.max(LEAST_TOLERANCE, network.model.simulation().tolerance());
    Solution near = earlier != null && earlier.solution.isSolved() ? earlier.solution : null;
    solution = Solver.solve(terms, scales, SolverSettings.DEFAULT, near);
    // A disruption may shrink trade far below scales that are sound.
    boolean disrupted = IntStream.range(0, network.objectCount()).anyMatch(terms.factors::touches);
    this.scales = disrupted ? scales : solution.scales();
    openPrices = solution.openMarkets(100 * tolerance);
  }

  public Solution solution() {
    return solution;
  }

  public Check judge(@Nullable Integer period, boolean settled, State agents) {
    Double distance = distance(agents);
    LargestRegret regret = regret(agents);
    return new Check(
        period,
        verdict(settled, agents, regret),
        distance,
        regret.amount(),
        regret.firm(),
        !openPrices.isEmpty());
  }

  private Verdict verdict(boolean settled, State agents, LargestRegret regret) {
    if (!settled) {
      return Verdict.UNSETTLED;
    }
    if (regret.matters()) {
      return Verdict.MISMATCH;
    }
    if (!solution.isSolved()) {
      return Verdict.UNCHECKED;
    }
    double allowed = Math.max(MATCHING_DISTANCE, DISTANCE_PER_TOLERANCE * tolerance);
    List<Part> apart =
        network.structure.parts.stream()
            .filter(part -> !(distance(agents, part) <= allowed))
            .toList();
    if (apart.isEmpty()) {
      return Verdict.MATCH;
    }
    Conditions conditions = new Conditions(terms, scales);
    for (Part part : apart) {
      // A cost so nearly linear that the tolerance leaves this much play pins no flow.
      if (conditions.residual(agents, part) > allowed
          || solution.hasUniqueFlows(part, 100 * tolerance / distance(agents, part))) {
        return Verdict.MISMATCH;
      }
    }
    return Verdict.OTHER_EQUILIBRIUM;
  }

  /** Null if the solver failed. */
  public @Nullable Double distance(State agents) {
    return solution.isSolved()
        ? network.structure.parts.stream()
            .mapToDouble(part -> distance(agents, part))
            .reduce(0, Math::max)
        : null;
  }

  private double distance(State agents, Part part) {
    State solved = solution.state();
    double largest = 0;
    for (int i = 0; i < part.linkCount; i++) {
      int link = part.activities[i];
      largest = Math.max(largest, gap(agents.flow[link], solved.flow[link], scales.flowOf(link)));
    }
    for (int k : part.markets) {
      if (!openPrices.get(k)) {
        largest = Math.max(largest, gap(agents.price[k], solved.price[k], scales.priceAt(k)));
      }
    }
    return largest;
  }

  /** Where markets differ in size by millions, no one scale suits the largest too. */
  private static double gap(double value, double solved, double scale) {
    return Math.abs(value - solved) / Math.max(scale, Math.abs(solved) / 100);
  }

  public LargestRegret regret(State agents) {
    // Where a flow scale is lost in rounding, no deviation could be told from none.
    if (!agents.isFinite()
        || IntStream.range(0, agents.flow.length)
            .anyMatch(a -> agents.flow[a] > MOST_FLOW * scales.flowOf(a))) {
      return new LargestRegret(Double.NaN, null, true);
    }
    double largest = 0;
    String firmWithLargest = null;
    boolean matters = false;
    for (int firm = 0; firm < network.firmCount; firm++) {
      double regret = regret(firm, agents);
      matters |= !(regret <= REGRET_PER_TOLERANCE * tolerance * stake(firm, agents));
      if (regret > largest) {
        largest = regret;
        firmWithLargest = network.id(firm);
      }
    }
    return new LargestRegret(largest, firmWithLargest, matters);
  }

  /**
   * What a flow scale of each of a firm's quantities is worth, however high a shortage drives it.
   */
  private double stake(int firm, State agents) {
    int work = network.activity(firm);
    double dearest = Math.max(scales.priceOf(work), Math.abs(agents.value(firm)));
    double flows = 2 * scales.flowOf(work);
    double byproducts = 0;
    for (int link : network.outgoing[firm]) {
      double price = agents.flow[link] > 0 ? Math.abs(terms.economy.linkPrice(link, agents)) : 0;
      double level = Math.max(scales.priceOf(link), price);
      if (network.structure.from[link] == network.balance(firm)) {
        dearest = Math.max(dearest, level);
        flows += scales.flowOf(link);
      } else {
        byproducts += level * scales.flowAt(network.structure.from[link]);
      }
    }
    return flows * dearest + byproducts;
  }

  /** One firm's regret, from its objective and not from the conditions. */
  public double regret(int firm, State agents) {
    return Regret.of(terms, scales, firm, agents);
  }
}
