package equichain.ui.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineShapeTest {
  private static double[] line(int points, IntToDoubleFunction value) {
    return IntStream.range(0, points).mapToDouble(value).toArray();
  }

  private static double highestShown(double[] line, int firstKept) {
    return LineShape.withoutEarlySpike(List.of(line), firstKept).getMax();
  }

  @Test
  void onlySwingsThatAreLargeAndCloseMakeABlock() {
    assertThat(LineShape.isBlock(line(500, i -> i % 2), 1, 250)).isTrue();
    assertThat(LineShape.isBlock(line(1000, i -> i < 100 ? i % 2 : 0), 1, 250)).isTrue();
    assertThat(LineShape.isBlock(line(20, i -> i % 2), 1, 250)).isFalse();
    assertThat(LineShape.isBlock(line(500, i -> Math.sin(i / 10.0)), 2, 250)).isFalse();
    assertThat(LineShape.isBlock(line(500, i -> i + 2 * (i % 2)), 500, 250)).isFalse();
  }

  @Test
  void onlyAnEarlySpikeThatHidesSomethingIsLeftOut() {
    double[] early = line(100, i -> i == 2 ? 900 : 10 + i % 3);
    assertThat(highestShown(early, 100)).isEqualTo(12);
    assertThat(highestShown(early, 2)).as("under a disruption").isEqualTo(900);
    assertThat(highestShown(line(100, i -> i == 50 ? 900 : 10 + i % 3), 100)).isEqualTo(900);
    assertThat(highestShown(line(100, i -> i == 2 ? 900 : 10), 100)).isEqualTo(900);
  }
}
