package equichain.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonTest {
  /** The same distribution, from its definition. */
  private static RandomValue listed(double mean) {
    List<Double> values = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    double chance = Math.exp(-mean);
    for (int count = 0; count < 300; count++) {
      values.add((double) count);
      weights.add(chance);
      chance *= mean / (count + 1);
    }
    return new RandomValue.Discrete(values, weights);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 10, 80})
  void itAgreesWithItsListOfChances(double mean) {
    RandomValue poisson = new RandomValue.Poisson(mean);
    for (double level : new double[] {0, 0.1, 0.5, 0.95}) {
      assertThat(poisson.quantile(level)).isEqualTo(listed(mean).quantile(level));
      assertThat(poisson.upperTailMean(level))
          .isCloseTo(listed(mean).upperTailMean(level), within(1e-9));
    }
    assertThat(Distributions.meanUpTo(poisson, mean + 0.5))
        .isCloseTo(Distributions.meanUpTo(listed(mean), mean + 0.5), within(1e-8));
    double[] draws =
        DoubleStream.generate(new RandomStreams(1, 0).draws(poisson, "demand"))
            .limit(10_000)
            .toArray();
    assertThat(DoubleStream.of(draws).allMatch(draw -> draw == Math.rint(draw))).isTrue();
    assertThat(DoubleStream.of(draws).average().orElseThrow())
        .isCloseTo(mean, within(4 * Math.sqrt(mean / draws.length)));
  }
}
