package equichain.agents;

import java.util.Arrays;

/**
 * Each channel's own factor on its inertia, as residual balancing sets the penalty in ADMM. A
 * channel whose price has lately done the moving gets more inertia, which speeds its price up. One
 * whose quantity has done the moving gets less, which frees its quantity. With linear costs this
 * saves half of the rounds or more.
 *
 * <p>The looks grow further apart, so that the factors cannot keep the agents from settling.
 */
final class ResidualBalancing {
  /** One period's talks mostly end before this, and would gain nothing. */
  private static final int FIRST_LOOK_WITHOUT_TIME = 500;

  private static final double INTERVAL_GROWTH = 1.03;

  /** A factor moves by this much, if its price or its quantity has moved so much more. */
  private static final double STEP = 2;

  private static final double RANGE = 300;

  /**
   * @param firstInterval the rounds between the first looks
   * @param quiet a channel with less than this share of the mean squared movement is left alone
   */
  record Pace(int firstInterval, double quiet) {}

  private final Board board;
  private final Pace pace;

  private final double[] factor;
  private final double[] lastPrice;
  private final double[] lastAnchor;
  private double interval;
  private int untilLook;
  private boolean hasLooked;

  ResidualBalancing(Board board, Pace pace) {
    this.pace = pace;
    this.board = board;
    factor = new double[board.price.length];
    lastPrice = new double[factor.length];
    lastAnchor = new double[factor.length];
    restart();
  }

  double of(int channel) {
    return factor[channel];
  }

  /** Forgets all; returns whether there was anything. */
  boolean restart() {
    boolean had = hasLooked;
    Arrays.fill(factor, 1);
    interval = pace.firstInterval();
    untilLook = board.news.problem().hasNearTies() ? 1 : FIRST_LOOK_WITHOUT_TIME;
    hasLooked = false;
    return had;
  }

  /** Takes each factor halfway back to 1. */
  void narrow() {
    Arrays.setAll(factor, channel -> Math.sqrt(factor[channel]));
  }

  /** Counts some rounds; returns whether the factors were revised. */
  boolean observe(double[] typicalPrice, int played) {
    untilLook -= played;
    if (untilLook >= played) {
      return false;
    }
    boolean revises = hasLooked;
    if (revises) {
      revise(typicalPrice);
    }
    System.arraycopy(board.price, 0, lastPrice, 0, factor.length);
    System.arraycopy(board.anchor, 0, lastAnchor, 0, factor.length);
    hasLooked = true;
    untilLook = (int) interval;
    interval *= INTERVAL_GROWTH;
    return revises;
  }

  private void revise(double[] typicalPrice) {
    double sum = 0;
    for (int channel = 0; channel < factor.length; channel++) {
      sum += squaredMovement(channel, typicalPrice[channel]);
    }
    double quiet = pace.quiet() * sum / factor.length;
    for (int channel = 0; channel < factor.length; channel++) {
      if (squaredMovement(channel, typicalPrice[channel]) <= quiet) {
        continue;
      }
      if (byPrice(channel) > STEP * byQuantity(channel)) {
        factor[channel] = Math.min(RANGE, factor[channel] * STEP);
      } else if (byQuantity(channel) > STEP * byPrice(channel)) {
        factor[channel] = Math.max(1 / RANGE, factor[channel] / STEP);
      }
    }
  }

  /** As a share of the channel's usual turnover. */
  private double squaredMovement(int channel, double typicalPrice) {
    double squares =
        byPrice(channel) * byPrice(channel) + byQuantity(channel) * byQuantity(channel);
    return squares / (board.inertia[channel] * typicalPrice * board.flowScale[channel]);
  }

  private double byPrice(int channel) {
    return Math.abs(board.price[channel] - lastPrice[channel]);
  }

  /** In units of price. */
  private double byQuantity(int channel) {
    return board.inertia[channel] * Math.abs(board.anchor[channel] - lastAnchor[channel]);
  }
}
