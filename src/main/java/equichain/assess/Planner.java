package equichain.assess;

import equichain.assess.CriticalNeeds.Plan;
import equichain.assess.CriticalNeeds.Use;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.equilibrium.Monotonicity;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The least expected cost of a scenario's maximum flow. It is the equilibrium of neutral price
 * takers who each bear what they cost the others, when unmet demand costs enough; that penalty is
 * raised until the maximum flow is delivered.
 */
final class Planner {
  private static final double FIRST_PENALTY = 100;
  private static final double PENALTY_GROWTH = 30;
  private static final int MOST_PENALTIES = 8;

  private final Terms terms;
  private final Network network;
  private final Scenario scenario;
  private final Remarks remarks;
  private final List<Firm> firms = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();

  Planner(Terms normal, Scenario scenario, Remarks remarks) {
    this.scenario = scenario;
    this.remarks = remarks;
    terms = normal.in(scenario);
    network = terms.network;
    List<Map<String, Double>> mutual =
        IntStream.range(0, network.firmCount)
            .<Map<String, Double>>mapToObj(firm -> new TreeMap<>())
            .toList();
    for (int firm = 0; firm < network.firmCount; firm++) {
      for (int i = 0; i < network.structure.rivals[firm].length; i++) {
        mutual
            .get(firm)
            .merge(
                network.id(network.structure.rivals[firm][i]),
                terms.economy.rivalWeights[firm][i],
                Double::sum);
        mutual
            .get(network.structure.rivals[firm][i])
            .merge(network.id(firm), terms.economy.rivalWeights[firm][i], Double::sum);
      }
    }
    for (int firm = 0; firm < network.firmCount; firm++) {
      Cost cost = scaled(network.firm(firm).cost(), firm).withRivals(mutual.get(firm));
      firms.add(Firm.builder(network.id(firm)).cost(cost).capacity(terms.capacity(firm)).build());
    }
    for (int l = 0; l < network.linkCount; l++) {
      Link link = network.link(l);
      links.add(
          Link.builder(link.from(), link.to())
              .mode(link.mode())
              .customId(link.customId())
              .cost(scaled(link.cost(), network.agentCount() + l))
              .buyerCost(new BuyerCost(terms.economy.buyerBase[l], 2 * terms.economy.buyerSlope[l]))
              .capacity(terms.costs.capacity[l])
              .build());
    }
  }

  private Cost scaled(Cost cost, int object) {
    double factor = terms.factors.cost(object);
    Cost scaled = Cost.of(factor * cost.linear().mean(), factor * cost.quadratic());
    Cost.Power power = cost.power();
    return power == null
        ? scaled
        : scaled.withPower(factor * power.coefficient(), power.exponent());
  }

  Optional<Plan> plan(@Nullable Double baseCost) {
    MaximumFlow flow = MaximumFlow.of(terms);
    double demand = Arrays.stream(terms.demand.level).sum();
    double penalty = FIRST_PENALTY * Scales.of(terms).typical().price();
    for (int attempt = 0; attempt < MOST_PENALTIES; attempt++, penalty *= PENALTY_GROWTH) {
      Solution solution = Solver.solve(modelAt(penalty));
      if (Monotonicity.of(solution.terms()).verdict() != Monotonicity.Verdict.MONOTONE) {
        remarks.note(
            "No critical-needs indicator: rival terms keep the total cost from being provably convex, so its least value cannot be vouched for.");
        return Optional.empty();
      }
      if (!remarks.solved(solution, "the least cost of scenario " + scenario.id())) {
        return Optional.empty();
      }
      double met =
          IntStream.range(0, network.marketCount)
              .mapToDouble(k -> Math.min(terms.demand.level[k], solution.state().delivered(k)))
              .sum();
      if (met >= demand * (1 - flow.unmetShare() - 1e-8)) {
        // A multiplier that moves with the penalty prices unmet demand, not cost.
        Solution dearer = flow.unmetShare() > 0 ? Solver.solve(modelAt(2 * penalty)) : solution;
        return Optional.of(planOf(flow, solution, dearer, baseCost, penalty));
      }
    }
    remarks.fail(
        "no penalty on unmet demand made the planner deliver the maximum flow of scenario "
            + scenario.id());
    return Optional.empty();
  }

  private Model modelAt(double penalty) {
    List<Market> markets =
        IntStream.range(0, network.marketCount)
            .mapToObj(
                k ->
                    Market.builder(
                            network.market(k).id(),
                            Demand.fixed(Math.max(0, terms.demand.level[k]), penalty))
                        .build())
            .toList();
    return Model.builder().firms(firms).markets(markets).links(links).build();
  }

  private Plan planOf(
      MaximumFlow flow,
      Solution solution,
      Solution dearer,
      @Nullable Double baseCost,
      double penalty) {
    Double cost = flow.unmetShare() > 0 ? null : terms.totalCost(solution.state());
    Double increase =
        cost == null || baseCost == null || baseCost <= 0 ? null : cost / baseCost - 1;
    List<Use> uses = new ArrayList<>();
    for (int i = 0; i < network.firmCount + network.linkCount; i++) {
      boolean isFirm = i < network.firmCount;
      int link = i - network.firmCount;
      double shadow = isFirm ? firmShadow(solution, i) : linkShadow(solution, link);
      boolean priced =
          Math.abs(shadow - (isFirm ? firmShadow(dearer, i) : linkShadow(dearer, link)))
              < 1e-6 * penalty;
      uses.add(
          new Use(
              isFirm ? network.id(i) : network.link(link).id(),
              isFirm ? solution.state().throughput(i) : solution.state().flow[link],
              priced ? shadow : null));
    }
    return new Plan(
        scenario.id(),
        scenario.probability(),
        flow.unmetShare(),
        cost,
        increase,
        flow.bottleneck(),
        List.copyOf(uses.subList(0, network.firmCount)),
        List.copyOf(uses.subList(network.firmCount, uses.size())));
  }

  private static double firmShadow(Solution solution, int firm) {
    Terms own = solution.terms();
    State state = solution.state();
    double made = state.throughput(firm);
    return shadow(
        made,
        own.capacity(firm),
        own.network.structure.earnings(own.network.activity(firm), state.price)
            - own.costs.marginal(own.network.activity(firm), made)
            - own.economy.rivalCost(firm, state),
        solution);
  }

  private static double linkShadow(Solution solution, int link) {
    Terms own = solution.terms();
    State state = solution.state();
    double flow = state.flow[link];
    return shadow(
        flow,
        own.costs.capacity[link],
        own.economy.linkPrice(link, state)
            - state.value(own.network.seller[link])
            - own.costs.marginal(link, flow),
        solution);
  }

  /** NaN for what is closed. */
  private static double shadow(double flow, double capacity, double margin, Solution solution) {
    if (capacity == 0) {
      return Double.NaN;
    }
    return flow < capacity * (1 - 1e-9) || margin < 1e-9 * solution.scales().typical().price()
        ? 0
        : margin;
  }
}
