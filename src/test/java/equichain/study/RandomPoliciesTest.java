package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import equichain.RandomSeasons;
import equichain.RandomTerms;
import equichain.RandomTimes;
import equichain.TimePlanner.Shelf;
import equichain.TimePlanner.Step;
import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.scale.Scales;
import equichain.model.Demand;
import equichain.model.Disruption;
import equichain.model.Inventory;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.OrderPolicy;
import equichain.model.RandomValue;
import equichain.model.Settings;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What has to hold for every model under order policies. */
class RandomPoliciesTest {
  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("equichain.seeds", 20));
  }

  private static Model byPolicies(Model model) {
    return model.toBuilder()
        .simulation(model.simulation().toBuilder().engine(Settings.Engine.POLICIES).build())
        .build();
  }

  /** With order delays, and with forecasts and anchoring or, if asked, with batches too. */
  private static Model varied(long seed, boolean withBatches) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = byPolicies(RandomTimes.of(seed));
    List<OrderPolicy> policies =
        List.of(
            new OrderPolicy.BaseStock(null, 4, 0, 1),
            new OrderPolicy.Anchoring(0.3, 0.3, 0.8, 0, 0),
            new OrderPolicy.BaseStock(null, null, 7, 2),
            new OrderPolicy.MinMax(20, 90, 0, 5));
    List<Inventory> inventories =
        model.inventories().stream()
            .map(
                one ->
                    one.toBuilder()
                        .policy(policies.get(random.nextInt(withBatches ? 4 : 2)))
                        .build())
            .toList();
    return model.toBuilder()
        .inventories(inventories)
        .links(
            model.links().stream()
                .map(
                    link -> link.toBuilder().orderDelay(Math.max(0, random.nextInt(-2, 3))).build())
                .toList())
        .build();
  }

  private static Market withRandomDemand(Market market) {
    if (!(market.demand() instanceof Demand.Fixed fixed)) {
      return market;
    }
    double mean = fixed.quantity().mean();
    RandomValue drawn = new RandomValue.Uniform(mean / 2, 1.5 * mean);
    return market.toBuilder()
        .demand(new Demand.Fixed(drawn, fixed.maxPrice(), fixed.listed(), fixed.waitingCost()))
        .build();
  }

  /** The audit holds these runs to the rules of spoilage and resources. */
  @ParameterizedTest
  @MethodSource("seeds")
  void everyKindOfTermsIsPlayedThroughItsEvents(long seed) {
    Model model = RandomTerms.all(varied(seed, true), seed);
    assertThat(new PolicyRun(model).of(period -> period.money().loss()))
        .hasSize(24)
        .satisfies(losses -> assertThat(Arrays.stream(losses).sum()).isFinite());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aQuietRunStaysAtTheOpening(long seed) {
    Model model = seed % 2 == 0 ? varied(seed, false) : RandomTerms.all(varied(seed, false), seed);
    PolicyRun run = new PolicyRun(model.toBuilder().disruptions(List.of()).build());
    double[] opening = run.simulation.accounts().opening().state().flow;
    assertThat(run.flows).hasSize(24);
    for (int period = 0; period < 24; period++) {
      assertFlows(run, period, opening);
    }
    assertThat(run.loss()).isZero();
  }

  /** A link that closes a cycle is a period late, and so cannot follow a season. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aQuietRunStaysInItsSeasons(long seed) {
    Model model = RandomSeasons.of(RandomTimes.of(seed), seed, 0);
    assumeFalse(new Network(model).structure.hasCycles);
    PolicyRun planned = new PolicyRun(model);
    PolicyRun run = new PolicyRun(byPolicies(model));
    assertThat(run.flows).hasSize(24);
    for (int period = 0; period < 24; period++) {
      assertFlows(run, period, planned.flows.get(period));
    }
  }

  private static void assertFlows(PolicyRun run, int period, double[] expected) {
    Scales scales = run.simulation.setup().scales();
    for (int activity = 0; activity < expected.length; activity++) {
      assertThat(run.flows.get(period)[activity])
          .isCloseTo(expected[activity], within(1e-5 * scales.flowOf(activity)));
    }
  }

  /** By books of its own, kept from the model's records, in which nothing arrives early. */
  @ParameterizedTest
  @MethodSource("seeds")
  void goodsBalanceInEveryPeriod(long seed) {
    Model varied = varied(seed, true);
    List<Disruption> events =
        varied.disruptions().stream()
            .filter(event -> event.effects().stream().allMatch(effect -> effect.delay() == null))
            .toList();
    Model model =
        varied.toBuilder()
            .markets(varied.markets().stream().map(RandomPoliciesTest::withRandomDemand).toList())
            .disruptions(events)
            .build();
    PolicyRun run = new PolicyRun(model);
    List<Step> steps = Step.of(model);
    Structure structure = run.network.structure;
    Set<Double> seen = new HashSet<>();
    for (Map.Entry<Shelf, Integer> place : PlainRun.balances(model).entrySet()) {
      int balance = place.getValue();
      for (int period = 3;
          period < run.flows.size() && balance >= structure.marketCount;
          period++) {
        double expected = run.onHand.get(period - 1)[balance];
        for (int i = 0; i < steps.size(); i++) {
          Step step = steps.get(i);
          int lead =
              Math.max(
                  step.leadTime(), i < structure.linkCount && run.network.leadsBack(i) ? 1 : 0);
          expected +=
              step.gives().getOrDefault(place.getKey(), 0.0) * run.flows.get(period - lead)[i];
          expected -= step.takes().getOrDefault(place.getKey(), 0.0) * run.flows.get(period)[i];
        }
        double held = run.onHand.get(period)[balance];
        boolean mayDiscard = structure.kind[balance] == Structure.Kind.BYPRODUCT;
        assertThat(held)
            .as("%s in period %d", place.getKey(), period)
            .isNotNegative()
            .isCloseTo(
                mayDiscard ? Math.min(held, expected) : expected,
                within(1e-7 * run.simulation.setup().scales().flowAt(balance)));
        seen.add(held);
      }
    }
    assertThat(seen).isNotEmpty();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void policiesNeverLoseLessThanOnePlanner(long seed) {
    Model model = RandomTimes.linear(seed, 40);
    PlainRun planned = new PlainRun(model, Settings.Engine.SOLVER);
    assertThat(new PolicyRun(byPolicies(model)).loss())
        .as("with cycles: %s", planned.simulation.terms().network.structure.hasCycles)
        .isGreaterThanOrEqualTo(planned.plannersLoss() - planned.dust());
  }
}
