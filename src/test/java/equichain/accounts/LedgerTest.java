package equichain.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LedgerTest {
  private static Ledger solved(String firm, String... demands) {
    String second = demands.length > 1 ? ", {'id': 'L', 'demand': {" + demands[1] + "}}" : "";
    String json =
        "{'format': 1, 'firms': [{'id': 'P', 'cost': {'linear': 10}%s}], 'markets': [{'id': 'K', 'demand': {%s}}%s], 'links': [{'from': 'P', 'to': 'K'}%s]}"
            .formatted(
                firm, demands[0], second, second.isEmpty() ? "" : ", {'from': 'P', 'to': 'L'}");
    Solution solution = Solver.solve(ModelFile.parse(json.replace('\'', '"')).model());
    assertThat(solution.isSolved()).isTrue();
    return Ledger.of(solution.terms(), solution.state());
  }

  @Test
  void aMonopolistLosesAQuarterOfTheSurplus() {
    String demand = "'type': 'linear', 'intercept': 100, 'slope': 1";
    Ledger monopoly = solved(", 'conduct': 'cournot'", demand);
    assertThat(monopoly.profit(0)).isCloseTo(2025, within(1e-6));
    assertThat(monopoly.buyerSurplus()).isCloseTo(1012.5, within(1e-6));
    assertThat(solved("", demand).surplus() - monopoly.surplus()).isCloseTo(1012.5, within(1e-6));
  }

  /** The buyers' surplus is also the area under demand between the price, 10, and the cap. */
  @Test
  void everyShapeOfDemandHasItsArea() {
    assertThat(solved("", "'type': 'fixed', 'quantity': 7, 'maxPrice': 50").surplus())
        .isCloseTo(280, within(1e-6));
    assertThat(
            solved("", "'type': 'linear', 'intercept': 100, 'slope': 1, 'maxPrice': 30").surplus())
        .isCloseTo(20 * 80, within(1e-6));
    String isoelastic = "'type': 'isoelastic', 'scale': 1000, 'maxPrice': 40, 'elasticity': ";
    assertThat(solved("", isoelastic + 1).surplus()).isCloseTo(1000 * Math.log(4), within(1e-6));
    assertThat(solved("", isoelastic + 2).surplus()).isCloseTo(75, within(1e-6));
  }

  /** Twin markets act as one with the slope 1 − cross. */
  @ParameterizedTest
  @CsvSource({"0.5, 1e9", "-0.5, 1e9", "0.999, 1e9", "0.5, 60"})
  void crossTermsAreIntegratedFromNoDeliveries(double cross, double cap) {
    String demand =
        "'type': 'linear', 'intercept': 100, 'slope': 1, 'maxPrice': %s, 'cross': {'%s': %s}";
    Ledger ledger =
        solved("", demand.formatted(cap, "L", cross), demand.formatted(cap, "K", cross));
    double top = Math.min(cap, 100 / (1 - cross));
    double each = (top - 10) * (100 - (1 - cross) * (top + 10) / 2);
    assertThat(ledger.surplus()).isCloseTo(2 * each, within(1e-8 * each));
  }
}
