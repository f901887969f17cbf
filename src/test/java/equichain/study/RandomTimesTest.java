package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.RandomTimes;
import equichain.TimePlanner.Shelf;
import equichain.TimePlanner.Step;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.time.Inventories;
import equichain.economy.time.Plan;
import equichain.equilibrium.Solver;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Foresight;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Settings;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.study.Check.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What has to hold for every model in time. */
class RandomTimesTest {

  private static Model with(Model model, UnaryOperator<Settings.Builder> change) {
    return model.toBuilder()
        .simulation(change.apply(model.simulation().toBuilder()).build())
        .build();
  }

  private static Model bySolver(Model model) {
    return with(model, settings -> settings.engine(Settings.Engine.SOLVER));
  }

  /** Plays a model with no cross-check, by the engine that it names. */
  private static Simulation play(Model model, Observer observer) {
    Simulation simulation =
        new Simulation(
            RunSetup.of(Terms.of(model)).with(SolverEngine.chosenBy(model, Settings.Engine.AGENTS)),
            0);
    simulation.observe(observer);
    simulation.run();
    return simulation;
  }

  private static List<PeriodTotals> periods(Model model) {
    List<PeriodTotals> periods = new ArrayList<>();
    play(
        model,
        new Observer() {
          @Override
          public void periodClosed(Simulation simulation, PeriodTotals totals) {
            periods.add(totals);
          }
        });
    return periods;
  }

  @Property(tries = 10, seed = "1", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void agentsSettleWhereTheSolverDoes(@ForAll @LongRange(max = 1000) long seed) {
    assertEveryNegotiationIsConfirmed(RandomTimes.of(seed));
  }

  private static void assertEveryNegotiationIsConfirmed(Model model) {
    RunResult run = Run.of(model).execute();
    assertThat(run.checks()).as("a check of a plan").anyMatch(check -> check.period() != null);
    assertThat(run.checks())
        .hasSameSizeAs(run.episodes())
        .extracting(Check::verdict)
        .isSubsetOf(Verdict.MATCH, Verdict.OTHER_EQUILIBRIUM);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 5, 14, 15})
  void theGradientRuleSettlesWhereTheSolverDoes(long seed) {
    Model model = with(RandomTimes.of(seed), settings -> settings.rule(Settings.Rule.GRADIENT));
    assertEveryNegotiationIsConfirmed(model);
  }

  /** All but the plainest interior-point steps go round in circles on this one. */
  @Test
  void theSolverFindsAnAwkwardOpening() {
    assertThat(Solver.solve(RandomTimes.of(129)).isSolved()).isTrue();
  }

  /** Their second plans inherit goods that miss the first plans' by a hair. */
  @ParameterizedTest
  @ValueSource(longs = {23, 71})
  void aLatePlanSettles(long seed) {
    assertThat(periods(RandomTimes.of(seed))).isNotEmpty().allMatch(PeriodTotals::settled);
  }

  /** In each a firm supplies itself, and so is on both sides of a channel. */
  @ParameterizedTest
  @ValueSource(longs = {125, 162, 178})
  void turnsSettleWhereAFirmSuppliesItself(long seed) {
    assertThat(periods(RandomTimes.of(seed))).isNotEmpty().allMatch(PeriodTotals::settled);
  }

  /** In 40 and 176 a part costs 10,000 price scales. In 99 a resource limits a vast demand. */
  @ParameterizedTest
  @ValueSource(longs = {40, 99, 176})
  void plansSettleUnderALastingShortage(long seed) {
    assertThat(Run.of(RandomTimes.of(seed)).execute().checks())
        .extracting(Check::verdict)
        .isSubsetOf(Verdict.MATCH, Verdict.OTHER_EQUILIBRIUM);
  }

  /** Keeps books of its own from what is dispatched, in which nothing arrives before its time. */
  @Property(tries = 16, seed = "2", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void goodsBalanceAndTakeTheirTimeSettledOrNot(
      @ForAll @LongRange(max = 1000) long seed, @ForAll @IntRange(max = 8) int rounds) {
    Model model =
        rounds == 0
            ? bySolver(RandomTimes.of(seed))
            : with(RandomTimes.of(seed), settings -> settings.roundsPerPeriod(rounds * rounds));
    List<Step> steps = Step.of(model);
    Map<Shelf, Integer> balances = PlainRun.balances(model);
    State opening =
        play(with(model, settings -> settings.periods(0)), new Observer() {})
            .settlement()
            .shipped();
    Map<List<Object>, Double> due = new HashMap<>();
    Map<Shelf, Double> onHand = new HashMap<>();
    play(
        model,
        new Observer() {

          private void dispatch(int step, int period, double flow) {
            int arrival =
                period + steps.get(step).leadTime() + delay(model, steps.get(step).id(), period);
            steps
                .get(step)
                .gives()
                .forEach(
                    (shelf, units) ->
                        due.merge(List.of(shelf, arrival), units * flow, Double::sum));
            steps
                .get(step)
                .takes()
                .forEach(
                    (shelf, units) ->
                        due.merge(List.of(shelf, period), -units * flow, Double::sum));
          }

          @Override
          public void periodClosed(Simulation simulation, PeriodTotals totals) {
            Scales scales = simulation.setup().scales();
            for (int step = 0; step < steps.size(); step++) {
              for (int before = 1;
                  totals.period() == 0 && before <= steps.get(step).leadTime();
                  before++) {
                dispatch(step, -before, opening.flow[step]);
              }
              double flow = simulation.settlement().shipped().flow[step];
              assertThat(flow)
                  .isBetween(0.0, simulation.terms().costs.capacity[step] * (1 + 1e-12));
              dispatch(step, totals.period(), flow);
            }
            Structure structure = simulation.terms().network.structure;
            Inventories inventories = new Inventories(simulation.terms().network);
            balances.forEach(
                (shelf, balance) -> {
                  Offset<Double> near = within(1e-4 * scales.flowAt(balance));
                  double arrived = due.getOrDefault(List.of(shelf, totals.period()), 0.0);
                  double held = simulation.warehouses().goods().onHand[balance];
                  if (balance < structure.marketCount) {
                    assertThat(simulation.settlement().delivered(balance)).isCloseTo(arrived, near);
                  } else if (totals.period() > 0 || !inventories.isListed(balance)) {
                    double expected = onHand.getOrDefault(shelf, 0.0) + arrived;
                    // A by-product may be thrown away.
                    assertThat(held)
                        .as("%s in period %d", shelf, totals.period())
                        .isNotNegative()
                        .isCloseTo(
                            structure.kind[balance] == Structure.Kind.BYPRODUCT
                                ? Math.min(held, expected)
                                : expected,
                            near);
                  }
                  onHand.put(shelf, held);
                });
          }
        });
    assertThat(onHand).isNotEmpty();
  }

  /** Seeds 22 and 85 flood a market, whose price the solver has to put at exactly 0. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 22, 85})
  void aSolvedPlanIsCarriedOutAsItStands(long seed) {
    List<Double> cuts = new ArrayList<>();
    play(
        with(bySolver(RandomTimes.of(seed)), settings -> settings.periods(8)),
        new Observer() {
          @Override
          public void periodClosed(Simulation simulation, PeriodTotals totals) {
            if (!simulation.rests() && simulation.problem() instanceof Plan plan) {
              double[] planned = plan.slice(simulation.state(), totals.period()).flow;
              for (int step = 0; step < planned.length; step++) {
                double cut = planned[step] - simulation.settlement().shipped().flow[step];
                cuts.add(cut / simulation.setup().scales().flowOf(step));
              }
            }
          }
        });
    assertThat(cuts).isNotEmpty().allMatch(cut -> Math.abs(cut) < 1e-5);
  }

  private static int delay(Model model, String id, int period) {
    int delay = 0;
    for (Disruption disruption : model.disruptions()) {
      Disruption.Scripted event = (Disruption.Scripted) disruption;
      Effect effect = event.effects().get(0);
      if (effect.delay() != null
          && effect.targets().contains(id)
          && period >= event.at()
          && period < event.at() + event.duration().mean()) {
        delay += (int) effect.delay().mean();
      }
    }
    return delay;
  }

  @Property(tries = 8, seed = "3", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void nobodyActsOnAnEventBeforeItIsKnown(@ForAll @LongRange(max = 1000) long seed) {
    Model model = with(RandomTimes.of(seed), settings -> settings.periods(12));
    List<Disruption> more = new ArrayList<>(model.disruptions());
    more.add(
        new Disruption.Scripted(
                "later",
                List.of(Effect.on(model.markets().get(0).id()).withDemand(2)),
                11,
                RandomValue.of(3),
                0)
            .withForesight(new Foresight(2, null)));
    List<PeriodTotals> warned = periods(model.toBuilder().disruptions(more).build());
    List<PeriodTotals> usual = periods(model);
    assertThat(warned.subList(0, 9)).isEqualTo(usual.subList(0, 9));
    assertThat(warned.get(9).rounds()).isPositive();
  }

  @Property(tries = 8, seed = "4", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void aLongerRunStartsExactlyAsAShorterOne(@ForAll @LongRange(max = 1000) long seed) {
    Model model = RandomTimes.of(seed);
    assertThat(periods(model).subList(0, 7))
        .isEqualTo(periods(with(model, settings -> settings.periods(7))));
  }
}
