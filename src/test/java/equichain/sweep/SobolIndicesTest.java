package equichain.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.sweep.SobolIndices.Index;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SobolIndicesTest {
  /** Of Ishigami's function: the first-order indices, and then the total ones. */
  private static final double[] TRUE = {0.3139, 0.4424, 0, 0.5576, 0.4424, 0.2437};

  private static double ishigami(double[] unit) {
    double x = Math.PI * (2 * unit[0] - 1);
    double y = Math.PI * (2 * unit[1] - 1);
    double z = Math.PI * (2 * unit[2] - 1);
    return Math.sin(x) * (1 + 0.1 * z * z * z * z) + 7 * Math.sin(y) * Math.sin(y);
  }

  private static SobolIndices indices(ToDoubleFunction<double[]> output, int samples, long seed) {
    SobolDesign design = new SobolDesign(3, samples, seed);
    return SobolIndices.of(
        design,
        IntStream.range(0, design.runs()).mapToObj(design::point).mapToDouble(output).toArray());
  }

  private static List<Index> all(SobolIndices indices) {
    return Stream.concat(indices.first().stream(), indices.total().stream()).toList();
  }

  @Test
  void ishigamisIndicesAreFoundWhateverTheMean() {
    List<Index> found = all(indices(x -> 1e4 + ishigami(x), 16_384, 1));
    for (int i = 0; i < TRUE.length; i++) {
      assertThat(found.get(i).value()).isCloseTo(TRUE[i], within(0.01));
    }
  }

  /** Of 1,000 trials, a true 95% gives 950 ± 7, and a true 90% gives 900 ± 9. */
  @ParameterizedTest
  @ValueSource(ints = {128, 500})
  void theIntervalsCoverTheTrueValuesAsOftenAsTheySay(int samples) {
    int[] covered = new int[TRUE.length];
    for (int seed = 0; seed < 1000; seed++) {
      List<Index> found = all(indices(SobolIndicesTest::ishigami, samples, seed));
      for (int i = 0; i < TRUE.length; i++) {
        covered[i] += found.get(i).low() <= TRUE[i] && TRUE[i] <= found.get(i).high() ? 1 : 0;
      }
    }
    for (int i = 0; i < TRUE.length; i++) {
      // An interval that is cut at 0 misses a true 0 on one side only.
      assertThat(covered[i]).as("index " + i).isBetween(925, TRUE[i] == 0 ? 990 : 975);
    }
  }

  @Test
  void aSampleWithAFailedRunIsLeftOutWhole() {
    SobolIndices found = indices(x -> x[2] > 0.75 ? Double.NaN : 2 * x[0] + x[1], 4096, 1);
    assertThat(found.samples()).as("both A and B must do").isCloseTo(4096 * 9 / 16, within(40));
    assertThat(found.first().get(0).value()).isCloseTo(0.8, within(0.03));
    assertThat(found.total().get(2)).isEqualTo(new Index(0, 0, 0));
    assertThat(found.ranking()).containsExactly(0, 1, 2);
    assertThat(found.hasClearLeader()).isTrue();
  }

  @Test
  void equalInputsHaveNoClearLeader() {
    assertThat(indices(x -> x[0] + x[1], 256, 1).hasClearLeader()).isFalse();
  }

  @Test
  void dustIsNoVariation() {
    assertThat(indices(x -> 100 + 1e-7 * x[0], 64, 1).varies()).isFalse();
    assertThat(indices(x -> Double.NaN, 64, 1).varies()).isFalse();
  }
}
