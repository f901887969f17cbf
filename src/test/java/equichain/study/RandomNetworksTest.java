package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.RandomModels;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Risk;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Settlement;
import equichain.simulation.Simulation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class RandomNetworksTest {
  @Property(tries = 150, seed = "1")
  void agentsAndSolverAgreeThroughDisruptions(@ForAll @LongRange(max = 100_000) long seed) {
    RunResult result = Run.of(RandomModels.of(seed)).execute();
    assertThat(result.checks())
        .extracting(Check::verdict)
        .isNotEmpty()
        .isSubsetOf(Check.Verdict.MATCH, Check.Verdict.OTHER_EQUILIBRIUM);
    assertThat(result.isSound()).isTrue();
  }

  /** Recomputes the conditions from the model's records and the public outcome alone. */
  @Property(tries = 300, seed = "2")
  void theConditionsHold(@ForAll @LongRange(max = 100_000) long seed) {
    Model model = RandomModels.of(seed);
    Solution solution = Solver.solve(model);
    assertThat(solution.isSolved()).isTrue();
    Outcome outcome = solution.outcome();
    Map<String, Firm> firms = new HashMap<>();
    model.firms().forEach(firm -> firms.put(firm.id(), firm));
    Map<String, Double> inputValue = new HashMap<>();
    for (Link link : model.links()) {
      if (firms.containsKey(link.to())) {
        double flow = outcome.link(link.id()).flow();
        inputValue.put(link.to(), outcome.link(link.id()).price());
        assertBalanced(
            link.id(),
            flow,
            link.capacity(),
            outcome.firm(link.from()).value()
                + marginal(link.cost(), firms.get(link.from()).risk(), flow)
                - outcome.link(link.id()).price());
      }
    }
    for (Firm firm : model.firms()) {
      double throughput = outcome.firm(firm.id()).throughput();
      assertThat(
              total(
                  model.links().stream().filter(link -> link.from().equals(firm.id())).toList(),
                  outcome))
          .isCloseTo(throughput, within(1e-5));
      if (inputValue.containsKey(firm.id())) {
        assertThat(total(into(model, firm.id()), outcome)).isCloseTo(throughput, within(1e-5));
      }
      double cost =
          inputValue.getOrDefault(firm.id(), 0.0) + marginal(firm.cost(), firm.risk(), throughput);
      for (Map.Entry<String, Double> rival : firm.cost().rivals().entrySet()) {
        cost +=
            rival.getValue() * outcome.firm(rival.getKey()).throughput()
                + (firm.robust() == null ? 0 : Math.abs(rival.getValue()) * firm.robust().radius());
      }
      assertBalanced(
          firm.id(), throughput, firm.capacity(), cost - outcome.firm(firm.id()).value());
    }
    for (int k = 0; k < model.markets().size(); k++) {
      assertMarket(model, model.markets().get(k), firms, outcome, solution.state());
    }
  }

  private static void assertMarket(
      Model model, Market market, Map<String, Firm> firms, Outcome outcome, State solved) {
    double markupShare = 1 - solved.markupCut[model.markets().indexOf(market)];
    double price = outcome.market(market.id()).price();
    List<Link> links = into(model, market.id());
    double excess = total(links, outcome) - demand(market, price, outcome);
    assertBalanced(market.id(), price, market.demand().maxPrice(), excess);
    double response =
        (demand(market, price * (1 - 1e-5), outcome) - demand(market, price * (1 + 1e-5), outcome))
            / (2e-5 * price);
    for (Link link : links) {
      Firm seller = firms.get(link.from());
      double flow = outcome.link(link.id()).flow();
      double markup = 0;
      if (seller.conduct() == Firm.Conduct.COURNOT) {
        assertThat(markupShare)
            .isBetween(
                price < market.demand().maxPrice() - 1e-5 ? 1 - 1e-7 : 0,
                excess < -1e-5 ? 1e-7 : 1);
        List<Link> owned =
            links.stream()
                .filter(
                    other ->
                        firms.get(other.from()).conduct() == Firm.Conduct.COURNOT
                            && firms.get(other.from()).ownerOrSelf().equals(seller.ownerOrSelf()))
                .toList();
        int group = solved.structure.sellers.groupOf[model.links().indexOf(link)];
        markup =
            markupShare * (total(owned, outcome) + solved.spillover[group]) / response
                + link.buyerCost().slope() * flow;
      }
      double cost =
          outcome.firm(link.from()).value()
              + marginal(link.cost(), seller.risk(), flow)
              + link.buyerCost().base()
              + link.buyerCost().slope() * flow;
      assertBalanced(link.id(), flow, link.capacity(), cost + markup - price);
    }
  }

  private static double demand(Market market, double price, Outcome outcome) {
    double level = market.risk().plannedValue(market.demand().level());
    if (market.demand() instanceof Demand.Linear linear) {
      return level
          - linear.slope() * price
          + linear.cross().entrySet().stream()
              .mapToDouble(other -> other.getValue() * outcome.market(other.getKey()).price())
              .sum();
    }
    if (market.demand() instanceof Demand.InverseLinear inverse) {
      return (level - price) / inverse.slope();
    }
    return market.demand() instanceof Demand.Isoelastic isoelastic
        ? level / Math.pow(price, isoelastic.elasticity())
        : level;
  }

  private static double marginal(Cost cost, Risk risk, double x) {
    double power =
        cost.power() == null
            ? 0
            : cost.power().coefficient()
                * cost.power().exponent()
                * Math.pow(x, cost.power().exponent() - 1);
    return risk.plannedValue(cost.linear())
        + 2 * (cost.quadratic() + risk.quadraticCharge(cost.linear())) * x
        + power;
  }

  private static List<Link> into(Model model, String id) {
    return model.links().stream().filter(link -> link.to().equals(id)).toList();
  }

  private static double total(List<Link> links, Outcome outcome) {
    return links.stream().mapToDouble(link -> outcome.link(link.id()).flow()).sum();
  }

  private static void assertBalanced(String id, double x, double upper, double condition) {
    assertThat(Math.max(0, Math.min(upper, x - condition))).as(id).isCloseTo(x, within(1e-4));
  }

  @Property(tries = 60, seed = "3")
  void unitsChangeNothingElse(
      @ForAll @LongRange(max = 100_000) long seed,
      @ForAll @IntRange(min = -6, max = 6) int priceDigits,
      @ForAll @IntRange(min = -6, max = 6) int volumeDigits) {
    double price = Math.pow(10, priceDigits);
    double volume = Math.pow(10, volumeDigits);
    RunResult plain = Run.of(RandomModels.of(seed)).execute();
    RunResult scaled = Run.of(RandomModels.of(seed, price, volume)).execute();
    assertThat(scaled.openingEpisode().rounds())
        .isCloseTo(plain.openingEpisode().rounds(), within(1));
    assertThat(scaled.isSound()).isTrue();
    assertThat(scaled.service()).isCloseTo(plain.service(), within(1e-5));
    Solution solved = Solver.solve(RandomModels.of(seed, price, volume));
    Solution solvedPlainly = Solver.solve(RandomModels.of(seed));
    for (int l = 0; l < plain.opening().links().size(); l++) {
      assertThat(scaled.opening().links().get(l).flow() / volume)
          .isCloseTo(plain.opening().links().get(l).flow(), within(1e-5));
      assertThat(solved.state().flow[l] / volume)
          .isCloseTo(solvedPlainly.state().flow[l], within(1e-5));
    }
    for (int k = 0; k < plain.opening().markets().size(); k++) {
      assertThat(solved.state().price[k] / price)
          .isCloseTo(solvedPlainly.state().price[k], within(1e-5));
    }
  }

  @Property(tries = 150, seed = "4")
  void everyPeriodKeepsToPhysicsAndItsBooksBalance(
      @ForAll @LongRange(max = 100_000) long seed, @ForAll @IntRange(max = 5) int rounds) {
    Model model = RandomModels.of(seed);
    model =
        model.toBuilder()
            .simulation(
                model.simulation().toBuilder()
                    .roundsPerPeriod(rounds == 0 ? null : rounds)
                    .maxRounds(rounds == 1 ? 3 : 2000)
                    .build())
            .build();
    double[] stock =
        model.firms().stream()
            .mapToDouble(firm -> firm.stock() == null ? 0 : firm.stock().units())
            .toArray();
    RunResult result =
        Run.of(model)
            .observe(
                new Observer() {
                  @Override
                  public void periodClosed(Simulation simulation, PeriodTotals totals) {
                    assertSound(simulation, stock);
                    assertThat(totals.service()).isBetween(0.0, 1.0);
                  }
                })
            .execute();
    assertThat(result.periods()).isEqualTo(12);
  }

  private static void assertSound(Simulation simulation, double[] stockBefore) {
    Settlement settlement = simulation.settlement();
    Terms terms = simulation.terms();
    Network network = terms.network;
    State shipped = settlement.shipped();
    double paid = 0;
    for (int l = 0; l < network.linkCount; l++) {
      assertThat(shipped.flow[l])
          .isBetween(
              0.0,
              Math.min(
                  terms.costs.capacity[l],
                  Math.min(simulation.agents().offer(l), simulation.agents().order(l))));
      paid +=
          network.marketOf(l) < 0
              ? 0
              : shipped.flow[l]
                  * (shipped.price[network.marketOf(l)]
                      - terms.economy.buyerCost(l, shipped.flow[l]));
    }
    for (int k = 0; k < network.marketCount; k++) {
      assertThat(shipped.delivered(k))
          .isLessThanOrEqualTo(Math.max(0, terms.demand.at(k, shipped.price)) + 1e-9);
    }
    double got = 0;
    for (int f = 0; f < network.firmCount; f++) {
      assertThat(shipped.throughput(f)).isBetween(0.0, terms.capacity(f));
      assertThat(shipped.fromStock(f)).isBetween(0.0, stockBefore[f]);
      assertThat(shipped.sum(network.outgoing[f]))
          .isCloseTo(shipped.throughput(f) + shipped.fromStock(f), within(1e-9));
      if (!network.produces(f)) {
        assertThat(shipped.throughput(f) + settlement.lost(f))
            .isCloseTo(shipped.sum(network.incoming[f]), within(1e-9));
      }
      stockBefore[f] = simulation.stock(f);
      paid += simulation.accounts().ledger().purchases(f);
      got += simulation.accounts().ledger().revenue(f);
    }
    assertThat(got).isCloseTo(paid, within(1e-9 * (1 + Math.abs(paid))));
  }
}
