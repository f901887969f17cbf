package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.RandomTimes;
import equichain.conditions.Conditions;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Solver;
import equichain.model.Firm;
import equichain.model.Model;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chains in time with no capacity to spare, whose opening prices are open or at their highest. */
class TightChainTest {
  /** The 300 batteries on the shelf are never replaced, and 500 sales are lost. */
  @ParameterizedTest
  @CsvSource({
    "agents, cold, 400",
    "agents, random, 400",
    "agents, random, 200",
    "solver, cold, 200"
  })
  void theLossDoesNotDependOnWhereOpenPricesStop(String engine, String start, String wheels) {
    Model model =
        Cases.model(
            "time-outage",
            "firms.Cells.capacity",
            "100",
            "firms.Wheels.capacity",
            wheels,
            "simulation.engine",
            engine,
            "simulation.start",
            start,
            "simulation.periods",
            "30");
    assertThat(Run.of(model).execute().loss()).isCloseTo(500 * 238, within(0.1));
  }

  /**
   * Every other firm's capacity is cut to just what it makes, which leaves the flows as they are.
   */
  @Test
  void valuesAreLoweredOnlyToOthersThatFit() {
    int lowered = 0;
    for (int seed = 0; seed < 30; seed++) {
      Model loose = RandomTimes.linear(seed, 1);
      State usual = Solver.solve(loose).state();
      Model model =
          loose.toBuilder()
              .firms(
                  IntStream.range(0, loose.firms().size())
                      .mapToObj(
                          f -> {
                            Firm firm = loose.firms().get(f);
                            return f % 2 == 0 && usual.throughput(f) > 0
                                ? firm.toBuilder().capacity(usual.throughput(f)).build()
                                : firm;
                          })
                      .toList())
              .build();
      Terms terms = Terms.of(model);
      Scales scales = Scales.of(terms);
      Simulation agents = new Simulation(RunSetup.of(terms), 0);
      agents.start();
      while (!agents.hasOpened()) {
        agents.schedule.step(agents);
      }
      State valued = agents.state().copy();
      double[] values = agents.settlement().shipped().price;
      System.arraycopy(values, 0, valued.price, 0, values.length);
      assertThat(new Conditions(terms, scales).residual(valued))
          .as("seed %d", seed)
          .isLessThan(1e-5);
      lowered +=
          IntStream.range(0, model.markets().size())
                  .anyMatch(market -> values[market] < 0.99 * agents.state().price[market])
              ? 1
              : 0;
    }
    assertThat(lowered).isGreaterThan(5);
  }
}
