package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.equilibrium.Solver;
import equichain.model.Firm;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Settings.Engine;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sourcing shares, against answers worked out by hand. */
class SourcingSharesTest {
  private static Model struck(String target, String effect, String... more) {
    return Cases.file("shares", more)
        .with(
            "disruptions",
            "[{'id': 'e', 'at': 2, 'duration': 6, 'effects': [{'targets': ['%s'], %s}]}]"
                .formatted(target, effect)
                .replace('\'', '"'))
        .with("simulation.periods", "16")
        .model();
  }

  private static void assertFlows(Model model, double fromA, double fromB) {
    for (Outcome found : TermsRuns.openings(model)) {
      assertThat(found.links().get(0).flow()).isCloseTo(fromA, within(1e-3));
      assertThat(found.links().get(1).flow()).isCloseTo(fromB, within(1e-3));
    }
  }

  @Test
  void theOpeningMeetsThem() {
    assertFlows(Cases.model("shares"), 70, 30);
    assertFlows(Cases.model("shares", "firms.A.price", "150"), 70, 30);
  }

  @ByBothEngines
  void theOthersTakeOver(Engine engine) {
    for (String leadTime : List.of("0", "1")) {
      String[] inTime = {"links.Plant->Town.leadTime", leadTime};
      assertThat(TermsRuns.run(struck("A", "'capacity': 0", inTime), engine).money().loss())
          .isCloseTo(25_800, within(0.1));
      assertThat(TermsRuns.run(struck("B", "'capacity': 0", inTime), engine).money().loss())
          .isCloseTo(-1800, within(0.1));
    }
  }

  @ByBothEngines
  void theyHoldAsDemandAndDutiesMove(Engine engine) {
    assertThat(TermsRuns.run(struck("Town", "'demand': 1.5"), engine).money().loss())
        .isCloseTo(-6 * 50 * 97, within(0.1));
    assertThat(TermsRuns.run(struck("A->Plant", "'duty': 0.25"), engine).money().loss())
        .isCloseTo(6 * 70 * 25, within(0.1));
  }

  @Test
  void noSaleIsLostForAShare() {
    assertFlows(Cases.model("shares", "firms.B.capacity", "20"), 80, 20);
    // The mix costs 220, and a unit from A alone would still pay.
    assertFlows(Cases.model("shares", "firms.B.price", "500"), 70, 30);
  }

  private static Model atSpotPrices(String costOfA, String costOfB, String demand) {
    return Cases.parse(
        """
        {'format': 3,
         'firms': [{'id': 'A', 'cost': %s}, {'id': 'B', 'cost': %s}, {'id': 'C', 'cost': {'linear': 5}}],
         'markets': [{'id': 'Town', 'demand': %s}],
         'links': [{'from': 'A', 'to': 'Town', 'share': 7}, {'from': 'B', 'to': 'Town', 'share': 3},
                   {'from': 'C', 'to': 'Town'}]}
        """
            .formatted(costOfA, costOfB, demand));
  }

  @Test
  void aShareMovesNoMoney() {
    Model model =
        atSpotPrices(
            "{'linear': 10}",
            "{'linear': 20}",
            "{'type': 'inverse-linear', 'intercept': 113, 'slope': 1}");
    assertFlows(model, 70, 30);
    for (Outcome found : TermsRuns.openings(model)) {
      assertThat(found.link("A->Town").price()).isCloseTo(10, within(1e-3));
      assertThat(found.link("B->Town").price()).isCloseTo(20, within(1e-3));
      assertThat(found.market("Town").price()).isCloseTo(13, within(1e-3));
    }
  }

  /** At 100 units, the mix's last unit costs 0.7 × 80 + 0.3 × 26. */
  @Test
  void theyHoldWhereCostsRise() {
    assertFlows(
        atSpotPrices(
            "{'linear': 10, 'quadratic': 0.5}",
            "{'linear': 20, 'quadratic': 0.1}",
            "{'type': 'inverse-linear', 'intercept': 163.8, 'slope': 1}"),
        70,
        30);
  }

  @ParameterizedTest
  @CsvSource({"PRICE_TAKING", "COURNOT"})
  void theyHoldWhereDemandIsFarBelowItsScale(Firm.Conduct conduct) {
    Model plain =
        atSpotPrices(
            "{'linear': 10, 'quadratic': 0.5}",
            "{'linear': 20, 'quadratic': 0.1}",
            "{'type': 'isoelastic', 'scale': 1e10, 'elasticity': 4, 'maxPrice': 900}");
    Model model =
        plain.toBuilder()
            .firms(
                plain.firms().stream()
                    .map(firm -> firm.toBuilder().conduct(conduct).build())
                    .toList())
            .build();
    Outcome found = Solver.solve(model).outcome();
    assertThat(found.link("A->Town").flow() / found.market("Town").delivered())
        .isCloseTo(0.7, within(1e-6));
    assertThat(found.link("C->Town").flow()).isCloseTo(0, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "firms.B.capacity=20, B->Plant has 20.0% in place of 30.0%: B is at its capacity of 20",
    "links.A->Plant.capacity=50, A->Plant has 50.0% in place of 70.0%: the link A->Plant is at its capacity of 50",
    "markets.Town.demand.price=50, Plant buys none of this",
    "firms.B.capacity=30, The opening meets all sourcing shares"
  })
  void checkNamesWhatStopsAShare(String change, String words) {
    assertThat(
            Cli.run("check", Cases.path("shares"), "--set", change).out().replaceAll("\\s+", " "))
        .contains(words);
  }
}
