package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.CyclePlanner;
import equichain.RandomSeasons;
import equichain.RandomTimes;
import equichain.TightChains;
import equichain.TimePlanner.Shelf;
import equichain.TimePlanner.Step;
import equichain.equilibrium.Solver;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Settings;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seasons on every seed of a range, which {@code -Dequichain.seeds=200} widens. */
class SeasonRulesTest {
  private static final int PERIODS = 60;

  static LongStream many() {
    return LongStream.range(0, Integer.getInteger("equichain.seeds", 4));
  }

  static LongStream few() {
    return many().limit(many().count() / 2);
  }

  private static List<Model> linear(long seed) {
    return List.of(TightChains.of(seed, PERIODS), RandomTimes.linear(seed, PERIODS));
  }

  private static Model lasting(Model model, int periods) {
    return model.toBuilder()
        .simulation(model.simulation().toBuilder().periods(periods).build())
        .build();
  }

  private static PlainRun bySolver(Model model) {
    PlainRun run = new PlainRun(model, Settings.Engine.SOLVER);
    assertThat(run.totals.unsettledPeriods()).isZero();
    return run;
  }

  private static String someFirm(Model model, long seed) {
    return model.firms().get((int) (seed % model.firms().size())).id();
  }

  private static Model withNoTargets(Model model) {
    List<Inventory> empty =
        model.inventories().stream()
            .map(inventory -> inventory.toBuilder().cover(null).units(0.0).build())
            .toList();
    return model.toBuilder().inventories(empty).build();
  }

  private static CyclePlanner planner(Model model, PlainRun run) {
    Map<Shelf, Integer> balances = PlainRun.balances(model);
    return new CyclePlanner(
        model,
        model.periods(),
        shelf ->
            balances.containsKey(shelf)
                ? run.simulation.warehouses().holdingCost(balances.get(shelf))
                : 0);
  }

  @ParameterizedTest
  @MethodSource("many")
  void theCycleIsAPlannersAndLosesNothing(long seed) {
    for (Model steady : linear(seed)) {
      Model seasonal = withNoTargets(RandomSeasons.of(steady, seed, 0));
      Model model = lasting(seasonal, seasonal.cycleLength());
      PlainRun run = bySolver(model);
      double best = planner(model, run).greatestSurplus();
      assertThat(run.totals.money().surplus()).isCloseTo(best, within(1e-4 * best + run.dust()));
      assertThat(run.periods).allMatch(period -> period.money().loss() == 0);
    }
  }

  /** The planner takes over when the closure starts, and has to end in the cycle. */
  @ParameterizedTest
  @MethodSource("many")
  void aClosureCostsWhatItCostsAPlanner(long seed) {
    for (Model steady : linear(seed)) {
      Model seasonal = withNoTargets(RandomSeasons.of(steady, seed, 0));
      int at = 8 + (int) seed % 5;
      Model calm = lasting(seasonal, seasonal.cycleLength() * (90 / seasonal.cycleLength()));
      String firm = someFirm(calm, seed);
      PlainRun run = bySolver(RandomSeasons.closing(calm, firm, at, 3));
      CyclePlanner planner = planner(calm, run);
      Run.of(
              lasting(calm, at).toBuilder()
                  .simulation(bySolver(lasting(calm, at).simulation()))
                  .build())
          .observe(holdingTo(planner, calm))
          .execute();
      double usual = planner.greatestSurplus();
      for (int period = at; period < at + 3; period++) {
        planner.hold(firm, period, 0, 0);
      }
      double least = usual - planner.greatestSurplus();
      assertThat(run.simulation.stalledSince()).isNull();
      assertThat(run.loss()).isCloseTo(least, within(0.005 * least + 10 * run.dust()));
    }
  }

  private static Settings bySolver(Settings settings) {
    return settings.toBuilder().engine(Settings.Engine.SOLVER).build();
  }

  private static Observer holdingTo(CyclePlanner planner, Model model) {
    List<Step> steps = Step.of(model);
    return new Observer() {
      @Override
      public void periodClosed(Simulation simulation, PeriodTotals totals) {
        double[] flow = simulation.settlement().shipped().flow;
        for (int step = 0; step < steps.size(); step++) {
          planner.hold(
              steps.get(step).id(),
              totals.period(),
              flow[step] * (1 - 1e-8),
              flow[step] * (1 + 1e-8));
        }
        double[] onHand = simulation.warehouses().goods().onHand;
        PlainRun.balances(model)
            .forEach(
                (shelf, b) ->
                    planner.hold(shelf, totals.period(), 0, onHand[b] * (1 + 1e-6) + 1e-6));
      }
    };
  }

  /** News that changes nothing makes firms plan, and the plan has to be the cycle. */
  @ParameterizedTest
  @MethodSource("many")
  void harmlessNewsCostsNothingInAnySeason(long seed) {
    for (Model steady : List.of(TightChains.of(seed, PERIODS), RandomTimes.of(seed))) {
      Model model = withBystander(RandomSeasons.of(steady, seed, 0), List.of(1.0));
      PlainRun run = bySolver(RandomSeasons.closing(model, "Bystander", (int) seed % 7, 2));
      assertThat(run.longestPlan).isGreaterThan(8);
      assertThat(run.periods)
          .allSatisfy(period -> assertThat(period.money().loss()).isCloseTo(0, within(run.dust())));
      assertThat(run.simulation.rests()).isTrue();
    }
  }

  /**
   * With little room beside the targets, peaks draw on them. In seed 21, that frees scarce room.
   */
  @ParameterizedTest
  @MethodSource("few")
  @ValueSource(longs = 21)
  void norDoesItWhereShelvesAreFull(long seed) {
    Model steady = TightChains.of(seed, PERIODS);
    Outcome usual = Solver.solve(steady).outcome();
    List<Inventory> tight = new ArrayList<>();
    for (Firm firm : steady.firms()) {
      double units = usual.firm(firm.id()).throughput();
      for (String input : Arrays.asList(null, Inventory.EACH_INPUT)) {
        if (input == null
            || steady.links().stream().anyMatch(link -> link.to().equals(firm.id()))) {
          tight.add(
              Inventory.builder(firm.id()).input(input).units(units).limit(1.02 * units).build());
        }
      }
    }
    Model seasonal = RandomSeasons.of(steady.toBuilder().inventories(tight).build(), seed, 0);
    PlainRun run =
        bySolver(
            RandomSeasons.closing(
                withBystander(seasonal, List.of(1.0)), "Bystander", (int) seed % 7, 2));
    assertThat(run.periods)
        .allSatisfy(period -> assertThat(period.money().loss()).isCloseTo(0, within(run.dust())));
    assertThat(run.simulation.rests()).isTrue();
  }

  /** B0's cheapest refill rests on an input that is stored for longer than a plan reaches. */
  @Test
  void aTargetIsRefilledThoughItsCheapestSeasonIsOutOfReach() {
    Model seasonal = RandomSeasons.of(TightChains.of(1, PERIODS), 1, 0);
    List<Inventory> kept = new ArrayList<>(seasonal.inventories());
    kept.add(Inventory.builder("B0").units(175.0).build());
    PlainRun run =
        bySolver(RandomSeasons.closing(seasonal.toBuilder().inventories(kept).build(), "B0", 0, 3));
    assertThat(run.simulation.rests()).isTrue();
  }

  /** With a firm that sells to nobody. */
  private static Model withBystander(Model model, List<Double> capacities) {
    List<Firm> firms = new ArrayList<>(model.firms());
    firms.add(Firm.builder("Bystander").product("nothing").capacities(capacities).build());
    return model.toBuilder().firms(firms).build();
  }

  @ParameterizedTest
  @MethodSource("many")
  void aConstantListEqualsANumberAndSoDoesACycleOfEqualPeriods(long seed) {
    Model model = RandomTimes.linear(seed, PERIODS);
    List<Firm> listed =
        model.firms().stream()
            .map(
                firm ->
                    firm.toBuilder()
                        .cost(
                            firm.cost()
                                .withLinear(
                                    firm.cost()
                                        .linear()
                                        .withMeans(
                                            Collections.nCopies(7, firm.cost().linear().mean()))))
                        .build())
            .toList();
    PlainRun run = bySolver(model);
    assertThat(bySolver(model.toBuilder().firms(listed).build()).periods).isEqualTo(run.periods);
    assertThat(bySolver(withBystander(model, List.of(1.0, 2.0, 3.0))).loss())
        .isCloseTo(run.loss(), within(0.005 * Math.abs(run.loss()) + run.dust()));
  }

  @ParameterizedTest
  @MethodSource("many")
  void turningEveryListTurnsTheResults(long seed) {
    int turn = 1 + (int) seed % 4;
    for (Model steady : List.of(TightChains.of(seed, PERIODS), RandomTimes.of(seed))) {
      String firm = someFirm(steady, seed);
      PlainRun run =
          bySolver(
              RandomSeasons.closing(lasting(RandomSeasons.of(steady, seed, 0), 30), firm, 2, 3));
      PlainRun turned =
          bySolver(
              RandomSeasons.closing(
                  lasting(RandomSeasons.of(steady, seed, turn), 30 + turn), firm, 2 + turn, 3));
      for (PeriodTotals period : run.periods) {
        PeriodTotals later = turned.periods.get(period.period() + turn);
        assertThat(later.delivered())
            .isCloseTo(period.delivered(), within(1e-4 * period.wanted() + 1e-6));
        assertThat(later.money().loss()).isCloseTo(period.money().loss(), within(run.dust()));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("few")
  void agentsFindWhatTheSolverFinds(long seed) {
    for (Model steady : List.of(TightChains.of(seed, PERIODS), RandomTimes.of(seed))) {
      Model seasonal = lasting(RandomSeasons.of(steady, seed, 0), 30);
      Model model = RandomSeasons.closing(seasonal, someFirm(steady, seed), 2, 3);
      PlainRun solved = bySolver(model);
      PlainRun played = new PlainRun(model, Settings.Engine.AGENTS);
      assertThat(played.totals.unsettledPeriods()).isZero();
      assertThat(played.totals.money().baselineSurplus())
          .isCloseTo(solved.totals.money().baselineSurplus(), within(100 * solved.dust()));
      assertThat(played.loss())
          .isCloseTo(solved.loss(), within(0.01 * Math.abs(solved.loss()) + 10 * solved.dust()));
    }
  }
}
