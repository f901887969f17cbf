package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.PlannerProgramme;
import equichain.RandomEconomies;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Settings;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Simulation;
import equichain.study.Check.Verdict;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class RandomEconomiesTest {

  @Property(tries = 120, seed = "1")
  void agentsAndSolverAgreeThroughDisruptions(@ForAll @LongRange(max = 100_000) long seed) {
    assertThat(Run.of(RandomEconomies.of(seed)).execute().checks())
        .extracting(Check::verdict)
        .isNotEmpty()
        .isSubsetOf(Verdict.MATCH, Verdict.OTHER_EQUILIBRIUM);
  }

  @Property(tries = 120, seed = "2")
  void linearEconomiesReachThePlannersSurplus(@ForAll @LongRange(max = 100_000) long seed) {
    Model model =
        RandomEconomies.linear(seed).toBuilder()
            .disruptions(null)
            .simulation(Settings.DEFAULT)
            .build();
    double best = PlannerProgramme.greatestSurplus(model);
    double turnover =
        model.markets().stream()
            .mapToDouble(k -> k.demand().level().mean() * k.demand().maxPrice())
            .sum();
    Solution solution = Solver.solve(model);
    assertThat(solution.isSolved()).isTrue();
    assertThat(surplus(model, solution.outcome())).isCloseTo(best, within(1e-8 * turnover));
    assertThat(surplus(model, Run.of(model).execute().opening()))
        .isCloseTo(best, within(1e-6 * turnover));
  }

  private static double surplus(Model model, Outcome outcome) {
    double surplus = 0;
    for (Market market : model.markets()) {
      surplus +=
          market.demand().maxPrice()
              * Math.min(market.demand().level().mean(), outcome.market(market.id()).delivered());
    }
    for (Firm firm : model.firms()) {
      surplus -= firm.cost().linear().mean() * outcome.firm(firm.id()).throughput();
    }
    for (Link link : model.links()) {
      surplus -= link.cost().linear().mean() * outcome.link(link.id()).flow();
    }
    return surplus;
  }

  /** Nearly a thousand, and a power of two, so that not even the rounds may differ. */
  @Property(tries = 60, seed = "3")
  void countingOneProductInThousandsChangesNothingElse(
      @ForAll @LongRange(max = 100_000) long seed, @ForAll @IntRange(max = 59) int product) {
    Model plain = RandomEconomies.of(seed);
    Model recounted = RandomEconomies.recounted(seed, product, 1.0 / 1024);
    RunResult before = Run.of(plain).execute();
    RunResult after = Run.of(recounted).execute();
    assertThat(after.openingEpisode().rounds()).isEqualTo(before.openingEpisode().rounds());
    assertThat(after.profit())
        .isCloseTo(before.profit(), within(1e-6 * (1 + Math.abs(before.profit()))));
    assertSameInScales(plain, before.last(), recounted, after.last());
    assertSameInScales(
        plain, Solver.solve(plain).outcome(), recounted, Solver.solve(recounted).outcome());
  }

  private static void assertSameInScales(Model one, Outcome first, Model other, Outcome second) {
    Scales its = Scales.of(Terms.of(one));
    Scales others = Scales.of(Terms.of(other));
    for (int link = 0; link < one.links().size(); link++) {
      assertThat(others.flowOf(link) / its.flowOf(link))
          .satisfiesAnyOf(
              ratio -> assertThat(ratio).isCloseTo(1, within(1e-9)),
              ratio -> assertThat(1024 * ratio).isCloseTo(1, within(1e-9)));
      assertThat(second.links().get(link).flow() / others.flowOf(link))
          .isCloseTo(first.links().get(link).flow() / its.flowOf(link), within(1e-5));
    }
  }

  @Property(tries = 150, seed = "4")
  void noPeriodCreatesGoodsOrBreaksARecipeOrCapacity(
      @ForAll @LongRange(max = 100_000) long seed, @ForAll @IntRange(max = 8) int rounds) {
    Model drawn = RandomEconomies.of(seed);
    Settings settings =
        drawn.simulation().toBuilder()
            .roundsPerPeriod(rounds == 0 ? null : rounds)
            .maxRounds(rounds % 2 == 1 ? 5 : 2000)
            .build();
    Model model = drawn.toBuilder().simulation(settings).build();
    RunResult result =
        Run.of(model)
            .observe(
                new Observer() {
                  @Override
                  public void periodClosed(Simulation simulation, PeriodTotals totals) {
                    assertPossible(model, simulation);
                  }
                })
            .execute();
    assertThat(result.periods()).isEqualTo(12);
  }

  /** Goes by the model's records, and not by the compiled economy. */
  private static void assertPossible(Model model, Simulation simulation) {
    Terms terms = simulation.terms();
    State shipped = simulation.settlement().shipped();
    Map<String, Double> has = new HashMap<>();
    Map<String, Double> spends = new HashMap<>();
    for (int l = 0; l < model.links().size(); l++) {
      Link link = model.links().get(l);
      double flow = shipped.flow[l];
      double agreed = Math.min(simulation.agents().offer(l), simulation.agents().order(l));
      assertThat(flow).isBetween(0.0, Math.min(agreed, terms.costs.capacity[l]));
      // What the agents settled on is shipped, even round a cycle.
      if (simulation.isSettled() && !glutted(simulation)) {
        assertThat(flow)
            .isCloseTo(agreed, within(1e-4 * (agreed + simulation.setup().scales().flowOf(l))));
      }
      has.merge(link.to() + " in " + link.product(), flow, Double::sum);
      spends.merge(link.from() + " out " + link.product(), flow, Double::sum);
      link.uses().forEach((id, units) -> spends.merge(id, units * flow, Double::sum));
    }
    for (int f = 0; f < model.firms().size(); f++) {
      Firm firm = model.firms().get(f);
      double made = shipped.throughput(f);
      assertThat(made).isBetween(0.0, terms.capacity(f));
      has.put(firm.id() + " out " + firm.product(), made + shipped.fromStock(f));
      firm.byproducts()
          .forEach((product, units) -> has.put(firm.id() + " out " + product, units * made));
      (firm.id().startsWith("D") ? Map.of(firm.product(), 1.0) : firm.inputs())
          .forEach((product, units) -> spends.put(firm.id() + " in " + product, units * made));
      firm.uses().forEach((id, units) -> spends.merge(id, units * made, Double::sum));
    }
    model
        .resources()
        .forEach(
            resource ->
                has.put(resource.id(), terms.capacity(terms.network.object(resource.id()))));
    spends.forEach(
        (what, spent) ->
            assertThat(spent).as(what).isLessThanOrEqualTo(has.get(what) * (1 + 1e-12)));
  }

  /** A market at a price of 0 may be sent more than it takes. */
  private static boolean glutted(Simulation simulation) {
    return Arrays.stream(simulation.agents().state().marketPrices()).anyMatch(price -> price == 0);
  }
}
