package equichain.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.design.DesignOracle.Part;
import equichain.design.DesignOracle.Sale;
import equichain.design.Plan.Delivery;
import equichain.design.Plan.MarketOutcome;
import equichain.model.Model;
import equichain.model.Scenario;
import equichain.model.Scenarios;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ResilientBruteForceTest {
  private static final double TOLERANCE = 1e-4;
  private static final Set<Policy> ALL = EnumSet.allOf(Policy.class);

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 25));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void twoMarketsWithoutSplits(long seed) {
    assertBest(SmallDesigns.of(seed, 2), 1);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void oneMarketInHalves(long seed) {
    assertBest(SmallDesigns.of(1000 + seed, 1), 2);
  }

  @Test
  void theInstancesCallForEveryPolicyAndForSplits() {
    Set<Policy> used = EnumSet.noneOf(Policy.class);
    boolean splits = false;
    for (long seed : seeds().toArray()) {
      DesignOptions options = DesignCases.NASH.withSplits(2).withComparison(false);
      Plan plan = Designer.resilient(SmallDesigns.of(1000 + seed, 1), options).plan();
      used.addAll(plan.policies());
      splits |= plan.scenarios().stream().anyMatch(s -> s.markets().get(0).deliveries().size() > 1);
    }
    assertThat(used).isEqualTo(ALL);
    assertThat(splits).isTrue();
  }

  private static void assertBest(Model model, int splits) {
    DesignOracle oracle = new DesignOracle(model);
    ResilientDesign design = Designer.resilient(model, DesignCases.NASH.withSplits(splits));
    assertThat(design.status()).isEqualTo(DesignResult.Status.OPTIMAL);
    assertThat(design.expectedProfit())
        .isCloseTo(oracle.bestProfit(ALL, splits == 2), within(TOLERANCE));
    assertEarnsWhatItSays(model, design.plan(), ALL);
    assertEarnsWhatItSays(model, design.ignoringDisruptions(), ALL);
    for (ResilientDesign.PolicyValue value : design.policyValues()) {
      Set<Policy> rest = EnumSet.complementOf(EnumSet.of(value.policy()));
      assertThat(design.expectedProfit() - value.adds())
          .as("without " + value.policy())
          .isCloseTo(oracle.bestProfit(rest, splits == 2), within(TOLERANCE));
      assertEarnsWhatItSays(model, value.without(), rest);
    }
    Set<Policy> none = EnumSet.noneOf(Policy.class);
    DesignOptions bare = DesignCases.NASH.withSplits(splits).without(ALL);
    assertThat(Designer.resilient(model, bare).expectedProfit())
        .isCloseTo(oracle.bestProfit(none, splits == 2), within(TOLERANCE));
  }

  /** Recomputes prices, quantities and profit from the plan's deliveries alone. */
  static void assertEarnsWhatItSays(Model model, Plan plan, Set<Policy> policies) {
    assertEarnsWhatItSays(model, plan, policies, Quantities.NASH);
  }

  static void assertEarnsWhatItSays(
      Model model, Plan plan, Set<Policy> policies, Quantities quantities) {
    DesignOracle oracle = new DesignOracle(model);
    List<Sale> sales = new ArrayList<>();
    for (Scenario scenario : new Scenarios(model).all()) {
      for (MarketOutcome market : DesignCases.scenario(plan, scenario.id()).markets()) {
        List<Part> parts = market.deliveries().stream().map(d -> part(plan, market, d)).toList();
        assertThat(parts).allMatch(part -> oracle.isPossible(scenario, part));
        double most =
            quantities == Quantities.FLEXIBLE ? market.supply() : Double.POSITIVE_INFINITY;
        Sale sale = oracle.sale(scenario, market.id(), parts, most);
        assertThat(market.supply()).isCloseTo(sale.quantity(), within(TOLERANCE));
        if (market.supply() + market.rivalSupply() > 0) {
          assertThat(market.price()).isCloseTo(sale.price(), within(TOLERANCE));
        }
        sales.add(sale);
      }
    }
    assertThat(plan.profit().mean()).isCloseTo(oracle.profit(sales, policies), within(TOLERANCE));
  }

  private static Part part(Plan plan, MarketOutcome market, Delivery delivery) {
    Plan.Path path =
        plan.paths().stream().filter(each -> each.id() == delivery.path()).findAny().orElseThrow();
    List<String> ids =
        IntStream.range(0, path.firms().size())
            .boxed()
            .flatMap(i -> Stream.of(path.firms().get(i), path.links().get(i)))
            .toList();
    return new Part(ids, delivery.fromStock(), delivery.quantity() / market.supply());
  }
}
