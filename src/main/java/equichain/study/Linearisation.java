package equichain.study;

import equichain.agents.RoundMap;
import equichain.model.Tolerance;
import equichain.numerics.Eigenvalues;
import equichain.study.Stability.Verdict;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Finds a round's {@link Stability} by playing it from either side of an equilibrium. */
final class Linearisation {
  /** The applications of the map that it needs beside those for the eigenvalues, at most. */
  static final int OVERHEAD = 60;

  /** In scales: well above what the agents' tolerance and rounding leave. */
  private static final double STEP = Tolerance.DUST;

  /** In scales: how far from a kink the slopes are taken. */
  private static final double CLEARANCE = 100 * STEP;

  private static final int ROUNDS_OFF_A_KINK = 30;
  private static final int MOST_NUDGED_ROUNDS = 4000;
  private static final int KINK_TESTS = 2;
  private static final int MOST_PRUNINGS = 4;

  /** A departure that one round multiplies by more may have met a jump. */
  private static final double STEEPEST = 1e5;

  private static final int MOST_DENSE = 300;
  private static final int MOST_LISTED = 6;

  /** Differences cannot tell a smaller eigenvalue from the many that are 0. */
  private static final double LEAST_LISTED = 0.005;

  private final RoundMap map;
  private final SplittableRandom random = new SplittableRandom(0);
  private double[] rest;

  /** Where the slopes are taken. */
  private double[] base;

  /** The coordinates that count. */
  private int[] active;

  /** The coordinates that some step has moved too far to tell a slope. They are taken as fixed. */
  private final BitSet steep = new BitSet();

  private boolean tooSteep;

  Linearisation(RoundMap map, double[] point) {
    this.map = map;
    rest = point;
    base = point;
    active =
        IntStream.range(0, point.length)
            .filter(i -> map.upper(i) - map.lower(i) > 4 * STEP)
            .toArray();
  }

  /**
   * Null if so many applications of the map do not find the largest eigenvalue, or if the round
   * {@link #isTooSteep}.
   *
   * @param tolerance within which the point is an equilibrium
   * @param mayJump whether the rule has replies with no inertia, which alone can jump
   */
  @Nullable Stability find(
      Stability.Point at, double tolerance, long applications, boolean mayJump) {
    long products = (applications - OVERHEAD) / 2;
    boolean rests = comeToRest(Math.max(Tolerance.WORTH_A_WORD, 100 * tolerance));
    List<String> bounds =
        Arrays.stream(active)
            .filter(i -> inward(i) != 0)
            .mapToObj(map::describe)
            .filter(Objects::nonNull)
            .limit(MOST_LISTED)
            .toList();
    base = withinBounds(rest);
    // A first product shows which coordinates are steep.
    times(signs());
    if (mayJump && (!rests || steep.stream().anyMatch(map::isFlow))) {
      return new Stability(
          Double.POSITIVE_INFINITY, Verdict.UNSTABLE, List.of(), at, false, List.of());
    }
    tooSteep = !rests || steepnessMatters();
    if (tooSteep) {
      return null;
    }
    boolean kinked = IntStream.range(0, KINK_TESTS).anyMatch(test -> isKinkedAlong(signs()));
    double[] nudged = withinBounds(moved(signs(), CLEARANCE));
    if (kinked) {
      products /= 2;
      base = withinBounds(offTheKink(nudged));
    }
    prune();
    List<Complex> found =
        active.length <= Math.min(MOST_DENSE, products)
            ? Eigenvalues.dense(this::times, active.length)
            : Eigenvalues.leading(this::times, active.length, products);
    tooSteep = steepnessMatters();
    if (found == null || tooSteep) {
      return null;
    }
    double radius = found.isEmpty() ? 0 : found.get(0).abs();

    double doubt = kinked ? Tolerance.SAME_STATE : Tolerance.DUST;
    if (kinked) {
      NudgedRate played =
          NudgedRate.of(map, nudged, (int) Math.min(MOST_NUDGED_ROUNDS, applications / 2));
      if (played.overrules(radius)) {
        radius = played.factor();
        doubt = played.doubt();
        found = List.of();
      }
    }
    Verdict verdict =
        radius < 1 - doubt
            ? Verdict.STABLE
            : radius > 1 + doubt ? Verdict.UNSTABLE : Verdict.NEUTRAL;
    return new Stability(radius, verdict, listed(found), at, kinked || !bounds.isEmpty(), bounds);
  }

  private static List<Stability.Eigenvalue> listed(List<Complex> found) {
    return found.stream()
        .filter(value -> value.abs() >= Math.min(found.get(0).abs(), LEAST_LISTED))
        .limit(MOST_LISTED)
        .map(
            value ->
                new Stability.Eigenvalue(value.getReal(), value.getImaginary() + 0.0, value.abs()))
        .toList();
  }

  boolean isTooSteep() {
    return tooSteep;
  }

  /** An idle firm's value may jump about, which is harmless if nothing else depends on it. */
  private boolean steepnessMatters() {
    if (steep.isEmpty()) {
      return false;
    }
    double[] point = base.clone();
    steep.stream().forEach(i -> point[i] += STEP * random.nextDouble(0.5, 1));
    double[] effect = difference(map.apply(point), map.apply(base));
    return !steep.stream().allMatch(map::isPrice)
        || IntStream.range(0, effect.length)
            .anyMatch(
                i ->
                    !steep.get(i)
                        && !(Math.abs(effect[i])
                            <= Tolerance.ARITHMETIC * Math.max(1, Math.abs(base[i]))));
  }

  /** Lets values that the equilibrium leaves open find the rule's own. False if a flow moves. */
  private boolean comeToRest(double allowed) {
    double[] first = rest;
    for (int round = 0; round < 2; round++) {
      double[] next = map.apply(rest);
      for (int i = 0; i < next.length; i++) {
        if (map.isFlow(i) && !(Math.abs(next[i] - first[i]) <= allowed)) {
          return false;
        }
      }
      if (largest(difference(next, rest)) <= Tolerance.SAME_STATE) {
        break;
      }
      rest = next;
    }
    return true;
  }

  /** 1 at a lower bound, -1 at an upper one, and otherwise 0. */
  private int inward(int i) {
    return rest[i] - map.lower(i) < STEP / 2 ? 1 : map.upper(i) - rest[i] < STEP / 2 ? -1 : 0;
  }

  /** Far enough inside that no step leaves them. */
  private double[] withinBounds(double[] point) {
    double[] inside = point.clone();
    for (int i : active) {
      inside[i] = Math.max(map.lower(i) + 2 * STEP, Math.min(map.upper(i) - 2 * STEP, point[i]));
    }
    return inside;
  }

  private double[] signs() {
    return IntStream.range(0, active.length)
        .mapToDouble(i -> random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1))
        .toArray();
  }

  /** Whether opposite steps have effects that are not opposite. */
  private boolean isKinkedAlong(double[] direction) {
    double[] centre = map.apply(base);
    double[] ahead = difference(map.apply(moved(direction, STEP)), centre);
    double[] behind = difference(centre, map.apply(moved(direction, -STEP)));
    return largest(difference(ahead, behind))
        > Tolerance.WORTH_A_WORD * Math.max(STEP, largest(ahead));
  }

  /** A point on the side of the kink to which play from nearby keeps. */
  private double[] offTheKink(double[] nudged) {
    double[] point = nudged.clone();
    for (int round = 0; round < ROUNDS_OFF_A_KINK; round++) {
      double[] departure = difference(map.apply(point), rest);
      double size = largest(departure);
      if (size < STEP) {
        break;
      }
      Arrays.setAll(point, i -> rest[i] + CLEARANCE * departure[i] / size);
    }
    return point;
  }

  /**
   * Leaves out what a round sets whatever came before, which only adds eigenvalues of 0. It also
   * leaves out prices that nothing moves, such as an idle firm's value: any of these would do.
   */
  private void prune() {
    for (int pass = 0, before = -1; pass < MOST_PRUNINGS && before != active.length; pass++) {
      before = active.length;
      double[] direction = signs();
      double[] image = times(direction);
      int[] all = active;
      active =
          IntStream.range(0, before)
              .filter(i -> image[i] != 0)
              .filter(
                  i -> !map.isPrice(all[i]) || Math.abs(image[i] - direction[i]) > Tolerance.AGENTS)
              .map(i -> all[i])
              .toArray();
    }
  }

  /** The Jacobian times a vector over the active coordinates. */
  private double[] times(double[] direction) {
    double length = STEP / largest(direction);
    double[] ahead = map.apply(moved(direction, length));
    double[] behind = map.apply(moved(direction, -length));
    Arrays.stream(active)
        .filter(i -> !(Math.abs(ahead[i] - behind[i]) < 2 * STEP * STEEPEST))
        .forEach(steep::set);
    return Arrays.stream(active)
        .mapToDouble(i -> steep.get(i) ? 0 : (ahead[i] - behind[i]) / (2 * length))
        .toArray();
  }

  private double[] moved(double[] direction, double length) {
    double[] point = base.clone();
    for (int i = 0; i < active.length; i++) {
      point[active[i]] += length * direction[i];
    }
    return point;
  }

  static double[] difference(double[] one, double[] other) {
    double[] difference = new double[one.length];
    Arrays.setAll(difference, i -> one[i] - other[i]);
    return difference;
  }

  static double largest(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }
}
