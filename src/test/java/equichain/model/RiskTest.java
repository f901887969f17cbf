package equichain.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.economy.CostCurves;
import equichain.economy.Factors;
import equichain.economy.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RiskTest {
  static List<RandomValue> distributions() {
    return List.of(
        new RandomValue.Uniform(2, 9),
        new RandomValue.Normal(5, 2),
        new RandomValue.LogNormal(5, 2),
        new RandomValue.Triangular(1, 6, 8),
        new RandomValue.Exponential(3),
        new RandomValue.Discrete(List.of(7.0, 1.0, 99.0, 4.0), List.of(2.0, 5.0, 0.0, 3.0)));
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void attitudesAgreeWithMonteCarlo(RandomValue cost) {
    double[] draws =
        DoubleStream.generate(new RandomStreams(1, 0).draws(cost, "test"))
            .limit(300_000)
            .sorted()
            .toArray();
    assertThat(new Risk.Neutral().plannedValue(cost))
        .isCloseTo(StatUtils.mean(draws), within(0.02));
    assertThat(new Risk.MeanVariance(0.5).quadraticCharge(cost))
        .isCloseTo(0.5 * StatUtils.variance(draws), within(0.07));
    for (double level : new double[] {0, 0.3, 0.75, 0.95}) {
      int boundary = (int) (level * draws.length);
      assertThat(new Risk.Cvar(level).plannedValue(cost))
          .isCloseTo(StatUtils.mean(draws, boundary, draws.length - boundary), within(0.07));
      if (level > 0) {
        assertThat(new Risk.WorstCase(level).plannedValue(cost))
            .isCloseTo(draws[boundary], within(0.07));
      }
    }
  }

  @Test
  void aBoundaryAtomIsSplitProRata() {
    RandomValue cost = new RandomValue.Discrete(List.of(1.0, 2.0, 10.0), List.of(0.1, 0.7, 0.2));
    assertThat(cost.upperTailMean(0.6)).isCloseTo(6, within(1e-12));
    assertThat(cost.quantile(0.8)).isEqualTo(2);
    assertThat(cost.quantile(1)).isEqualTo(10);
  }

  @Test
  void theRobustTermIsTheMaximumOverTheEllipsoid() {
    SplittableRandom random = new SplittableRandom(5);
    for (int trial = 0; trial < 20; trial++) {
      double[][] matrix = new double[3][];
      Arrays.setAll(matrix, row -> random.doubles(2, -2, 2).toArray());
      double weight = random.nextDouble(-2, 2);
      double radius = random.nextDouble(5);
      double worst = 0;
      for (int degree = 0; degree < 36_000; degree++) {
        double angle = Math.toRadians(degree / 100.0);
        double errorInThroughput =
            Arrays.stream(matrix)
                .mapToDouble(row -> radius * (row[0] * Math.cos(angle) + row[1] * Math.sin(angle)))
                .sum();
        worst = Math.max(worst, weight * errorInThroughput);
      }
      Robust robust = new Robust(radius, Map.of("rival", Robust.spread(matrix)));
      assertThat(robust.unitCharge(Cost.NONE.withRivals(Map.of("rival", weight))))
          .isCloseTo(worst, within(1e-6));
    }
  }

  @Test
  void aCostFactorScalesAVarianceByItsSquare() {
    Terms normal =
        Terms.of(
            Cases.model(
                "cobweb",
                "firms.Farm.cost.linear",
                "{\"dist\":\"normal\",\"mean\":10,\"sd\":2}",
                "firms.Farm.risk",
                "{\"attitude\":\"mean-variance\",\"weight\":0.5}"));
    CostCurves tripled =
        normal.under(Factors.of(normal.network, List.of(Effect.on("Farm").withCost(3)))).costs;
    int farm = normal.network.activity(0);
    assertThat(tripled.expected(farm, 2)).isCloseTo(3 * (20 + 0.625 * 4), within(1e-12));
    assertThat(tripled.riskCharge(farm, 2)).isCloseTo(0.5 * 36 * 4, within(1e-12));
  }
}
