package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.RandomTimes;
import equichain.TightChains;
import equichain.accounts.Costs;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Settings;
import java.util.List;
import java.util.stream.LongStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Both engines share the rules for plans, so no cross-check can see a fault in them. Here they face
 * a planner who does without them, on every seed of a range. {@code -Dequichain.seeds=200} widens
 * the ranges.
 */
class PlanRulesTest {
  private static final int PERIODS = 60;

  private static LongStream seeds(int usual) {
    return LongStream.range(0, Integer.getInteger("equichain.seeds", usual));
  }

  static LongStream many() {
    return seeds(16);
  }

  static LongStream few() {
    return seeds(8);
  }

  private static PlainRun bySolver(Model model) {
    PlainRun run = new PlainRun(model, Settings.Engine.SOLVER);
    assertThat(run.totals.unsettledPeriods()).isZero();
    return run;
  }

  private static Offset<Double> share(double share, double of, PlainRun run) {
    return within(share * Math.abs(of) + run.dust());
  }

  @ParameterizedTest
  @MethodSource("many")
  void theLossIsAPlannersButForWhatKeepingTargetsCosts(long seed) {
    for (Model model : List.of(TightChains.of(seed, PERIODS), RandomTimes.linear(seed, PERIODS))) {
      PlainRun run = bySolver(model);
      double least = run.plannersLoss();
      assertThat(run.simulation.stalledSince()).isNull();
      assertThat(run.loss() + run.savedOnTargets).isGreaterThan(least - run.dust());
      if (run.loss() + run.savedOnTargets > least + share(0.005, least, run).value) {
        PlainRun free = new PlainRun(model, Settings.Engine.SOLVER, CaveatWatch.NEXT_TO_NO_PREMIUM);
        assertThat(free.loss() + free.savedOnTargets).isCloseTo(least, share(0.005, least, run));
        assertThat(Run.of(engine(model, Settings.Engine.SOLVER)).execute().caveats().targetCost())
            .isCloseTo(run.loss() - free.loss(), within(run.dust()));
      }
    }
  }

  /** A planner with no targets loses only the sales that do not pay, or that no goods can reach. */
  @ParameterizedTest
  @MethodSource("many")
  void targetsCostNoBuyerASale(long seed) {
    Model model = TightChains.of(seed, PERIODS);
    PlainRun run = bySolver(model);
    PlainRun free = new PlainRun(model, Settings.Engine.SOLVER, CaveatWatch.NEXT_TO_NO_PREMIUM);
    assertThat(run.totals.money().lostSales())
        .isLessThan(free.totals.money().lostSales() + share(0.005, free.loss(), run).value);
    // Long after the event, buyers get what they always got, whether or not shelves are full.
    assertThat(run.periods.subList(PERIODS / 2, PERIODS))
        .allSatisfy(
            period -> assertThat(period.service()).isGreaterThan(period.baselineService() - 1e-5));
  }

  @ParameterizedTest
  @MethodSource("many")
  void doublingTheHorizonMovesTheLossByUnderOnePercent(long seed) {
    for (Model model : List.of(TightChains.of(seed, PERIODS), RandomTimes.of(seed))) {
      PlainRun run = bySolver(model);
      Settings doubled = model.simulation().toBuilder().horizon(2 * run.longestPlan).build();
      assertThat(bySolver(model.toBuilder().simulation(doubled).build()).loss())
          .isCloseTo(run.loss(), share(0.01, run.loss(), run));
    }
  }

  @ParameterizedTest
  @MethodSource("few")
  void theEngineMovesNoLossByOnePercentOfTheWhole(long seed) {
    Model model = TightChains.of(seed, PERIODS / 2);
    PlainRun agents = new PlainRun(model, Settings.Engine.AGENTS);
    assertThat(agents.totals.unsettledPeriods()).isZero();
    assertAlike(agents, bySolver(model), 0);
  }

  @ParameterizedTest
  @MethodSource("few")
  void countingInShorterPeriodsMovesNoLossByOnePercentOfTheWhole(long seed) {
    Model model = TightChains.of(seed, PERIODS / 2);
    PlainRun weeks = bySolver(model);
    // Holding is paid on what is left at a period's end, so goods that go for good save half a
    // period's more.
    double halfAPeriod =
        Math.abs(
                weeks
                    .periods
                    .get(weeks.periods.size() - 1)
                    .money()
                    .extraCostsBy()
                    .of(Costs.Kind.HOLDING))
            / 2;
    assertAlike(bySolver(TightChains.inShorterPeriods(model, 7)), weeks, halfAPeriod);
  }

  private static void assertAlike(PlainRun one, PlainRun other, double explained) {
    Offset<Double> near = within(share(0.01, other.loss(), other).value + explained);
    assertThat(one.loss()).isCloseTo(other.loss(), near);
    assertThat(one.ownersLosses()).containsExactly(other.ownersLosses(), near);
  }

  @ParameterizedTest
  @MethodSource("many")
  void aHarmlessEventCostsNobodyAnything(long seed) {
    Model model = TightChains.of(seed, PERIODS / 3);

    Disruption harmless =
        new Disruption.Scripted(
            "harmless",
            List.of(Effect.on(model.firms().get(0).id()).withCost(1 + 1e-13)),
            2,
            RandomValue.of(3),
            0);
    PlainRun run = bySolver(model.toBuilder().disruptions(List.of(harmless)).build());
    assertThat(run.longestPlan).isGreaterThan(1);
    assertThat(run.loss()).isZero();
    assertThat(run.ownersLosses()).containsOnly(0.0);
  }

  private static Model engine(Model model, Settings.Engine engine) {
    return model.toBuilder()
        .simulation(model.simulation().toBuilder().engine(engine).build())
        .build();
  }
}
