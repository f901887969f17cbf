package equichain.design;

import equichain.design.MarginCurve.Tangent;
import equichain.design.Milp.Row;
import equichain.design.Milp.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * A {@link Milp} with {@link MarginCurve}s added to its objective, solved by outer approximation.
 *
 * <p>With tangents in place of the curves, the program gives a bound and a choice of the binary
 * variables. With that choice fixed, ever shorter chords give the best quantities. Tangents at
 * those quantities tighten the next round, until the bound meets the best answer.
 */
final class ConcaveProgram {
  /** As a share of a curve's width. */
  private static final double FIRST_CHORD = 0.125;

  /**
   * Each piece of a curve starts with tangents at so many even steps. With fewer, their excess over
   * the curves is more than the default gap, and the whole search has to be made twice.
   */
  private static final int FIRST_TANGENTS = 16;

  private static final int MOST_ROUNDS = 50;

  /** Of the time left. The rest is for finding the quantities. */
  private static final double SHARE_FOR_THE_BOUND = 0.8;

  /** The share of a curve's width to which a quantity is found. */
  private static final double PRECISION = 1e-8;

  /** The share of all margins below which a gap is the solver's rounding. */
  private static final double ROUNDING = 1e-6;

  /** Chords end this many steps to either side of the last answer. */
  private static final int[] CHORD_ENDS = {1, 2, 3, 4, 16};

  /** Each pass makes the chords so many times shorter. */
  private static final int ZOOM = 4;

  /**
   * A curve in the objective. Its quantity is {@code from·used + width·along}.
   *
   * @param used the variable that is 1 where the quantity is on this curve
   * @param along the variable for how far along the curve it is, from 0 to 1
   */
  private record Term(
      MarginCurve curve, double weight, int used, int along, List<Tangent> tangents) {
    double quantity(Solution solution) {
      return curve.from() + curve.width() * solution.value(along);
    }

    /** A curve from 0 is worth nothing there, so it needs no switch. */
    boolean counts(Solution solution) {
      return curve.from() == 0 || solution.isOne(used);
    }
  }

  private final Milp linear = new Milp();
  private final List<Term> terms = new ArrayList<>();

  /** The program without its curves, to add variables and rows to. */
  Milp linear() {
    return linear;
  }

  /**
   * Adds the margin on a market's supply, and returns the variables whose sum is 1 where there is
   * any.
   *
   * @param supply the row {@code −supply ≤ 0}, to which the quantity on the curves is added
   */
  List<Integer> add(List<MarginCurve> curves, double weight, Row supply) {
    List<Integer> switches = new ArrayList<>();
    Row oneCurve = linear.atMost(1);
    for (MarginCurve curve : curves) {
      int used = curves.size() > 1 ? linear.binary(0) : linear.continuous(1, 0);
      int along = linear.continuous(1, 0);
      oneCurve.add(used, 1);
      linear.atMost(0).add(along, 1).add(used, -1);
      supply.add(used, curve.from()).add(along, curve.width());
      terms.add(new Term(curve, weight, used, along, curve.tangents(FIRST_TANGENTS)));
      switches.add(used);
    }
    return switches;
  }

  /** Solves to a relative gap, or until the deadline or a number of nodes in a round. */
  Solution maximise(double gap, Deadline deadline, int nodeLimit) {
    if (terms.isEmpty()) {
      return linear.maximise(gap, deadline, nodeLimit);
    }
    if (deadline.hasPassed()) {
      return Solution.NONE;
    }
    if (!linear.hasBinaries()) {
      return bestQuantities(linear, deadline);
    }
    double rounding =
        ROUNDING * terms.stream().mapToDouble(t -> t.weight() * t.curve().at(t.curve().to())).sum();
    Solution best = Solution.NONE;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Solution outer =
          withTangents().maximise(gap / 2, deadline.share(SHARE_FOR_THE_BOUND), nodeLimit);
      Solution inner =
          outer.isFound() ? bestQuantities(linear.withBinariesAsIn(outer), deadline) : outer;
      best = best.improvedBy(new Solution(inner.values(), inner.objective(), outer.bound(), false));
      if (!inner.isFound()) {
        break;
      }
      if (best.bound() - best.objective() <= Math.max(rounding, gap * best.objective())) {
        return new Solution(best.values(), best.objective(), best.bound(), true);
      }
      if (!outer.optimal()) {
        break;
      }
      addTangents(inner);
      addTangents(outer);
    }
    return best;
  }

  private void addTangents(Solution solution) {
    for (Term term : terms) {
      Tangent tangent = term.curve().tangent(term.quantity(solution));
      if (!term.tangents().contains(tangent)) {
        term.tangents().add(tangent);
      }
    }
  }

  private Milp withTangents() {
    Milp outer = linear.copy();
    for (Term term : terms) {
      MarginCurve curve = term.curve();
      double unit = curve.at(curve.to());
      int margin = outer.continuous(Double.POSITIVE_INFINITY, term.weight() * unit);
      for (Tangent tangent : term.tangents()) {
        outer
            .atMost(0)
            .add(margin, unit)
            .add(term.used(), -(tangent.intercept() + tangent.slope() * curve.from()))
            .add(term.along(), -tangent.slope() * curve.width());
      }
    }
    return outer;
  }

  /** The optimum of a program with no binary variables left. One pass ignores the deadline. */
  private Solution bestQuantities(Milp fixed, Deadline deadline) {
    Solution last = Solution.NONE;
    for (double step = FIRST_CHORD; step > PRECISION / ZOOM; step /= ZOOM) {
      Solution next = withChords(fixed, last, step).maximiseLinear();
      if (!next.isFound()) {
        return last;
      }
      boolean moved = !last.isFound() || largestMove(last, next) > PRECISION / 2;
      double objective = linear.objectiveAt(next) + margins(next);
      boolean proved = !moved || !deadline.hasPassed();
      last = new Solution(next.values(), objective, Double.POSITIVE_INFINITY, false);
      if (!moved || !proved) {
        return proved ? last.proved() : last;
      }
    }
    return last.proved();
  }

  private double largestMove(Solution before, Solution after) {
    return terms.stream()
        .mapToDouble(term -> Math.abs(after.value(term.along()) - before.value(term.along())))
        .max()
        .orElse(0);
  }

  private double margins(Solution solution) {
    return terms.stream()
        .filter(term -> term.counts(solution))
        .mapToDouble(term -> term.weight() * term.curve().at(term.quantity(solution)))
        .sum();
  }

  /** The shortest chords beside the last answer tell whether it is already the best. */
  private Milp withChords(Milp fixed, Solution last, double step) {
    Milp inner = fixed.copy();
    for (Term term : terms) {
      MarginCurve curve = term.curve();
      double middle = last.isFound() ? last.value(term.along()) : 0.5;
      NavigableSet<Double> ends = new TreeSet<>(List.of(middle - PRECISION, middle + PRECISION));
      ends.add(middle);
      for (int steps : CHORD_ENDS) {
        ends.addAll(List.of(middle - steps * step, middle + steps * step));
      }
      curve.corners().forEach(at -> ends.add((at.quantity() - curve.from()) / curve.width()));
      Row filled = inner.atMost(0).add(term.along(), -1);
      double start = 0;
      for (double end : ends.subSet(0.0, false, 1.0, true)) {
        double slope = curve.slope(curve.from() + curve.width() * (start + end) / 2);
        filled.add(inner.continuous(end - start, term.weight() * slope * curve.width()), 1);
        start = end;
      }
    }
    return inner;
  }
}
