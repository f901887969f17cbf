package equichain.exposure;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import equichain.Cases;
import equichain.exposure.ExposureResult.Entry;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.simulation.PeriodTotals;
import equichain.study.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeToSurviveTest {
  private static final double FOR_EVER = 1e6;

  /**
   * Simchi-Levi and others (2015): the longest time in which inventories, and the capacity that is
   * left, meet all demand. Each variable is a total over that time.
   */
  private static double byLinearProgramme(Model model, String closed) {
    Loader.loadNativeLibraries();
    MPSolver solver = MPSolver.createSolver("GLOP");
    double endless = MPSolver.infinity();
    MPVariable time = solver.makeNumVar(0, FOR_EVER, "");
    Map<String, MPConstraint> balances = new HashMap<>();
    Function<String, MPConstraint> balance =
        key -> balances.computeIfAbsent(key, unused -> solver.makeConstraint(0, endless));
    Map<String, String> productOf = new HashMap<>();
    for (Firm firm : model.firms()) {
      productOf.put(firm.id(), firm.product());
      MPVariable made = solver.makeNumVar(0, endless, "");
      MPConstraint capacity = solver.makeConstraint(0, endless);
      capacity.setCoefficient(time, firm.id().equals(closed) ? 0 : firm.capacity());
      capacity.setCoefficient(made, -1);
      balance.apply(firm.id()).setCoefficient(made, 1);
      firm.inputs()
          .forEach(
              (input, units) ->
                  balance.apply(firm.id() + "/" + input).setCoefficient(made, -units));
    }
    for (Link link : model.links()) {
      MPVariable flow = solver.makeNumVar(0, endless, "");
      balance.apply(link.from()).setCoefficient(flow, -1);
      String end =
          productOf.containsKey(link.to())
              ? link.to() + "/" + productOf.get(link.from())
              : link.to();
      balance.apply(end).setCoefficient(flow, 1);
    }
    for (Market market : model.markets()) {
      balance.apply(market.id()).setCoefficient(time, -market.demand().level().mean());
    }
    for (Inventory inventory : model.inventories()) {
      balance.apply(inventory.id()).setLb(-Objects.requireNonNull(inventory.units()));
    }
    solver.objective().setCoefficient(time, 1);
    solver.objective().setMaximization();
    assertThat(solver.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    return time.solutionValue();
  }

  /** A longer run of these is {@code -Dseeds=100}. */
  @Test
  void withNoLeadTimesItIsTheLinearProgrammesRoundedDown() {
    int finite = 0;
    for (long seed = 1; seed <= Long.getLong("seeds", 3); seed++) {
      Model model = Factories.of(seed, 3, 1 + (int) (seed % 2), true);
      for (Entry entry : Exposure.of(model).checks(0).execute().exposures()) {
        double exact = byLinearProgramme(model, entry.id());
        Integer expected = exact < FOR_EVER ? Integer.valueOf((int) exact) : null;
        assertThat(entry.sound()).isTrue();
        if (!Objects.equals(entry.timeToSurvive(), expected)) {
          // The programme allows no shortfall, and so is stricter where there is one of under 1%.
          assertThat(lowestService(model, entry.id(), Objects.requireNonNull(expected) + 1))
              .as("seed %d, %s: %s against %s", seed, entry.id(), entry.timeToSurvive(), exact)
              .isStrictlyBetween(0.99, 1 - 1e-6);
          assertThat(entry.timeToSurvive() == null || entry.timeToSurvive() > expected).isTrue();
        } else if (expected != null) {
          finite++;
        }
      }
    }
    assertThat(finite).isGreaterThanOrEqualTo(10);
  }

  private static double lowestService(Model model, String id, int periods) {
    Model solved =
        model.toBuilder()
            .simulation(model.simulation().toBuilder().engine(Settings.Engine.SOLVER).build())
            .build();
    List<PeriodTotals> all = new ArrayList<>();
    Run.of(Closure.of(id).lasting(periods).applyTo(solved)).atMeans().onPeriod(all::add).execute();
    return all.stream()
        .mapToDouble(one -> one.service() / one.baselineService())
        .min()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"time-air", "time-backlog", "time-quiet"})
  void everyShorterClosureIsSurvivedAndTheNextOnesAreNot(String name) {
    Model model = Cases.model(name);
    int survived = only(Exposure.of(model).only("Cells")).timeToSurvive();
    for (int periods = 1; periods <= survived + 3; periods++) {
      assertThat(lowestService(model, "Cells", periods) >= 0.99)
          .as("for %d", periods)
          .isEqualTo(periods <= survived);
    }
    assertThat(only(Exposure.of(model).only("Cells").lasting(1)).timeToSurvive())
        .isEqualTo(survived);
    assertThat(only(Exposure.of(model).only("Cells").lasting(25)).timeToSurvive())
        .isEqualTo(survived);
  }

  @Test
  void aClosureBeyondTheUsualPlanIsNotTakenToLastForGood() {
    // The backup leaves a gap of 2, which the 300 in stock fill for 150 periods.
    Model model = Cases.model("time-backup", "firms.Backup.capacity", "98");
    assertThat(only(Exposure.of(model).only("Cells").lasting(140)).unmet()).isZero();
  }

  static Entry only(Exposure exposure) {
    return exposure.checks(0).execute().exposures().get(0);
  }

  static Model withStock(double units, double refillRate) {
    return Cases.parse(
        """
        {'format': 1, 'firms': [{'id': 'Mill', 'cost': {'linear': 10}},
          {'id': 'Shop', 'stock': {'units': %s, 'refillRate': %s, 'holdingCost': 0.1}}],
         'markets': [{'id': 'Town', 'demand': {'type': 'fixed', 'quantity': 100, 'maxPrice': 50}}],
         'links': [{'from': 'Mill', 'to': 'Shop'}, {'from': 'Shop', 'to': 'Town'}]}
        """
            .formatted(units, refillRate));
  }

  @Test
  void withoutTimeItIsAsLongAsTheStockLasts() {
    assertThat(only(Exposure.of(withStock(450, 50)).only("Mill")).timeToSurvive()).isEqualTo(4);
    assertThat(only(Exposure.of(withStock(2550, 50)).only("Mill")).timeToSurvive()).isEqualTo(25);
  }

  @Test
  void stockThatOutlastsTheSearchIsNotTakenToLastForGood() {
    Entry entry = only(Exposure.of(withStock(2e6, 50)).only("Mill"));
    assertThat(entry.timeToSurvive()).isEqualTo(10_000);
    assertThat(entry.survivesLonger()).isTrue();
  }
}
