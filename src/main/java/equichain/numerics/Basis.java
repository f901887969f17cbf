package equichain.numerics;

import static equichain.numerics.Elimination.NONE;

import java.util.Arrays;

/**
 * The simplex method's square matrix, as factors L and U and the columns exchanged since (the
 * product form). Every column has the place of the row on which it was pivoted. A row with no
 * column holds a <em>filler</em>, a unit column whose quantity has to end at 0.
 *
 * <p>Forrest and Tomlin's update would keep a row of the inverse for each exchange. In a plan those
 * are five to twenty times as long as its columns, since one part's price moves all made from it.
 */
final class Basis {
  /** An entry of a solution that is smaller than this is left over from cancelling. */
  static final double ROUNDING = 1e-14;

  private static final int MOST_EXCHANGES = 1000;

  /** Factorising costs about so many steps through the exchanges, for each row. */
  private static final int STEPS_A_ROW = 50;

  /** By place: its column, or for a filler the number of columns plus its row. */
  final int[] member;

  private final SparseColumns matrix;
  private final int size;
  private final Elimination elimination;
  private final Triangle.Entries multipliers = new Triangle.Entries();
  private final Triangle.Entries aboveDiagonal = new Triangle.Entries();
  private Factors factors;

  /** By exchange: what its place's quantity adds to each place, and the same listed by place. */
  private final SparseColumns exchanges;

  private final Lines byPlace;
  private final int[] placeOf = new int[MOST_EXCHANGES];
  private final double[] added = new double[MOST_EXCHANGES];
  private long steps;

  private record Factors(Triangle lower, Triangle upper) {}

  Basis(SparseColumns matrix, int[] candidates) {
    this.matrix = matrix;
    size = matrix.rowCount;
    member = new int[size];
    elimination = new Elimination(matrix, Math.max(size, candidates.length));
    exchanges = new SparseColumns(size, MOST_EXCHANGES, size);
    byPlace = new Lines(size);
    factors = new Factoring(candidates).run();
  }

  /** Starts afresh. A column that has come to depend on the others gives way to a filler. */
  void factorise() {
    exchanges.clear();
    byPlace.clear();
    steps = 0;
    factors = new Factoring(member.clone()).run();
  }

  /** Seats as many of some columns and fillers as are independent. */
  private final class Factoring implements Elimination.Steps {
    private final int[] candidates;
    private final int[] chosen;
    private final int[] placeOfChosen;
    private final int[] order = new int[size];
    private final double[] diagonal = new double[size];
    private int seated;

    Factoring(int[] candidates) {
      this.candidates = candidates;
      chosen = Arrays.stream(candidates).filter(column -> column < matrix.count()).toArray();
      placeOfChosen = new int[chosen.length];
    }

    Factors run() {
      multipliers.clear();
      aboveDiagonal.clear();
      Arrays.fill(placeOfChosen, NONE);
      Arrays.fill(member, NONE);
      boolean[] filled = new boolean[size];
      for (int candidate : candidates) {
        if (candidate >= matrix.count()) {
          filled[candidate - matrix.count()] = true;
          seat(candidate - matrix.count(), candidate, 1);
        }
      }
      elimination.run(chosen, filled, this);
      for (int row = 0; row < size; row++) {
        if (member[row] == NONE) {
          seat(row, matrix.count() + row, 1);
        }
      }
      aboveDiagonal.renumberColumns(placeOfChosen);
      Triangle upper = new Triangle(false, order, diagonal, aboveDiagonal);
      Arrays.fill(diagonal, 1);
      return new Factors(new Triangle(true, order, diagonal, multipliers), upper);
    }

    private void seat(int row, int newcomer, double pivot) {
      member[row] = newcomer;
      diagonal[row] = pivot;
      order[seated++] = row;
    }

    @Override
    public void pivot(int row, int column, double value) {
      seat(row, chosen[column], value);
      placeOfChosen[column] = row;
    }

    @Override
    public void multiplier(int pivotRow, int row, double value) {
      multipliers.add(row, pivotRow, value);
    }

    @Override
    public void entry(int pivotRow, int column, double value) {
      aboveDiagonal.add(pivotRow, column, value);
    }
  }

  /** Turns a vector by row into the quantities, by place, that make it. */
  void solve(Scatter vector) {
    factors.lower().solve(vector);
    factors.upper().solve(vector);
    steps += exchanges.count();
    for (int exchange = 0; exchange < exchanges.count(); exchange++) {
      double amount = vector.value[placeOf[exchange]];
      if (Math.abs(amount) > ROUNDING) {
        exchanges.addTo(vector, exchange, amount);
        steps += exchanges.length(exchange);
      }
    }
  }

  /** Turns costs by place into the prices, by row, at which those columns break even. */
  void solveTransposed(Scatter vector) {
    for (int k = 0; k < vector.count; k++) {
      passBack(vector.index[k], vector.value[vector.index[k]], exchanges.count());
    }
    for (int exchange = exchanges.count() - 1; exchange >= 0; exchange--) {
      double amount = added[exchange];
      added[exchange] = 0;
      if (Math.abs(amount) > ROUNDING) {
        vector.add(placeOf[exchange], amount);
        passBack(placeOf[exchange], amount, exchange);
      }
    }
    factors.upper().solveTransposed(vector);
    factors.lower().solveTransposed(vector);
  }

  /** Notes what an amount at a place means for the exchanges before a given one. */
  private void passBack(int place, double amount, int before) {
    int[] exchange = byPlace.index[place];
    double[] entry = byPlace.value[place];
    int k = 0;
    for (; k < byPlace.length[place] && exchange[k] < before; k++) {
      added[exchange[k]] += amount * entry[k];
    }
    steps += k;
  }

  /** Puts a column in a place, given what {@link #solve} made of it. */
  void exchange(int place, int entering, Scatter solved) {
    double pivot = solved.value[place];
    for (int k = 0; k < solved.count; k++) {
      int other = solved.index[k];
      double entry = ((other == place ? 1 : 0) - solved.value[other]) / pivot;
      if (Math.abs(entry) > ROUNDING) {
        exchanges.add(other, entry);
        byPlace.add(other, exchanges.count(), entry);
      }
    }
    placeOf[exchanges.count()] = place;
    exchanges.endColumn();
    member[place] = entering;
  }

  boolean isFresh() {
    return exchanges.count() == 0;
  }

  /** Whether it should be factorised before the next exchange. */
  boolean isWorn() {
    return exchanges.count() == MOST_EXCHANGES || steps > (long) STEPS_A_ROW * size;
  }
}
