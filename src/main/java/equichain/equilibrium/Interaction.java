package equichain.equilibrium;

import equichain.economy.DemandCurves;
import equichain.economy.Economy;
import equichain.economy.Structure;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The symmetric part of the matrix by which firms' costs, or markets' demands, act on each other,
 * in the methods' units.
 */
final class Interaction {
  private static final int MOST_FOR_EIGENVALUES = 600;

  /**
   * Agents that act on each other and on nobody else.
   *
   * @param leastEigenvalue or a lower bound above 0; NaN where the block is too large to tell
   */
  record Block(List<Integer> members, double leastEigenvalue) {}

  private final double[] diagonal;
  private final List<Map<Integer, Double>> offDiagonal = new ArrayList<>();

  /** Among works. */
  static Interaction ofRivals(Economy economy, PoolUnits units) {
    Structure structure = economy.structure;
    double[] capacity = economy.costs.capacity;
    double[] curvature = new double[structure.workCount];
    Interaction interaction = new Interaction(curvature);
    for (int work = 0; work < curvature.length; work++) {
      int own = structure.output(work);
      curvature[work] =
          2
              * economy.costs.quadratic[structure.activity(work)]
              * units.flow(own)
              / units.price(own);
      for (int i = 0; i < economy.rivalWeights[work].length; i++) {
        int rival = structure.rivals[work][i];
        if (capacity[structure.activity(work)] > 0 && capacity[structure.activity(rival)] > 0) {
          interaction.add(
              work,
              rival,
              economy.rivalWeights[work][i]
                  * units.flow(structure.output(rival))
                  / units.price(own));
        }
      }
    }
    return interaction;
  }

  static Interaction ofCrossPrices(Economy economy, PoolUnits units) {
    DemandCurves demand = economy.demand;
    double[] slope = new double[demand.slope.length];
    Interaction interaction = new Interaction(slope);
    for (int k = 0; k < slope.length; k++) {
      slope[k] = demand.slope[k] * units.price(k) / units.flow(k);
      for (int i = 0; i < demand.crossWeights[k].length; i++) {
        int other = economy.structure.crossMarkets[k][i];
        interaction.add(k, other, -demand.crossWeights[k][i] * units.price(other) / units.flow(k));
      }
    }
    return interaction;
  }

  private Interaction(double[] diagonal) {
    this.diagonal = diagonal;
    IntStream.range(0, diagonal.length).forEach(i -> offDiagonal.add(new TreeMap<>()));
  }

  private void add(int row, int column, double weight) {
    if (weight != 0) {
      offDiagonal.get(row).merge(column, weight / 2, Double::sum);
      offDiagonal.get(column).merge(row, weight / 2, Double::sum);
    }
  }

  /** Every block of two or more agents. */
  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    boolean[] seen = new boolean[diagonal.length];
    for (int first = 0; first < diagonal.length; first++) {
      if (seen[first] || offDiagonal.get(first).isEmpty()) {
        continue;
      }
      seen[first] = true;
      List<Integer> members = new ArrayList<>(List.of(first));
      for (int done = 0; done < members.size(); done++) {
        for (int other : offDiagonal.get(members.get(done)).keySet()) {
          if (!seen[other]) {
            seen[other] = true;
            members.add(other);
          }
        }
      }
      blocks.add(new Block(members, leastEigenvalue(members)));
    }
    return blocks;
  }

  private double leastEigenvalue(List<Integer> members) {
    double gershgorin = Double.POSITIVE_INFINITY;
    double largest = 0;
    Map<Integer, Integer> position = new HashMap<>();
    for (int member : members) {
      double others = offDiagonal.get(member).values().stream().mapToDouble(Math::abs).sum();
      gershgorin = Math.min(gershgorin, diagonal[member] - others);
      largest = Math.max(largest, diagonal[member] + others);
      position.put(member, position.size());
    }
    if (gershgorin > Tolerance.ROUNDING * largest) {
      return gershgorin;
    }
    if (members.size() > MOST_FOR_EIGENVALUES || largest == 0) {
      return gershgorin >= 0 ? 0 : Double.NaN;
    }
    double[][] matrix = new double[members.size()][members.size()];
    for (int row = 0; row < matrix.length; row++) {
      matrix[row][row] = diagonal[members.get(row)] / largest;
      for (Map.Entry<Integer, Double> entry : offDiagonal.get(members.get(row)).entrySet()) {
        matrix[row][position.getOrDefault(entry.getKey(), row)] = entry.getValue() / largest;
      }
    }
    double[] eigenvalues =
        new EigenDecomposition(new Array2DRowRealMatrix(matrix, false)).getRealEigenvalues();
    double least = Arrays.stream(eigenvalues).min().orElseThrow();
    return Math.abs(least) < Tolerance.ROUNDING ? 0 : least * largest;
  }
}
