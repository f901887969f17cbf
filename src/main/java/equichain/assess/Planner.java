package equichain.assess;

import equichain.assess.CriticalNeeds.Plan;
import equichain.assess.CriticalNeeds.Use;
import equichain.economy.Network;
import equichain.economy.Terms;
import equichain.equilibrium.Monotonicity;
import equichain.equilibrium.Solution;
import equichain.model.Scenario;
import equichain.model.Tolerance;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The least expected cost of a scenario's greatest delivery. It is the equilibrium of the {@link
 * PlannedEconomy} when unmet demand costs enough; that penalty is raised until all that can be is
 * delivered.
 */
final class Planner {
  /** As a share of the penalty: multipliers that differ by less do not depend on it. */
  private static final double SAME_MULTIPLIER = Tolerance.DUST;

  /** A capacity that is used to this share counts as full. */
  private static final double FULL = 1 - 1e-7;

  /** In price scales. */
  private static final double FIRST_PENALTY = 100;

  private static final double PENALTY_GROWTH = 30;
  private static final int MOST_PENALTIES = 8;

  private final Baseline normal;
  private final Terms terms;
  private final Network network;
  private final Scenario scenario;
  private final Remarks remarks;
  private final PlannedEconomy economy;

  Planner(Baseline normal, Scenario scenario, Remarks remarks) {
    this.normal = normal;
    this.scenario = scenario;
    this.remarks = remarks;
    terms = normal.terms.in(scenario);
    network = terms.network;
    economy = new PlannedEconomy(normal, terms);
  }

  Optional<Plan> plan(@Nullable Double baseCost) {
    return Shortfall.of(normal, terms, scenario.id(), remarks)
        .flatMap(shortfall -> plan(shortfall, baseCost));
  }

  private Optional<Plan> plan(Shortfall shortfall, @Nullable Double baseCost) {
    double penalty = FIRST_PENALTY;
    for (int attempt = 0; attempt < MOST_PENALTIES; attempt++, penalty *= PENALTY_GROWTH) {
      Solution solution = economy.cheapest(penalty);
      if (Monotonicity.of(solution.terms()).verdict() != Monotonicity.Verdict.MONOTONE) {
        remarks.note(
            "No critical-needs indicator: rival terms keep the total cost from being provably convex, so its least value cannot be vouched for.");
        return Optional.empty();
      }
      if (!remarks.solved(solution, "the least cost of scenario " + scenario.id())) {
        return Optional.empty();
      }
      if (economy.unmetShare(solution) <= shortfall.unmetShare() + Tolerance.AGENTS) {
        // A multiplier that moves with the penalty prices unmet demand, not cost.
        Solution dearer = shortfall.unmetShare() > 0 ? economy.cheapest(2 * penalty) : solution;
        return Optional.of(planOf(shortfall, solution, dearer, baseCost, penalty));
      }
    }
    remarks.fail(
        "no penalty on unmet demand made the planner deliver all that it can in scenario "
            + scenario.id());
    return Optional.empty();
  }

  private Plan planOf(
      Shortfall shortfall,
      Solution solution,
      Solution dearer,
      @Nullable Double baseCost,
      double penalty) {
    Double cost = shortfall.unmetShare() > 0 ? null : terms.totalCost(solution.state());
    Double increase =
        cost == null || baseCost == null || baseCost <= 0 ? null : cost / baseCost - 1;
    List<Use> uses =
        IntStream.of(Baseline.facilities(network))
            .mapToObj(object -> use(object, solution, dearer, penalty))
            .toList();
    int firstResource = network.firmCount + network.linkCount;
    return new Plan(
        scenario.id(),
        scenario.probability(),
        shortfall.unmetShare(),
        cost,
        increase,
        shortfall.bottleneck(),
        uses.subList(0, network.firmCount),
        uses.subList(network.firmCount, firstResource),
        uses.subList(firstResource, uses.size()));
  }

  private Use use(int object, Solution solution, Solution dearer, double penalty) {
    double scale = normal.scales.priceAt(network.balance(object));
    double shadow = shadow(solution, object, scale);
    boolean priced =
        terms.capacity(object) > 0
            && Math.abs(shadow - shadow(dearer, object, scale)) < SAME_MULTIPLIER * penalty * scale;
    return new Use(network.id(object), Baseline.flow(solution, object), priced ? shadow : null);
  }

  private double shadow(Solution solution, int object, double priceScale) {
    double margin = PlannedEconomy.margin(solution, object);
    boolean full = Baseline.flow(solution, object) >= terms.capacity(object) * FULL;
    return full && margin >= Baseline.DUST * priceScale ? margin : 0;
  }
}
