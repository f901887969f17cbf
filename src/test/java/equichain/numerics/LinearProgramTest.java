package equichain.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Quantities that meet every row, and prices at which no column gains, prove an optimum. */
class LinearProgramTest {
  /** Small whole numbers, so that ties abound. It is built around a solution, and so has one. */
  private static LinearProgram random(SplittableRandom random) {
    int rows = random.nextInt(1, 60);
    int columns = rows * (random.nextInt(5) == 0 ? 25 : random.nextInt(1, 4));
    SparseColumns matrix = new SparseColumns(rows, columns, 0);
    for (int column = 0; column < columns; column++) {
      for (int row : random.ints(random.nextInt(5), 0, rows).distinct().toArray()) {
        matrix.add(row, random.nextInt(1, 4) * (random.nextBoolean() ? 1 : -1));
      }
      matrix.endColumn();
    }
    LinearProgram program = new LinearProgram(matrix);
    double[] prices = random.ints(rows, -3, 4).asDoubleStream().toArray();
    boolean guesses = random.nextBoolean();
    for (int column = 0; column < columns; column++) {
      boolean bounded = random.nextInt(3) == 0;
      program.upper[column] = bounded ? random.nextInt(1, 4) : Double.POSITIVE_INFINITY;
      program.cost[column] = matrix.dot(column, prices) + random.nextInt(bounded ? -3 : 0, 4);
      program.costScale[column] = 1;
      program.quantity[column] = guesses && random.nextInt(3) == 0 ? random.nextInt(3) : 0;
      if (random.nextInt(columns) < rows) {
        matrix.addTo(program.rightSide, column, Math.min(program.upper[column], random.nextInt(4)));
      }
    }
    Arrays.setAll(program.price, row -> guesses ? random.nextInt(-3, 4) : 0);
    return program;
  }

  @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
  void reachesAnOptimumFromAnyGuess(@ForAll long seed) {
    LinearProgram program = random(new SplittableRandom(seed));
    assertThat(program.solve()).isTrue();
    double[] given = new double[program.rightSide.length];
    for (int column = 0; column < program.cost.length; column++) {
      double quantity = program.quantity[column];
      double loss = program.reducedCost(column);
      program.matrix.addTo(given, column, quantity);
      assertThat(quantity >= 0 && quantity <= program.upper[column]).isTrue();
      assertThat(loss < 1e-9 || quantity < 1e-9).isTrue();
      assertThat(loss > -1e-9 || quantity > program.upper[column] - 1e-9).isTrue();
    }
    assertThat(given).containsExactly(program.rightSide, within(1e-8));
  }

  /** One row, to which the first column gives a unit, and from which the second takes one. */
  private static LinearProgram giveAndTake(double mostGiven, double needed, double costOfTaking) {
    SparseColumns matrix = new SparseColumns(1, 2, 2);
    matrix.add(0, 1);
    matrix.endColumn();
    matrix.add(0, -1);
    matrix.endColumn();
    LinearProgram program = new LinearProgram(matrix);
    program.rightSide[0] = needed;
    program.upper[0] = mostGiven;
    program.upper[1] = Double.POSITIVE_INFINITY;
    program.cost[0] = 1;
    program.cost[1] = costOfTaking;
    Arrays.fill(program.costScale, 1);
    return program;
  }

  @Test
  void failsWhereThereIsNoOptimum() {
    assertThat(giveAndTake(1, 2, 0).solve()).as("too little can be given").isFalse();
    assertThat(giveAndTake(Double.POSITIVE_INFINITY, 1, -2).solve()).as("endless gain").isFalse();
  }

  @Test
  void keepsAnOpenPriceAtItsLowestIfAsked() {
    LinearProgram program = giveAndTake(2, 2, 0);
    program.price[0] = 50;
    program.keptLow[0] = true;
    assertThat(program.solve()).isTrue();
    assertThat(program.price[0]).isCloseTo(1, within(1e-12));
    assertThat(program.quantity).containsExactly(new double[] {2, 0}, within(1e-14));
  }
}
