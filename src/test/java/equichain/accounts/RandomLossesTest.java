package equichain.accounts;

import static equichain.accounts.MoneyCases.closure;
import static equichain.accounts.MoneyCases.list;
import static equichain.accounts.MoneyCases.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.RandomEconomies;
import equichain.RandomModels;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Model;
import equichain.model.Risk;
import equichain.simulation.Impact;
import equichain.study.Run;
import equichain.study.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RandomLossesTest {
  private static Model random(int seed) {
    return seed % 2 == 0 ? RandomModels.of(seed) : RandomEconomies.of(seed);
  }

  private static Model disrupted(Model model, String... events) {
    return ModelFile.parse(ModelWriter.toJson(model))
        .with("disruptions", list(events).replace('\'', '"'))
        .with("simulation.periods", "8")
        .model();
  }

  @Test
  void thePartsOfTheLossAddUp() {
    int harmed = 0;
    for (int seed = 0; seed < 24; seed++) {
      Model calm = random(seed);
      List<Firm> firms = calm.firms();
      String first = closure("a", firms.get(0).id(), 1, 3);
      RunResult run =
          Run.of(
                  disrupted(
                      calm,
                      first,
                      closure("b", firms.get(firms.size() / 2).id(), 2, 3),
                      closure("c", firms.get(firms.size() - 1).id(), 6, 1)))
              .execute();
      Money money = run.money();
      var close =
          within(1e-9 * (Math.abs(money.baselineSurplus()) + Math.abs(money.loss())) + 1e-12);
      String name = "seed " + seed;
      assertThat(money.baselineSurplus() - money.surplus()).as(name).isCloseTo(run.loss(), close);
      assertThat(money.buyerSurplus() + run.profit()).as(name).isCloseTo(run.surplus(), close);
      assertThat(money.lostSales() + money.extraCosts()).as(name).isCloseTo(run.loss(), close);
      assertThat(money.buyerLoss() + run.owners().stream().mapToDouble(RunResult.Owner::loss).sum())
          .as(name)
          .isCloseTo(run.loss(), close);
      assertThat(run.impacts().stream().mapToDouble(Impact::loss).sum())
          .as(name)
          .isCloseTo(run.loss(), close);
      assertThat(run.impacts().stream().mapToDouble(Impact::profitChange).sum())
          .as(name)
          .isCloseTo(run.profit() - run.baselineProfit(), close);
      assertThat(run.impacts().get(0).lossAlone())
          .as(name)
          .isCloseTo(Run.of(disrupted(calm, first)).execute().loss(), close);
      harmed += run.loss() > 0 ? 1 : 0;
    }
    assertThat(harmed).isGreaterThan(12);
  }

  /** With neutral price takers, and no term by which one's choice changes another's cost. */
  private static Model competitive(Model model) {
    return model.toBuilder()
        .firms(
            model.firms().stream()
                .map(
                    firm ->
                        firm.toBuilder()
                            .conduct(Firm.Conduct.PRICE_TAKING)
                            .risk(new Risk.Neutral())
                            .robust(null)
                            .cost(
                                new Cost(
                                    firm.cost().linear(),
                                    firm.cost().quadratic(),
                                    firm.cost().power(),
                                    Map.of()))
                            .build())
                .toList())
        .markets(
            model.markets().stream()
                .map(
                    market ->
                        market.toBuilder()
                            .risk(new Risk.Neutral())
                            .demand(
                                market.demand() instanceof Demand.Linear linear
                                    ? new Demand.Linear(
                                        linear.intercept(),
                                        linear.slope(),
                                        Map.of(),
                                        linear.maxPrice())
                                    : market.demand())
                            .build())
                .toList())
        .links(
            model.links().stream()
                .map(link -> link.toBuilder().buyerCost(new BuyerCost(0, 0)).build())
                .toList())
        .build();
  }

  @Test
  void noCutInCapacityRaisesACompetitiveSurplus() {
    int lowered = 0;
    for (int seed = 0; seed < 40; seed++) {
      Model model = competitive(random(seed));
      Solution whole = Solver.solve(model);
      Ledger before = Ledger.of(whole.terms(), whole.state());
      assertThat(before.surplus())
          .isCloseTo(
              before.benefit() - whole.terms().totalCost(whole.state()),
              within(1e-7 * before.benefit() + 1e-12));
      for (int firm = 0; firm < Math.min(4, model.firms().size()); firm++) {
        List<Firm> firms = new ArrayList<>(model.firms());
        firms.set(
            firm,
            firms.get(firm).toBuilder()
                .capacity(Math.max(0, 0.6 * whole.state().throughput(firm)))
                .build());
        Solution cut = Solver.solve(model.toBuilder().firms(firms).build());
        assertThat(cut.isSolved()).isTrue();
        double loss = before.surplus() - Ledger.of(cut.terms(), cut.state()).surplus();
        assertThat(loss)
            .as("seed %d, firm %d", seed, firm)
            .isGreaterThanOrEqualTo(-1e-7 * before.benefit() - 1e-12);
        lowered += loss > 1e-5 * before.benefit() ? 1 : 0;
      }
    }
    assertThat(lowered).isGreaterThan(40);
  }
}
