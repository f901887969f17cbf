package equichain.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EigenvaluesTest {
  /** Block triangular, so its eigenvalues are those of the rotations on its diagonal. */
  private static UnaryOperator<double[]> rotations(double[] moduli, double[] angles) {
    return x -> {
      double[] y = new double[x.length];
      for (int k = 0; k < moduli.length; k++) {
        double cos = moduli[k] * Math.cos(angles[k]);
        double sin = moduli[k] * Math.sin(angles[k]);
        y[2 * k] = cos * x[2 * k] - sin * x[2 * k + 1] + (k == 0 ? 0 : 0.05 * x[2 * k - 1]);
        y[2 * k + 1] = sin * x[2 * k] + cos * x[2 * k + 1];
      }
      return y;
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void bothMethodsFindAKnownPairAmongMany(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int blocks = seed == 0 ? 40 : 500;
    double[] moduli = random.doubles(blocks, 0, 0.97).toArray();
    double[] angles = random.doubles(blocks, 0, Math.PI).toArray();
    moduli[17] = 1.01;
    UnaryOperator<double[]> map = rotations(moduli, angles);
    Complex found =
        (seed == 0
                ? Eigenvalues.dense(map, 2 * blocks)
                : Eigenvalues.leading(map, 2 * blocks, 5000))
            .get(0);
    assertThat(found.abs()).isCloseTo(1.01, within(2e-4));
    assertThat(Math.abs(found.getArgument())).isCloseTo(angles[17], within(2e-4));
  }

  @Test
  void tooFewProductsGiveNoAnswer() {
    SplittableRandom random = new SplittableRandom(1);
    UnaryOperator<double[]> map =
        rotations(random.doubles(500, 0.9, 1).toArray(), random.doubles(500, 0, 3).toArray());
    assertThat(Eigenvalues.leading(map, 1000, 30)).isNull();
  }
}
