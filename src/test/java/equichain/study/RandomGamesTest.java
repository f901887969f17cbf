package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import equichain.RandomGames;
import equichain.model.Demand;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Reserve;
import equichain.model.Risk;
import equichain.model.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds random linear games against one linear programme, written from the model alone. */
class RandomGamesTest {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("equichain.seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void neutralHoldersReachTheTwoStageOptimum(int seed) {
    Model model = RandomGames.of(seed, RandomGames.Holders.NEUTRAL, false);
    double best = optimum(model, 0);
    assertThat(Preparation.bySolver(model).prospect().expectedSurplus())
        .isCloseTo(best, within(1e-5 * best));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void oneOwnerOfEverythingReachesItsBestTail(int seed) {
    Model model = RandomGames.of(seed, RandomGames.Holders.ONE_AVERSE, false);
    double level = ((Risk.Cvar) model.owners().get(0).risk()).level();
    Preparation found = Preparation.bySolver(model);
    List<Double> profits = found.holders().get(0).profits();
    // Rockafellar and Uryasev's formula is at its best at one of the profits.
    double tail =
        profits.stream()
            .mapToDouble(
                edge ->
                    edge
                        - IntStream.range(0, profits.size())
                                .mapToDouble(
                                    s ->
                                        found.scenarios().get(s).probability()
                                            * Math.max(0, edge - profits.get(s)))
                                .sum()
                            / (1 - level))
            .max()
            .orElseThrow();
    double best = optimum(model, level);
    assertThat(tail).isCloseTo(best, within(1e-5 * best));
  }

  /** The most that the surplus can be on average in its worst 1 - level share. */
  private static double optimum(Model model, double level) {
    Loader.loadNativeLibraries();
    MPSolver glop = MPSolver.createSolver("GLOP");
    MPVariable edge = glop.makeNumVar(-ENDLESS, ENDLESS, "");
    glop.objective().setCoefficient(edge, 1);
    Map<Reserve, MPVariable> reserved = new LinkedHashMap<>();
    for (Reserve reserve : model.reserves()) {
      reserved.put(reserve, glop.makeNumVar(0, ENDLESS, ""));
      glop.objective().setCoefficient(reserved.get(reserve), -reserve.costOf(1));
    }
    List<Scenario> scenarios = new ArrayList<>(model.scenarios());
    scenarios.add(
        new Scenario(
            "calm", 1 - scenarios.stream().mapToDouble(Scenario::probability).sum(), List.of()));
    for (Scenario scenario : scenarios) {
      MPVariable shortfall = glop.makeNumVar(0, ENDLESS, "");
      glop.objective().setCoefficient(shortfall, -scenario.probability() / (1 - level));
      MPConstraint surplus = glop.makeConstraint(0, ENDLESS);
      surplus.setCoefficient(shortfall, 1);
      surplus.setCoefficient(edge, -1);
      addTrade(glop, model, scenario, reserved, surplus);
    }
    glop.objective().setMaximization();
    assertThat(glop.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    return glop.objective().value();
  }

  private static void addTrade(
      MPSolver glop,
      Model model,
      Scenario scenario,
      Map<Reserve, MPVariable> reserved,
      MPConstraint surplus) {
    Map<String, MPConstraint> sales = new HashMap<>();
    Map<String, MPConstraint> purchases = new HashMap<>();
    for (Firm firm : model.firms()) {
      MPVariable made = glop.makeNumVar(0, ENDLESS, "");
      surplus.setCoefficient(made, -firm.cost().linear().mean());
      sales.computeIfAbsent(firm.id(), id -> glop.makeConstraint(0, 0)).setCoefficient(made, -1);
      if (firm.id().startsWith("Shop")) {
        purchases
            .computeIfAbsent(firm.id(), id -> glop.makeConstraint(0, 0))
            .setCoefficient(made, -1);
        continue;
      }
      double left = factor(scenario, firm.id(), Effect::capacity);
      MPConstraint capacity =
          glop.makeConstraint(
              -ENDLESS, Double.isFinite(firm.capacity()) ? left * firm.capacity() : 0);
      capacity.setCoefficient(made, 1);
      reserved.forEach(
          (reserve, units) ->
              capacity.setCoefficient(units, reserve.capacityOf().equals(firm.id()) ? -left : 0));
    }
    for (Market market : model.markets()) {
      Demand.Fixed demand = (Demand.Fixed) market.demand();
      MPVariable bought =
          glop.makeNumVar(
              0, demand.quantity().mean() * factor(scenario, market.id(), Effect::demand), "");
      surplus.setCoefficient(bought, demand.maxPrice());
      purchases
          .computeIfAbsent(market.id(), id -> glop.makeConstraint(0, 0))
          .setCoefficient(bought, -1);
    }
    for (Link link : model.links()) {
      MPVariable sent = glop.makeNumVar(0, ENDLESS, "");
      surplus.setCoefficient(sent, -link.cost().linear().mean());
      sales.get(link.from()).setCoefficient(sent, 1);
      purchases.get(link.to()).setCoefficient(sent, 1);
    }
  }

  static double factor(Scenario scenario, String id, Function<Effect, RandomValue> kind) {
    return scenario.effects().stream()
        .filter(effect -> effect.targets().contains(id))
        .map(kind)
        .filter(Objects::nonNull)
        .mapToDouble(RandomValue::mean)
        .reduce(1, (one, other) -> one * other);
  }
}
