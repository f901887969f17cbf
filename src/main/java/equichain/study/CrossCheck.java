package equichain.study;

import equichain.conditions.Conditions;
import equichain.conditions.MarketPower;
import equichain.conditions.Regrets;
import equichain.economy.Network;
import equichain.economy.Part;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Equilibrium;
import equichain.equilibrium.Solution;
import equichain.equilibrium.SolverSettings;
import equichain.model.Internal;
import equichain.model.Tolerance;
import equichain.study.Check.Verdict;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds agents' states against the solver's equilibrium, which it finds without them. */
@Internal
public final class CrossCheck {
  private static final double DISTANCE_PER_TOLERANCE = 1e3;

  /** Each quantity that is off by the tolerance can leave about that much regret. */
  private static final double REGRET_PER_TOLERANCE = 10;

  private static final double MOST_FLOW = 1e11;

  /** In price scales. */
  private static final double NOTICEABLE_PRICE = 0.01;

  private final Problem problem;
  private final Network network;
  private final Scales scales;
  private final double tolerance;
  private final Equilibrium solution;
  private final BitSet openPrices;

  /** The largest regret, and whether any firm's is more than the tolerance explains. */
  public record LargestRegret(double amount, @Nullable String firm, boolean matters) {}

  /** Solves a problem; an earlier check only gives the solver its own last answer as a start. */
  public CrossCheck(Problem problem, Scales scales, @Nullable CrossCheck earlier) {
    this.problem = problem;
    network = problem.network;
    tolerance = Math.max(Tolerance.AGENTS, network.model.simulation().tolerance());
    boolean warm =
        earlier != null
            && earlier.solution.isSolved()
            && earlier.problem.economy.structure == problem.economy.structure;
    solution =
        Equilibrium.of(
            problem,
            scales,
            SolverSettings.DEFAULT,
            earlier != null && warm ? earlier.solution.state() : null);
    // A disruption may shrink trade far below scales that are sound.
    Terms terms = problem.asTerms();
    this.scales = terms != null && terms.isUndisrupted() ? solution.scales() : scales;
    openPrices = terms != null ? solution.openMarkets(100 * tolerance) : new BitSet();
  }

  public Equilibrium equilibrium() {
    return solution;
  }

  /** Only for one period's terms. */
  public Solution solution() {
    return new Solution(Objects.requireNonNull(problem.asTerms()), solution);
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
        !openPrices.isEmpty() || (settled && pricesFixedDemandOtherwise(agents)),
        MarketPower.doubt(problem, scales, agents));
  }

  /**
   * Whether the half of a plan that is sure to be carried out has other prices than the solver's,
   * which are the lowest.
   */
  private boolean pricesFixedDemandOtherwise(State agents) {
    if (problem.asTerms() != null || !solution.isSolved()) {
      return false;
    }
    State solved = solution.state();
    return IntStream.range(0, (problem.copies().size() + 1) / 2 * network.marketCount)
        .filter(
            k ->
                !problem.economy.demand.respondsToPrice(k)
                    && solved.delivered(k) > Tolerance.SAME_STATE * scales.flowAt(k))
        .anyMatch(k -> gap(agents.price[k], solved.price[k], scales.priceAt(k)) > NOTICEABLE_PRICE);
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
    double allowed = Math.max(Tolerance.SAME_STATE, DISTANCE_PER_TOLERANCE * tolerance);
    List<Part> apart =
        problem.economy.structure.parts.stream()
            .filter(part -> !(distance(agents, part) <= allowed))
            .toList();
    if (apart.isEmpty()) {
      return Verdict.MATCH;
    }
    Conditions conditions = new Conditions(problem, scales);
    for (Part part : apart) {
      // A cost so nearly linear that the tolerance leaves this much play pins no flow.
      if (conditions.residual(agents, part) > allowed
          || solution.hasUniqueFlows(List.of(part), 100 * tolerance / distance(agents, part))) {
        return Verdict.MISMATCH;
      }
    }
    return Verdict.OTHER_EQUILIBRIUM;
  }

  /** Null if the solver failed. */
  public @Nullable Double distance(State agents) {
    return solution.isSolved()
        ? problem.economy.structure.parts.stream()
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
      // In a plan, goods on hand often meet a fixed demand exactly, which leaves its price open.
      if (!openPrices.get(k)
          && (problem.asTerms() != null || problem.economy.demand.respondsToPrice(k))) {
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
    Regrets regrets = new Regrets(problem, scales, agents);
    double largest = 0;
    String firmWithLargest = null;
    boolean matters = false;
    for (int firm = 0; firm < network.firmCount; firm++) {
      double regret = regrets.gain[firm];
      matters |= !(regret <= REGRET_PER_TOLERANCE * tolerance * regrets.stake[firm]);
      if (regret > largest) {
        largest = regret;
        firmWithLargest = network.id(firm);
      }
    }
    return new LargestRegret(largest, firmWithLargest, matters);
  }
}
