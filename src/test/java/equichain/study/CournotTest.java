package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.conditions.MarketPower;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.io.ModelFile;
import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.RandomValue;
import equichain.model.Settings;
import equichain.study.Check.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CournotTest {

  @ParameterizedTest
  @CsvSource({
    "cournot-cross, best-response, 105, 47.5, 9025",
    "cournot-cross, gradient, 105, 47.5, 9025",
    "cournot-cross, myopic, 105, 47.5, 9025",
    "cournot-buyercost, best-response, 85, 15, 675",
    "cournot-buyercost, gradient, 85, 15, 675",
    "cournot-buyercost, myopic, 85, 15, 675"
  })
  void aMonopolistCountsEveryPriceAndItsBuyersCosts(
      String name, String rule, double price, double sold, double profit) {
    Model model = Cases.fault(name);
    Settings.Rule chosen = Settings.Rule.valueOf(rule.replace('-', '_').toUpperCase(Locale.ROOT));
    Settings settings =
        Settings.builder().rule(chosen).step(chosen == Settings.Rule.MYOPIC ? 0.3 : null).build();
    RunResult run = Run.of(model.toBuilder().simulation(settings).build()).execute();
    assertThat(run.checks()).extracting(Check::verdict).containsExactly(Verdict.MATCH);
    for (Outcome outcome : List.of(Solver.solve(model).outcome(), run.opening())) {
      assertThat(outcome.market("A").price()).isCloseTo(price, within(1e-4));
      assertThat(outcome.market("A").delivered()).isCloseTo(sold, within(1e-4));
      assertThat(outcome.firm("Mono").profit()).isCloseTo(profit, within(1e-2));
    }
  }

  @Test
  void regretComesFromTrueProfit() {
    // Where each market is marked up on its own slope alone: 190/3 sold in each, at 220/3.
    Terms terms = Terms.of(Cases.fault("cournot-cross"));
    CrossCheck check = new CrossCheck(terms, Scales.of(terms), null);
    State state = check.solution().state().copy();
    Arrays.fill(state.flow, 190.0 / 3);
    state.flow[terms.network.activity(0)] = 380.0 / 3;
    Arrays.fill(state.price, 0, 2, 220.0 / 3);
    Arrays.fill(state.spillover, 0);
    assertThat(check.regret(state).amount()).isCloseTo(9025 - 380.0 / 3 * 190 / 3, within(1e-3));
    assertThat(check.judge(null, true, state).verdict()).isEqualTo(Verdict.MISMATCH);
  }

  @Property(tries = 40, seed = "1")
  void noOwnerFindsAGainByBruteForce(@ForAll @LongRange(max = 100_000) long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = oligopoly(random);
    Solution solution = Solver.solve(model);
    RunResult run = Run.of(model).execute();
    assertThat(run.checks()).extracting(Check::verdict).containsExactly(Verdict.MATCH);
    assertThat(MarketPower.doubts(solution.terms(), solution.scales(), solution.state())).isEmpty();
    double[] flows =
        run.opening().links().stream().mapToDouble(Outcome.LinkOutcome::flow).toArray();
    for (String owner : List.of("x", "y")) {
      double present = profit(model, owner, flows);
      for (int trial = 0; trial < 300; trial++) {
        double reach = Math.pow(10, random.nextDouble(-2, 1.3));
        double[] changed = flows.clone();
        for (int l = 0; l < flows.length; l++) {
          if (model.links().get(l).from().startsWith(owner) && random.nextBoolean()) {
            changed[l] =
                Math.max(
                    0,
                    Math.min(
                        model.links().get(l).capacity(),
                        flows[l] + random.nextDouble(-reach, reach)));
          }
        }
        assertThat(profit(model, owner, changed))
            .isLessThanOrEqualTo(present + 1e-6 * Math.abs(present));
      }
    }
  }

  /** Two owners with two firms each, in three markets that name each other unevenly. */
  private static Model oligopoly(SplittableRandom random) {
    List<Market> markets = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      Map<String, Double> cross =
          Map.of(
              "K" + (k + 1) % 3,
              random.nextDouble(-0.15, 0.45),
              "K" + (k + 2) % 3,
              random.nextDouble(0, 0.3));
      markets.add(
          Market.builder(
                  "K" + k,
                  new Demand.Linear(
                      RandomValue.of(random.nextDouble(100, 200)),
                      random.nextDouble(0.9, 1.5),
                      cross,
                      Double.POSITIVE_INFINITY))
              .build());
    }
    List<Firm> firms = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (String id : List.of("x1", "x2", "y1", "y2")) {
      firms.add(
          Firm.builder(id)
              .owner(id.substring(0, 1))
              .conduct(Firm.Conduct.COURNOT)
              .cost(Cost.of(random.nextDouble(5, 30), random.nextDouble(0.02, 0.2)))
              .build());
      for (Market market : markets) {
        if (random.nextDouble() < 0.6) {
          links.add(
              Link.builder(id, market.id())
                  .cost(Cost.of(random.nextDouble(0, 10), 0.01))
                  .buyerCost(new BuyerCost(random.nextDouble(0, 3), random.nextDouble(0, 0.5)))
                  .capacity(random.nextDouble(10, 100))
                  .build());
        }
      }
    }
    return Model.builder().firms(firms).markets(markets).links(links).build();
  }

  /** Inverts the demand system, and adds up what the owner's firms earn. */
  private static double profit(Model model, String owner, double[] flows) {
    RealMatrix slopes = new Array2DRowRealMatrix(3, 3);
    double[] unsold = new double[3];
    for (int k = 0; k < 3; k++) {
      int row = k;
      Demand.Linear demand = (Demand.Linear) model.markets().get(k).demand();
      slopes.setEntry(k, k, demand.slope());
      demand
          .cross()
          .forEach((other, weight) -> slopes.setEntry(row, other.charAt(1) - '0', -weight));
      unsold[k] = demand.intercept().mean();
    }
    for (int l = 0; l < flows.length; l++) {
      unsold[model.links().get(l).to().charAt(1) - '0'] -= flows[l];
    }
    double[] prices =
        new LUDecomposition(slopes).getSolver().solve(new ArrayRealVector(unsold)).toArray();
    double profit = 0;
    for (Firm firm : model.firms().stream().filter(one -> one.owner().equals(owner)).toList()) {
      double made = 0;
      for (int l = 0; l < flows.length; l++) {
        Link link = model.links().get(l);
        if (link.from().equals(firm.id())) {
          made += flows[l];
          double perUnit =
              link.buyerCost().base()
                  + link.cost().linear().mean()
                  + (link.buyerCost().slope() + link.cost().quadratic()) * flows[l];
          profit += flows[l] * (prices[link.to().charAt(1) - '0'] - perUnit);
        }
      }
      profit -= made * (firm.cost().linear().mean() + firm.cost().quadratic() * made);
    }
    return profit;
  }

  @Test
  void aBindingCapAmongTiedMarketsIsNamedAsADoubt() {
    Model model =
        ModelFile.read(Path.of("src/test/resources/faults/cournot-cross.json"))
            .with("markets.B.demand.maxPrice", "80")
            .model();
    Solution solution = Solver.solve(model);
    assertThat(solution.isSolved()).isTrue();
    assertThat(MarketPower.doubts(solution.terms(), solution.scales(), solution.state()))
        .containsExactly("cross terms tie market B to others, and its maxPrice binds");
    assertThat(Run.of(model).execute().checks())
        .extracting(Check::verdict)
        .containsExactly(Verdict.MATCH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "run"})
  void aDoubtReachesTheResultTheWarningsAndTheReport(String command, @TempDir Path folder)
      throws IOException {
    String model = "src/test/resources/faults/cournot-cross.json";
    String doubt = "its maxPrice binds";
    Cli capped = Cli.run(command, model, "--set", "markets.B.demand.maxPrice=80", "--out", folder);
    assertThat(capped.exit()).isZero();
    assertThat(capped.err()).contains(doubt);
    assertThat(Files.readString(folder.resolve("result.json"))).contains(doubt);
    assertThat(Files.readString(folder.resolve("report.html"))).contains(doubt);
    assertThat(Cli.run(command, model, "--out", folder, "--force").err()).doesNotContain("Nash");
  }
}
