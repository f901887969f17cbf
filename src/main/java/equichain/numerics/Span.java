package equichain.numerics;

import equichain.model.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The space that some sparse vectors span. Vectors with a single entry are taken out first, which
 * leaves others with one, and in a supply chain mostly finishes the job. Gaussian elimination does
 * the rest.
 */
@Internal
public final class Span {
  /** An entry that cancels to this share of the terms that made it counts as 0. */
  private static final double CANCELLED = 1e-9;

  /** A row of the echelon form, divided by its pivot, which it leaves out. */
  private record Row(int order, int pivot, Map<Integer, Double> rest) {}

  private final boolean[] spannedAxis;
  private final Map<Integer, Row> rowByPivot = new HashMap<>();
  private int rank;

  public Span(int size, List<SparseVector> vectors) {
    spannedAxis = new boolean[size];
    int[][] incidence = SparseVector.incidence(vectors, size);
    int[] open = takeOutSingleEntries(incidence, vectors);
    for (int v = 0; v < open.length; v++) {
      if (open[v] > 1) {
        addRow(reduced(vectors.get(v)), incidence);
      }
    }
    substituteBack();
  }

  /** Returns how many entries each vector has left. */
  private int[] takeOutSingleEntries(int[][] incidence, List<SparseVector> vectors) {
    int[] open = vectors.stream().mapToInt(vector -> vector.index.length).toArray();
    Deque<Integer> single = new ArrayDeque<>();
    IntStream.range(0, open.length).filter(v -> open[v] == 1).forEach(single::add);
    while (!single.isEmpty()) {
      for (int axis : vectors.get(single.remove()).index) {
        if (!spannedAxis[axis]) {
          spannedAxis[axis] = true;
          rank++;
          for (int other : incidence[axis]) {
            if (--open[other] == 1) {
              single.add(other);
            }
          }
        }
      }
    }
    return open;
  }

  public int rank() {
    return rank;
  }

  /** Whether the span holds the unit vector along an axis. */
  public boolean containsAxis(int axis) {
    return reduced(new SparseVector(new int[] {axis}, new double[] {1})).isEmpty();
  }

  /** Of equal entries, the one in the fewest vectors is the pivot, which keeps later rows short. */
  private void addRow(Map<Integer, Double> entries, int[][] incidence) {
    if (entries.isEmpty()) {
      return;
    }
    int pivot =
        Collections.max(
                entries.entrySet(),
                Comparator.<Map.Entry<Integer, Double>>comparingDouble(e -> Math.abs(e.getValue()))
                    .thenComparingInt(e -> -incidence[e.getKey()].length))
            .getKey();
    double divisor = Objects.requireNonNull(entries.remove(pivot));
    entries.replaceAll((axis, value) -> value / divisor);
    rowByPivot.put(pivot, new Row(rank++, pivot, entries));
  }

  /** A row with no other axis left spans its pivot's. Most do, which spares reducing each. */
  private void substituteBack() {
    List<Row> rows = new ArrayList<>(rowByPivot.values());
    rows.sort(Comparator.comparingInt(Row::order).reversed());
    for (Row row : rows) {
      row.rest().keySet().removeIf(axis -> spannedAxis[axis]);
      spannedAxis[row.pivot()] = row.rest().isEmpty();
    }
  }

  /** What is left of a vector once the rows so far are subtracted, oldest first. */
  private Map<Integer, Double> reduced(SparseVector vector) {
    Map<Integer, Double> entries = new TreeMap<>();
    PriorityQueue<Row> pending = new PriorityQueue<>(Comparator.comparingInt(Row::order));
    for (int i = 0; i < vector.index.length; i++) {
      if (!spannedAxis[vector.index[i]]) {
        add(entries, vector.index[i], vector.value[i], pending);
      }
    }
    while (!pending.isEmpty()) {
      Row row = pending.remove();
      Double factor = entries.remove(row.pivot());
      if (factor != null) {
        row.rest().forEach((axis, value) -> add(entries, axis, -factor * value, pending));
      }
    }
    return entries;
  }

  private void add(
      Map<Integer, Double> entries, int axis, double term, PriorityQueue<Row> pending) {
    double sum = entries.getOrDefault(axis, 0.0) + term;
    if (Math.abs(sum) <= CANCELLED * Math.abs(term)) {
      entries.remove(axis);
    } else if (entries.put(axis, sum) == null && rowByPivot.containsKey(axis)) {
      pending.add(rowByPivot.get(axis));
    }
  }
}
