package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.RandomEconomies;
import equichain.equilibrium.Solver;
import equichain.model.Cost;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Simulation;
import equichain.study.Check.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each part of a model is judged on its own scale, and unconnected parts leave each other alone.
 */
class LocalityTest {

  /** By period: the value of something about the agents. */
  private static List<double[]> watch(Model model, Function<Simulation, double[]> reading) {
    List<double[]> readings = new ArrayList<>();
    RunResult result =
        Run.of(model)
            .observe(
                new Observer() {
                  @Override
                  public void periodClosed(Simulation simulation, PeriodTotals totals) {
                    readings.add(reading.apply(simulation));
                  }
                })
            .execute();
    assertThat(result.checks()).extracting(Check::verdict).doesNotContain(Verdict.MISMATCH);
    return readings;
  }

  /**
   * The model as it is, or with the engines also sold through the screw maker's link to a market.
   */
  private static Model joined(Model model, String how) {
    if (how.equals("apart")) {
      return model;
    }
    List<Link> links = new ArrayList<>(model.links());
    links.add(Link.builder("Engines", "S0").cost(Cost.of(1e6, 0)).build());
    return model.toBuilder().links(links).build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"apart", "joined"})
  void aSmallShortageRaisesItsPrice(String how) {
    Model model = joined(Cases.fault("small-shortage"), how);
    assertThat(watch(model, run -> run.agents().state().marketPrices()).get(7)[10])
        .isCloseTo(50_000, within(1e-3));
    assertThat(Run.of(model).execute().checks())
        .isNotEmpty()
        .allMatch(check -> check.verdict() == Verdict.MATCH && !check.openPrices());
  }

  @ParameterizedTest
  @ValueSource(strings = {"apart", "joined"})
  void aSmallStockIsSold(String how) {
    assertThat(
            watch(joined(Cases.fault("small-stock"), how), run -> new double[] {run.stock(2)})
                .get(9)[0])
        .isCloseTo(5, within(1e-4));
  }

  @Test
  void anIslandChangesNoUnmetDemand() {
    assertThat(Run.of(Cases.fault("island")).execute().unmet())
        .isCloseTo(Run.of(Cases.fault("alone")).execute().unmet(), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "recipe", "subsidy"})
  void aFreeRouteDeliversNoMoreThanIsWanted(String kind) {
    String supplier =
        switch (kind) {
          case "recipe" ->
              "{'id':'W','product':'w','inputs':{'x':2,'y':3},'capacity':1000},{'id':'X','product':'x'},{'id':'Y','product':'y'}";
          default -> "{'id':'W','capacity':1000}";
        };
    String more =
        switch (kind) {
          case "recipe" -> ",{'from':'X','to':'W'},{'from':'Y','to':'W'}";
          case "subsidy" ->
              ",{'from':'W','to':'A','mode':'paid','cost':{'linear':-1},'capacity':2}";
          default -> "";
        };
    Model model =
        Cases.parse(
            "{'format':2,'firms':["
                + supplier
                + "],'markets':[{'id':'A','demand':{'type':'fixed','quantity':10,'maxPrice':100}},"
                + "{'id':'B','demand':{'type':'fixed','quantity':50,'maxPrice':100}}],"
                + "'links':[{'from':'W','to':'A'},{'from':'W','to':'B','cost':{'linear':5}}"
                + more
                + "]}");
    RunResult run = Run.of(model).execute();
    assertThat(run.checks()).extracting(Check::verdict).containsExactly(Verdict.MATCH);
    assertThat(run.opening().market("A").delivered()).isCloseTo(10, within(1e-5));
    assertThat(Solver.solve(model).outcome().market("A").delivered()).isCloseTo(10, within(1e-7));
  }

  /** Both parts have closures, linear costs that swing, and shortages that move the inertia. */
  @Property(tries = 60, seed = "1")
  void anUnconnectedPartChangesNoBitInAnyPeriod(
      @ForAll @LongRange(max = 100_000) long seed,
      @ForAll @IntRange(max = 3) int pace,
      @ForAll Settings.Order order,
      @ForAll boolean startsAtRandom) {
    // A start at the equilibrium is the solver's work, whose last bits may differ.
    Settings.Start start = startsAtRandom ? Settings.Start.RANDOM : Settings.Start.COLD;
    Settings settings =
        Settings.builder()
            .periods(12)
            .order(order)
            .start(start)
            .roundsPerPeriod(pace < 2 ? null : 20 * pace)
            .maxRounds(pace == 1 ? 40 : 3000)
            .build();
    Model alone = RandomEconomies.of(seed).toBuilder().simulation(settings).build();
    int links = alone.links().size();
    Function<Simulation, double[]> reading =
        run ->
            IntStream.range(0, links)
                .mapToObj(
                    l ->
                        new double[] {
                          run.agents().offer(l),
                          run.agents().order(l),
                          run.settlement().shipped().flow[l],
                          run.terms().economy.linkPrice(l, run.agents().state())
                        })
                .flatMapToDouble(Arrays::stream)
                .toArray();
    assertThat(watch(withIsland(alone), reading)).containsExactlyElementsOf(watch(alone, reading));
  }

  private static Model withIsland(Model model) {
    Model island =
        Cases.parse(
            "{'format':2,'firms':[{'id':'I1','cost':{'linear':1e4},'capacity':0.08},{'id':'I2','cost':{'linear':3e4},'capacity':0.0500001},{'id':'I3'},{'id':'I4'}],"
                + "'markets':[{'id':'IK','demand':{'type':'fixed','quantity':0.1,'maxPrice':1e9}}],"
                + "'links':[{'from':'I1','to':'I3'},{'from':'I2','to':'I3'},{'from':'I3','to':'I4'},{'from':'I4','to':'I3'},{'from':'I4','to':'IK'}],"
                + "'disruptions':[{'id':'i','at':1,'duration':2,'recovery':8,'effects':[{'targets':['I1'],'capacity':0}]}]}");
    return model.toBuilder()
        .firms(both(model.firms(), island.firms()))
        .markets(both(island.markets(), model.markets()))
        .links(both(model.links(), island.links()))
        .disruptions(both(island.disruptions(), model.disruptions()))
        .build();
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
