package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.study.Check.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossCheckTest {
  @ParameterizedTest
  @CsvSource({
    "10000, 10001.5, false, MATCH",
    "10000, 10003, false, MISMATCH",
    "10000, 10100, true, OTHER_EQUILIBRIUM",
    "-10000, -9900, true, OTHER_EQUILIBRIUM",
    "10000, 10102, true, MISMATCH",
    "0, 0.5, false, MATCH",
    "0, 2, true, MISMATCH",
    "10000, NaN, true, MISMATCH"
  })
  void anotherEquilibriumExcusesOnePercentBesideDust(
      double found, double byAgents, boolean mayDiffer, Verdict verdict) {
    assertThat(LossCheck.of(found, byAgents, 1).verdict(mayDiffer)).isEqualTo(verdict);
  }

  @Test
  void anOwnersGapIsMeasuredAgainstTheWholeLoss() {
    LossCheck whole = LossCheck.of(10_000, 10_000, 0);
    assertThat(whole.ofPart(10, 90).verdict(true)).isEqualTo(Verdict.OTHER_EQUILIBRIUM);
    assertThat(whole.ofPart(10, 120).verdict(true)).isEqualTo(Verdict.MISMATCH);
  }
}
