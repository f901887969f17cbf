package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.accounts.Ledger;
import equichain.economy.Terms;
import equichain.equilibrium.Solver;
import equichain.exposure.Exposure;
import equichain.exposure.ExposureResult;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Settings.Engine;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Duties on a seller's value, against answers worked out by hand. */
class SpotDutyTest {
  /** The value is 10 + q, and a price taker sells until 1.25 times that is 100 − q. */
  @ParameterizedTest
  @CsvSource({"price-taking, 2.25", "cournot, 3.25"})
  void theDutyRisesWithTheValue(String conduct, double slopes) {
    Model model = Cases.model("duty-spot", "firms.Abroad.conduct", conduct);
    double sold = 87.5 / slopes;
    for (Outcome found : TermsRuns.openings(model)) {
      assertThat(found.market("Town").delivered()).isCloseTo(sold, within(1e-4));
      assertThat(found.link("Abroad->Town").price())
          .isCloseTo(100 - sold - 0.25 * (10 + sold), within(1e-4));
    }
    assertThat(Ledger.of(Terms.of(model), Solver.solve(model).state()).duties())
        .isCloseTo(0.25 * (10 + sold) * sold, within(1e-4));
  }

  /** From period 10 of 52, 40 come from Home at 15 more, and 60 pay a duty of 20. */
  @Test
  void aStressTestGivesDutiesApart(@TempDir Path out) {
    Cli stress = Cli.run("stress", Cases.path("duty"), "--replications", 2, "--out", out);
    assertThat(stress.out()).containsPattern("of it duties.* 50,400 ");
    assertThat(Cli.table(out.resolve("replications.csv")))
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.get("duties"))).isCloseTo(50_400, within(0.1)));
  }

  /** With Home closed, its 40 come from Abroad at 80 and a duty of 20, in place of 95. */
  @Test
  void soDoesExposure() {
    Model model = Cases.model("duty", "links.Abroad->Plant.duty", "0.25");
    ExposureResult.Entry home =
        Exposure.of(model).only("Home").lasting(6).execute().exposures().get(0);
    assertThat(home.loss()).isCloseTo(6 * 40 * 5, within(0.1));
    assertThat(home.duties()).isCloseTo(6 * 40 * 20, within(0.1));
  }

  /** The seller is sold out, so its value falls from 200 to 200 / 2.5, and it bears the duty. */
  @ByBothEngines
  void aScarceSellerBearsIt(Engine engine) {
    Model model =
        Cases.parse(
            """
            {'format': 3,
             'firms': [{'id': 'Abroad', 'cost': {'linear': 10}, 'capacity': 60}, {'id': 'Plant', 'owner': 'Us'}],
             'markets': [{'id': 'Town', 'demand': {'type': 'fixed', 'quantity': 100, 'price': 200}}],
             'links': [{'from': 'Abroad', 'to': 'Plant', 'leadTime': 1}, {'from': 'Plant', 'to': 'Town'}],
             'disruptions': [{'id': 'tariff', 'at': 2, 'effects': [{'targets': ['Abroad->Plant'], 'duty': 1.5}]}],
             'simulation': {'periods': 6}}
            """);
    RunResult run = TermsRuns.run(model, engine);
    assertThat(run.money().duties()).isCloseTo(4 * 60 * 120, within(0.1));
    assertThat(run.money().loss()).isCloseTo(4 * 60 * 120, within(0.1));
    assertThat(TermsRuns.ownersLoss(run)).isCloseTo(0, within(0.1));
  }
}
