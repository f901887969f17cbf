package equichain.numerics;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.List;

/**
 * A symmetric matrix, plus a diagonal, plus a few entries that break the symmetry. The symmetric
 * part is either a weighted graph Laplacian, given edge by edge, or {@code Σ weight·column·columnᵀ}
 * over columns that stay the same.
 */
@Internal
public final class ReducedMatrix {
  /** Keeps a cluster of nodes whose potentials are open from being singular after rounding. */
  private static final double RELATIVE_DAMPING = 1e-14;

  final int size;
  final int[] edgeTail;
  final int[] edgeHead;
  final double[] edgeWeight;

  /** The diagonal beyond the Laplacian's. */
  final double[] grounding;

  /** A positive stand-in for the whole diagonal. */
  final double[] pivot;

  private int edgeCount;
  private int entryCount;
  private int[] entryRow = new int[16];
  private int[] entryColumn = new int[16];
  private double[] entryValue = new double[16];

  /** What the diagonal entries that {@link #add} took add to {@link #grounding}, if positive. */
  final double[] extraGrounding;

  /** Empty for a Laplacian. */
  final List<SparseVector> columns;

  private final SparseColumns packed;

  final double[] columnWeight;

  public ReducedMatrix(int size, int mostEdges, List<SparseVector> columns) {
    this.columns = columns;
    packed = new SparseColumns(size, columns.size(), 2 * columns.size());
    for (SparseVector column : columns) {
      for (int i = 0; i < column.index.length; i++) {
        packed.add(column.index[i], column.value[i]);
      }
      packed.endColumn();
    }
    columnWeight = new double[columns.size()];
    this.size = size;
    edgeTail = new int[mostEdges];
    edgeHead = new int[mostEdges];
    edgeWeight = new double[mostEdges];
    grounding = new double[size];
    extraGrounding = new double[size];
    pivot = new double[size];
  }

  public void clear() {
    Arrays.fill(columnWeight, 0);
    edgeCount = 0;
    entryCount = 0;
    Arrays.fill(grounding, 0);
    Arrays.fill(extraGrounding, 0);
    Arrays.fill(pivot, 0);
  }

  public void addEdge(int tail, int head, double weight) {
    edgeTail[edgeCount] = tail;
    edgeHead[edgeCount] = head;
    edgeWeight[edgeCount++] = weight;
    pivot[tail] += weight;
    pivot[head] += weight;
  }

  public void weighColumn(int column, double weight) {
    columnWeight[column] = weight;
    for (int k = packed.first[column]; k < packed.first[column + 1]; k++) {
      pivot[packed.row[k]] += weight * packed.value[k] * packed.value[k];
    }
  }

  public void addDiagonal(int row, double value) {
    grounding[row] += value;
  }

  public void add(int row, int column, double value) {
    if (value == 0) {
      return;
    }
    if (entryCount == entryRow.length) {
      entryRow = Arrays.copyOf(entryRow, 2 * entryCount);
      entryColumn = Arrays.copyOf(entryColumn, 2 * entryCount);
      entryValue = Arrays.copyOf(entryValue, 2 * entryCount);
    }
    entryRow[entryCount] = row;
    entryColumn[entryCount] = column;
    entryValue[entryCount++] = value;
    extraGrounding[row] += row == column ? Math.max(0, value) : 0;
  }

  public void finish(double damping) {
    for (int row = 0; row < size; row++) {
      grounding[row] += damping + RELATIVE_DAMPING * pivot[row];
      pivot[row] += grounding[row] + extraGrounding[row];
    }
  }

  int edgeCount() {
    return edgeCount;
  }

  boolean isSymmetric() {
    return entryCount == 0;
  }

  void multiply(double[] vector, double[] product) {
    for (int row = 0; row < size; row++) {
      product[row] = grounding[row] * vector[row];
    }
    // A seller's links mostly follow each other, and its sum is quicker kept out of the array.
    for (int edge = 0; edge < edgeCount; ) {
      int tail = edgeTail[edge];
      double atTail = vector[tail];
      double sum = product[tail];
      do {
        int head = edgeHead[edge];
        double pull = edgeWeight[edge] * (vector[head] - atTail);
        product[head] += pull;
        sum -= pull;
      } while (++edge < edgeCount && edgeTail[edge] == tail);
      product[tail] = sum;
    }
    for (int column = 0; column < columnWeight.length; column++) {
      if (columnWeight[column] != 0) {
        packed.addTo(product, column, columnWeight[column] * packed.dot(column, vector));
      }
    }
    for (int entry = 0; entry < entryCount; entry++) {
      product[entryRow[entry]] += entryValue[entry] * vector[entryColumn[entry]];
    }
  }

  double[][] toDense() {
    double[][] dense = new double[size][size];
    for (int row = 0; row < size; row++) {
      dense[row][row] = grounding[row];
    }
    for (int edge = 0; edge < edgeCount; edge++) {
      int tail = edgeTail[edge];
      int head = edgeHead[edge];
      dense[tail][tail] += edgeWeight[edge];
      dense[head][head] += edgeWeight[edge];
      dense[tail][head] -= edgeWeight[edge];
      dense[head][tail] -= edgeWeight[edge];
    }
    for (int column = 0; column < columnWeight.length; column++) {
      SparseVector entries = columns.get(column);
      for (int i = 0; i < entries.index.length; i++) {
        entries.addTo(dense[entries.index[i]], columnWeight[column] * entries.value[i]);
      }
    }
    for (int entry = 0; entry < entryCount; entry++) {
      dense[entryRow[entry]][entryColumn[entry]] += entryValue[entry];
    }
    return dense;
  }
}
