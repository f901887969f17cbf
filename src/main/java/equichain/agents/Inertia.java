package equichain.agents;

import equichain.economy.Scales;
import equichain.economy.Terms;

/**
 * The inertia that all agents share. High inertia makes link prices move fast and quantities
 * slowly, so it rises while offers and orders disagree by more than the agreed quantities move, and
 * falls in the opposite case. Each change of direction lengthens the wait for the next change, so
 * that the inertia itself cannot keep the agents from settling.
 */
final class Inertia {
  private static final int FIRST_WAIT = 10;
  private static final double RISE_ABOVE = 6;
  private static final double FALL_BELOW = 2.0 / 3;
  private static final double GROSS_IMBALANCE = 100;
  private static final double RANGE = 1e4;

  private static final double BEYOND_RANGE = 1e6;

  private final Scales scales;
  private final double start;
  private final double negligible;
  private double value;
  private double highest;
  private double wait;
  private int rounds;
  private int lastDirection;
  private double mismatch;
  private double movement;

  Inertia(Scales scales, double tolerance) {
    this.scales = scales;
    negligible = 1e-3 * tolerance * scales.flow();
    start = scales.price() / scales.flow();
    value = start;
  }

  double value() {
    return value;
  }

  void restart(Terms terms) {
    // In a shortage, link prices have to climb all the way to a maxPrice.
    highest = start * Math.max(RANGE, terms.demand.highestCap() / scales.price());
    wait = FIRST_WAIT;
    lastDirection = 0;
  }

  /** Takes a round's sums of squares over all links. */
  void observe(double squaredMismatch, double squaredMovement) {
    mismatch += squaredMismatch;
    movement += squaredMovement;
    if (++rounds < wait) {
      return;
    }
    // A mismatch well within the tolerance is no reason to hold quantities back.
    double ratio =
        mismatch < rounds * negligible * negligible
            ? FALL_BELOW / 2
            : Math.sqrt(mismatch / movement);
    boolean gross = ratio > GROSS_IMBALANCE || ratio < 1 / GROSS_IMBALANCE;
    boolean tooHigh = value > highest && !gross;
    int direction = tooHigh || ratio < FALL_BELOW ? -1 : ratio > RISE_ABOVE ? 1 : 0;
    if (direction != 0) {
      double factor = gross || tooHigh ? 4 : 2;
      // Only a gap that nothing closes may take it past its range: where supply falls short of
      // demand by a hair, the price still has a long way to go.
      double limit = gross ? highest * BEYOND_RANGE : Math.max(highest, value);
      value =
          Math.max(start / RANGE, Math.min(limit, direction > 0 ? value * factor : value / factor));
      wait *= direction == -lastDirection ? 1.5 : 1;
      lastDirection = direction;
    }
    rounds = 0;
    mismatch = 0;
    movement = 0;
  }
}
