package equichain.agents;

import equichain.economy.Structure;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sets each channel's inertia: its typical price over its typical flow, times one level that all
 * agents of a part share, times its own {@link ResidualBalancing factor}.
 *
 * <p>High inertia makes prices move fast and quantities slowly. So the level rises while offers and
 * orders disagree by more than the agreed quantities move, and falls in the opposite case. Each
 * change of direction lengthens the wait for the next change, so that the inertia itself cannot
 * keep the agents from settling.
 */
final class Inertia {
  private static final int FIRST_WAIT = 10;
  private static final double RISE_ABOVE = 6;
  private static final double FALL_BELOW = 2.0 / 3;
  private static final double GROSS_IMBALANCE = 100;
  private static final double RANGE = 1e4;
  private static final double BEYOND_RANGE = 1e6;

  /** In tolerances. It grows with the wait, so that the level cannot hover at its edge. */
  private static final double LEAST_DUST = 0.01;

  private static final double MOST_DUST = 0.5;

  /**
   * A channel follows its price once that has moved by this factor. Each fall doubles the factor.
   */
  private static final double FIRST_BAND = 4;

  /** It follows no further than this many price scales: on a cycle, it could go on for ever. */
  private static final double FURTHEST_FOLLOWED = 1e4;

  private final Board board;
  private final ResidualBalancing balancing;
  private final double negligible;
  private final double tolerance;

  /** By channel: the price that its inertia goes by. */
  private final double[] typicalPrice;

  private final double[] band;

  /** Not where one product has one price scale: there the level does the same job. */
  private final boolean followsPrices;

  private double level = 1;
  private double highest;
  private double wait;
  private int rounds;
  private int lastDirection;
  private double mismatch;
  private double movement;

  Inertia(Board board, double tolerance, ResidualBalancing.Pace pace) {
    this.board = board;
    this.tolerance = tolerance;
    followsPrices = Arrays.stream(board.priceScale).anyMatch(price -> price != board.priceScale[0]);
    typicalPrice = followsPrices ? board.priceScale.clone() : board.priceScale;
    band = new double[followsPrices ? typicalPrice.length : 0];
    balancing = new ResidualBalancing(board, pace);
    double leastMoney =
        IntStream.range(0, typicalPrice.length)
            .mapToDouble(i -> board.flowScale[i] * typicalPrice[i])
            .min()
            .orElse(0);
    negligible = Math.pow(1e-3 * tolerance, 2) * leastMoney;
    post();
  }

  private void post() {
    for (int channel = 0; channel < typicalPrice.length; channel++) {
      board.inertia[channel] =
          level * (typicalPrice[channel] / board.flowScale[channel]) * balancing.of(channel);
    }
    board.edition++;
  }

  double typicalPrice(int channel) {
    return typicalPrice[channel];
  }

  void restart() {
    // In a shortage, prices have to climb all the way to a maxPrice.
    highest = RANGE;
    for (int market : board.part.markets) {
      double cap = board.news.economy().demand.maxPrice[market];
      highest = Math.max(highest, Double.isFinite(cap) ? cap / board.scales.priceAt(market) : 0);
    }
    if (balancing.restart()) {
      post();
    }
    Arrays.fill(band, FIRST_BAND);
    wait = FIRST_WAIT;
    lastDirection = 0;
  }

  /** Takes some rounds' mean sums of squares; returns whether any inertia has changed. */
  boolean observe(double squaredMismatch, double squaredMovement, int played) {
    mismatch += played * squaredMismatch;
    movement += played * squaredMovement;
    rounds += played;
    boolean rebalanced = balancing.observe(typicalPrice, played);
    if (rebalanced) {
      post();
    }
    if (rounds < wait) {
      return rebalanced;
    }
    double before = level;
    adaptLevel(played > FIRST_WAIT ? 4 : 2);
    boolean changed = (followsPrices && followPrices()) || level != before;
    if (shakesWithRounding()) {
      balancing.narrow();
      changed = true;
    }
    if (changed) {
      post();
    }
    rounds = 0;
    mismatch = 0;
    movement = 0;
    return changed || rebalanced;
  }

  /** The step is the factor by which the level moves, unless it is far off. */
  private void adaptLevel(double step) {
    // A mismatch well within the tolerance is no reason to hold quantities back.
    double ratio =
        mismatch < rounds * level * negligible || chasesDust()
            ? FALL_BELOW / 2
            : Math.sqrt(mismatch / movement);
    boolean gross = ratio > GROSS_IMBALANCE || ratio < 1 / GROSS_IMBALANCE;
    boolean tooHigh = level > highest && !gross;
    int direction = tooHigh || ratio < FALL_BELOW ? -1 : ratio > RISE_ABOVE ? 1 : 0;
    if (direction != 0) {
      double factor = gross || tooHigh ? step * step : step;
      // Only a gap that nothing closes may take it past its range: where supply falls short of
      // demand by a hair, the price still has a long way to go.
      double limit = gross ? highest * BEYOND_RANGE : Math.max(highest, level);
      level = Math.max(1 / RANGE, Math.min(limit, direction > 0 ? level * factor : level / factor));
      wait *= direction == -lastDirection ? 1.5 : 1;
      lastDirection = direction;
    }
  }

  /**
   * A plan inherits goods that miss the last plan's by a hair. Such a gap is within the tolerance,
   * but under a high inertia it would keep prices moving for tens of thousands of rounds.
   */
  private boolean chasesDust() {
    double dust = Math.min(MOST_DUST, LEAST_DUST * wait / FIRST_WAIT);
    return board.news.problem().hasNearTies() && board.agreeWithin(dust * tolerance);
  }

  /**
   * Rounding in a high price moves the quantity on a loose channel, and that moves the price on a
   * stiff one beside it. No level helps, since it is the spread of their factors that does it.
   */
  private boolean shakesWithRounding() {
    return board.news.problem().hasNearTies() && level < 2 / RANGE && board.agreeWithin(tolerance);
  }

  /**
   * A cheap part that is short becomes as dear as what it goes into, and its inertia has to follow,
   * or its price would take millions of rounds to get there.
   */
  private boolean followPrices() {
    boolean changed = false;
    for (int channel = 0; channel < typicalPrice.length; channel++) {
      double scale = board.priceScale[channel];
      double price =
          Math.max(scale, Math.min(FURTHEST_FOLLOWED * scale, Math.abs(worthOn(channel))));
      boolean fell = price * band[channel] < typicalPrice[channel];
      if (fell || price > band[channel] * typicalPrice[channel]) {
        band[channel] *= fell ? 2 : 1;
        typicalPrice[channel] = price;
        changed = true;
      }
    }
    return changed;
  }

  /**
   * What is left at a plan's end has a price of 0, whatever it is worth to its holder. Under an
   * inertia to match that price, rounding in a high value would shake the quantity for ever.
   */
  private double worthOn(int channel) {
    if (channel < board.part.linkCount) {
      Structure structure = board.structure;
      int link = board.part.activities[channel];
      if (structure.kind[structure.to[link]] == Structure.Kind.SINK) {
        return board.state.price[structure.from[link]];
      }
    }
    return board.price[channel];
  }
}
