package equichain.agents;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Passes each offer and order on to the other side of its channel at once, and counts how much news
 * each agent has had since its last move. Agents are numbered in their order of play.
 */
final class Relay {
  /** A flow that halves for ever would reach the subnormal numbers, which are very slow. */
  private static final double NOTHING = 1e-100;

  private final Board board;
  private final double relaxation;

  /** By channel: the sum of its two agents' numbers, so that either can find the other. */
  private final int[] ends;

  /** By channel: its inertia over its usual turnover. */
  private final double[] weight;

  /** By agent: how many channels it has, and their weighted squared changes. */
  private int[] channels = {};

  private double[] news = {};
  private final BitSet isHalfPosted = new BitSet();
  private boolean knowsEnds;
  private int mover;

  Relay(Board board, double relaxation) {
    this.board = board;
    this.relaxation = relaxation;
    ends = new int[board.price.length];
    weight = new double[ends.length];
  }

  /** The first round only shows who meets whom, so every agent has to move in it. */
  void beginFirstRound(int agents) {
    channels = new int[agents];
    news = new double[agents];
  }

  /** Returns the mean news of a channel. */
  double endRound() {
    knowsEnds = true;
    double sum = 0;
    for (double own : news) {
      sum += own;
    }
    return sum / Math.max(1, 2 * ends.length);
  }

  /** Whether an agent's channels have more than so much news, on average. */
  boolean hasNews(int agent, double least) {
    return news[agent] > least * channels[agent];
  }

  /** What is posted from now on is this agent's. */
  void hear(int agent) {
    mover = agent;
    news[agent] = 0;
  }

  /**
   * Moves a channel's anchor toward a posted quantity, and its price against it.
   *
   * @param sign 1 for an order, and -1 for an offer
   */
  void pass(int channel, double quantity, int sign) {
    if (channel < board.part.linkCount) {
      board.state.flow[board.part.activities[channel]] =
          (board.offer[channel] + board.order[channel]) / 2;
    }
    if (!knowsEnds) {
      ends[channel] += mover;
      channels[mover]++;
    } else if (ends[channel] != 2 * mover) {
      double gap = quantity - board.anchor[channel];
      move(channel, gap, sign * gap);
    } else if (isHalfPosted.get(channel)) {
      // A firm that supplies itself has chosen both sides at once, so they count at once.
      isHalfPosted.clear(channel);
      double sum = board.order[channel] + board.offer[channel];
      move(channel, sum - 2 * board.anchor[channel], board.order[channel] - board.offer[channel]);
    } else {
      isHalfPosted.set(channel);
    }
  }

  private void move(int channel, double pull, double shortage) {
    double move = relaxation / 2 * pull;
    double rise = relaxation / 2 * shortage;
    board.anchor[channel] = board.anchor[channel] + move + NOTHING - NOTHING;
    board.price[channel] += board.inertia[channel] * rise;
    board.postDraw(channel);
    double size = (move * move + rise * rise) * weight[channel];
    news[mover] += size;
    news[ends[channel] - mover] += size;
  }

  /** Posts the draws anew, after prices, anchors or inertias have been changed. */
  void repost(Inertia inertia) {
    board.postDraws();
    Arrays.setAll(
        weight,
        channel ->
            board.inertia[channel] / (inertia.typicalPrice(channel) * board.flowScale[channel]));
  }
}
