package equichain.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.equilibrium.Solver;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutNormalTest {
  @ParameterizedTest
  @CsvSource({"10, 20", "0, 1", "30, 10"})
  void plansAndDrawsAgree(double mean, double sd) {
    RandomValue value = new RandomValue.Normal(mean, sd).cutOffAtZero();
    double[] draws =
        DoubleStream.generate(new RandomStreams(1, 0).draws(value, "test"))
            .limit(200_000)
            .sorted()
            .toArray();
    assertThat(value.mean()).isCloseTo(StatUtils.mean(draws), within(0.01 * sd));
    assertThat(value.variance()).isCloseTo(StatUtils.variance(draws), within(0.01 * sd * sd));
    for (double level : new double[] {0, 0.2, 0.6, 0.9}) {
      int first = (int) (level * draws.length);
      assertThat(value.quantile(level)).isCloseTo(draws[first], within(0.02 * sd));
      assertThat(value.upperTailMean(level))
          .isCloseTo(
              StatUtils.mean(Arrays.copyOfRange(draws, first, draws.length)), within(0.02 * sd));
    }
  }

  @Test
  void aMarketPlansForTheMeanOfItsDraws() {
    Model model =
        Cases.parse(
            "{'format':1,'firms':[{'id':'P','cost':{'linear':10}}],'links':[{'from':'P','to':'T'}],"
                + "'markets':[{'id':'T','demand':{'type':'fixed','maxPrice':50,'quantity':{'dist':'normal','mean':10,'sd':20}}}]}");
    // 10·Φ(0.5) + 20·φ(0.5), from tables.
    assertThat(Solver.solve(model).outcome().market("T").delivered())
        .isCloseTo(10 * 0.6914624613 + 20 * 0.3520653268, within(1e-7));
  }

  @Test
  void aNormalFarAboveZeroKeepsItsNumbers() {
    RandomValue value = new RandomValue.Normal(1e12, 3).cutOffAtZero();
    assertThat(value.mean()).isEqualTo(1e12);
    assertThat(value.variance()).isEqualTo(9);
  }

  /** The values are those of Python's statistics.NormalDist. */
  @ParameterizedTest
  @CsvSource({"1e-7, -5.199337582192817", "1e-17, -8.4937932241096", "1e-300, -37.0470962993612"})
  void quantilesHoldFarIntoTheTail(double level, double expected) {
    assertThat(new RandomValue.Normal(0, 1).quantile(level)).isCloseTo(expected, within(1e-10));
    assertThat(Math.log(new RandomValue.LogNormal(1, 1).quantile(level)))
        .isCloseTo(Math.sqrt(Math.log(2)) * expected - Math.log(2) / 2, within(1e-10));
  }
}
