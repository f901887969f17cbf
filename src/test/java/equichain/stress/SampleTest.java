package equichain.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.stress.Measure.Tail;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SampleTest {
  private static final Sample ONE_TO_TEN =
      new Sample(new double[] {4, 9, 1, Double.NaN, 10, 3, 7, 2, 8, 6, 5});

  @Test
  void quantilesAndTailsAreTheTextbooks() {
    assertThat(ONE_TO_TEN.quantile(0.25)).isEqualTo(3.25);
    assertThat(ONE_TO_TEN.valueAtRisk(Tail.LOW, 0.75)).isEqualTo(3.25);
    assertThat(ONE_TO_TEN.valueAtRisk(Tail.HIGH, 0.75)).isEqualTo(7.75);
    assertThat(ONE_TO_TEN.cvar(Tail.LOW, 0.75)).isCloseTo((1 + 2 + 1.5) / 2.5, within(1e-12));
    assertThat(ONE_TO_TEN.cvar(Tail.HIGH, 0.75)).isCloseTo((10 + 9 + 4) / 2.5, within(1e-12));
    assertThat(ONE_TO_TEN.cvar(Tail.HIGH, 0.99)).isEqualTo(10);
    assertThat(ONE_TO_TEN.cvar(Tail.LOW, 0)).isCloseTo(5.5, within(1e-12));
  }

  @Test
  void aSymmetricSampleGetsStudentsInterval() {
    double half = 2.262157 * Math.sqrt(55 / 6.0 / 10);
    assertThat(ONE_TO_TEN.interval().low()).isCloseTo(5.5 - half, within(1e-5));
    assertThat(ONE_TO_TEN.interval().high()).isCloseTo(5.5 + half, within(1e-5));
    assertThat(new Sample(new double[] {3}).interval()).isNull();
  }

  @Test
  void intervalsHoldUpOnSkewedAndOnTinySamples() {
    assertThat(coverage(2, 0, SplittableRandom::nextGaussian)).isBetween(0.93, 0.97);
    assertThat(coverage(10, 1, SplittableRandom::nextExponential)).isBetween(0.92, 0.97);
    assertThat(coverage(30, 1, SplittableRandom::nextExponential)).isBetween(0.93, 0.97);
    assertThat(coverage(200, 0.05, r -> r.nextDouble() < 0.05 ? r.nextExponential() : 0))
        .isBetween(0.92, 0.97);
  }

  private static double coverage(int size, double mean, ToDoubleFunction<SplittableRandom> draw) {
    SplittableRandom random = new SplittableRandom(size);
    int trials = 4000;
    return IntStream.range(0, trials)
            .mapToObj(i -> DoubleStream.generate(() -> draw.applyAsDouble(random)).limit(size))
            .map(values -> new Sample(values.toArray()).interval())
            .filter(interval -> interval.low() <= mean && mean <= interval.high())
            .count()
        / (double) trials;
  }
}
