package equichain.numerics;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * A preconditioner for the symmetric part of a {@link ReducedMatrix} that is good at any spread of
 * weights, as linear costs bring: randomised elimination after Kyng and Sachdeva (2016).
 *
 * <p>Nodes go in order of least degree. Where exact elimination would join all neighbours of a
 * node, this joins them by a random tree with the same expectation, so the graph never grows. It is
 * exact on chains and trees, takes about m·log m steps for m edges, and its seed is fixed.
 */
final class ApproximateCholesky {
  private final int size;
  private final int[] order;
  private final double[] pivot;

  /** By node: its neighbours, and once it is eliminated, its column of the factor. */
  private final int[][] neighbours;

  private final double[][] weights;
  private final int[] listed;

  ApproximateCholesky(ReducedMatrix matrix) {
    size = matrix.size;
    order = new int[size];
    pivot = new double[size];
    neighbours = new int[size][4];
    weights = new double[size][4];
    listed = new int[size];
    new Elimination(matrix).run();
  }

  void solve(double[] residual, double[] correction) {
    System.arraycopy(residual, 0, correction, 0, size);
    for (int node : order) {
      for (int i = 0; i < listed[node]; i++) {
        correction[neighbours[node][i]] += weights[node][i] * correction[node];
      }
    }
    for (int rank = size - 1; rank >= 0; rank--) {
      int node = order[rank];
      double value = correction[node] / pivot[node];
      for (int i = 0; i < listed[node]; i++) {
        value += weights[node][i] * correction[neighbours[node][i]];
      }
      correction[node] = value;
    }
  }

  private final class Elimination {
    private final UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    private final boolean[] gone = new boolean[size];
    private final int[] degree = new int[size];
    private final double[] merged = new double[size];
    private final long[] byWeight = new long[size];
    private final double[] heavier = new double[size + 1];

    Elimination(ReducedMatrix matrix) {
      Arrays.setAll(pivot, node -> matrix.grounding[node] + matrix.extraGrounding[node]);
      for (int edge = 0; edge < matrix.edgeCount(); edge++) {
        join(matrix.edgeTail[edge], matrix.edgeHead[edge], matrix.edgeWeight[edge]);
      }
    }

    void run() {
      PriorityQueue<Long> queue = new PriorityQueue<>();
      for (int node = 0; node < size; node++) {
        queue.add(key(degree[node], node));
      }
      for (int rank = 0; rank < size; ) {
        long first = queue.remove();
        int node = (int) first;
        if (first != key(degree[node], node)) {
          queue.add(key(degree[node], node));
        } else {
          order[rank++] = node;
          eliminate(node);
        }
      }
    }

    private void eliminate(int node) {
      gone[node] = true;
      int count = mergeNeighbours(node);
      int[] column = neighbours[node];
      double[] share = weights[node];
      heavier[count] = 0;
      for (int i = count - 1; i >= 0; i--) {
        heavier[i] = heavier[i + 1] + share[i];
      }
      double grounding = pivot[node];
      pivot[node] += heavier[0];
      for (int i = 0; i < count; i++) {
        share[i] /= pivot[node];
        pivot[column[i]] += share[i] * grounding;
        if (i + 1 < count) {
          join(column[i], column[pickHeavier(i, count)], share[i] * heavier[i + 1]);
        }
      }
    }

    /** Leaves each live neighbour in the node's list once, the lightest first. */
    private int mergeNeighbours(int node) {
      int count = 0;
      for (int i = 0; i < listed[node]; i++) {
        int other = neighbours[node][i];
        if (!gone[other]) {
          degree[other]--;
          if (merged[other] == 0) {
            byWeight[count++] = other;
          }
          merged[other] += weights[node][i];
        }
      }
      for (int i = 0; i < count; i++) {
        int other = (int) byWeight[i];
        byWeight[i] = key(Float.floatToIntBits((float) merged[other]), other);
      }
      Arrays.sort(byWeight, 0, count);
      for (int i = 0; i < count; i++) {
        int other = (int) byWeight[i];
        neighbours[node][i] = other;
        weights[node][i] = merged[other];
        merged[other] = 0;
      }
      listed[node] = count;
      return count;
    }

    private int pickHeavier(int than, int count) {
      double target = random.nextDouble() * heavier[than + 1];
      int low = than + 1;
      int high = count - 1;
      while (low < high) {
        int middle = (low + high + 1) >>> 1;
        if (heavier[middle] > target) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      return low;
    }

    private void join(int one, int other, double weight) {
      if (weight > 0) {
        append(one, other, weight);
        append(other, one, weight);
      }
    }

    private void append(int node, int other, double weight) {
      if (listed[node] == neighbours[node].length) {
        neighbours[node] = Arrays.copyOf(neighbours[node], 2 * listed[node]);
        weights[node] = Arrays.copyOf(weights[node], 2 * listed[node]);
      }
      neighbours[node][listed[node]] = other;
      weights[node][listed[node]++] = weight;
      degree[node]++;
    }

    private static long key(int rank, int node) {
      return (long) rank << 32 | node;
    }
  }
}
