package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.RandomTable;
import equichain.RandomTable.Capacities;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Settings;
import equichain.simulation.PeriodTotals;
import equichain.study.Check.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Industries that all supply each other. */
class InputOutputTest {

  @Test
  void tenLikeIndustriesEachMakeTheirDemandAndWhatTheOthersUse() {
    Model model = ModelFile.read(Path.of("src/test/resources/faults/dense-loop.json")).model();
    Solution solution = Solver.solve(model);
    RunResult run =
        Run.of(model.toBuilder().simulation(Settings.builder().periods(1).build()).build())
            .execute();
    assertThat(solution.isSolved()).isTrue();
    assertThat(run.surplus()).isCloseTo(400, within(1e-4));
    for (Outcome outcome : List.of(solution.outcome(), run.opening())) {
      assertThat(outcome.firms())
          .allSatisfy(firm -> assertThat(firm.throughput()).isCloseTo(10 / 0.91, within(1e-6)));
      assertThat(outcome.markets())
          .allSatisfy(market -> assertThat(market.price()).isCloseTo(1, within(1e-6)));
    }
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void bothEnginesFindWhatTheLeontiefInverseGives(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 25) int size, @ForAll Capacities limits) {
    RandomTable table = new RandomTable(seed, size, limits);
    Solution solution = Solver.solve(table.model());
    RunResult run = Run.of(table.model()).execute();
    assertThat(solution.isSolved()).isTrue();
    assertThat(run.checks()).extracting(Check::verdict).containsExactly(Verdict.MATCH);
    assertEquilibrium(table, solution.outcome(), 1e-7);
    assertEquilibrium(table, run.opening(), 1e-5);
  }

  /** The mine sells a trace out of the cycle, which a far larger firm cannot do without. */
  @Test
  void whatTheToleranceLeavesShortDoesNotGrowOnItsWayOut() {
    Model model =
        Cases.parse(
            "{'format':2,'firms':["
                + "{'id':'Mine','product':'ore','cost':{'linear':1},'inputs':{'steel':0.3}},"
                + "{'id':'Mill','product':'steel','cost':{'linear':1},'inputs':{'ore':0.7}},"
                + "{'id':'Potter','product':'pot','cost':{'linear':1},'inputs':{'ore':1e-6}}],"
                + "'markets':[{'id':'S','demand':{'type':'fixed','quantity':100,'maxPrice':9}},"
                + "{'id':'P','demand':{'type':'fixed','quantity':100,'maxPrice':9}}],"
                + "'links':[{'from':'Mine','to':'Mill'},{'from':'Mill','to':'Mine'},"
                + "{'from':'Mine','to':'Potter'},{'from':'Mill','to':'S'},{'from':'Potter','to':'P'}],"
                + "'simulation':{'periods':1}}");
    List<PeriodTotals> periods = new ArrayList<>();
    Run.of(model).onPeriod(periods::add).execute();
    assertThat(periods.get(0).delivered()).isCloseTo(200, within(1e-4));
  }

  private static void assertEquilibrium(RandomTable table, Outcome outcome, double share) {
    for (int i = 0; i < table.size; i++) {
      assertThat(outcome.firm("I" + i).throughput() / table.count[i])
          .isCloseTo(table.output[i], within(share * table.fullOutput[i]));
      if (table.demand[i] > 0) {
        double price = Math.min(table.price[i], table.maxPrice[i]);
        assertThat(outcome.market("F" + i).price() * table.count[i])
            .isCloseTo(price, within(share * price));
      }
    }
  }
}
