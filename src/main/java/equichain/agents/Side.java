package equichain.agents;

import equichain.economy.Closures;
import java.util.Arrays;

/**
 * One agent's orders, or its offers, of one thing, as they rise with one pull: {@code
 * clamp(intercept + gain·pull, 0, capacity)} each. The pull on orders is the agent's value of the
 * thing, and the pull on offers is the negative of that.
 */
class Side {
  final Board board;

  /** The activities whose channels these are. */
  final int[] activities;

  final int[] channels;

  /**
   * What the agent itself pays for a unit on each channel, and how that rises with the quantity.
   */
  final double[] unitCost;

  final double[] costSlope;
  final double[] capacity;
  final double[] intercept;
  final double[] gain;
  final double[] quantity;

  /** The slope of the total in the pull, where it was last taken. */
  double slope;

  /** 1 for offers, and -1 for orders. */
  private final int priceSign;

  private final double tolerance;
  private int edition = -1;
  private double stiffness;
  private double target;

  private final RisingFunction overTarget =
      new RisingFunction() {
        @Override
        double at(double pull) {
          double over = totalAt(pull) - target;
          slope = Side.this.slope;
          return over;
        }
      };

  Side(Board board, int balance, int[] activities, int[] channels, boolean offers) {
    this.board = board;
    this.activities = activities;
    this.channels = channels;
    priceSign = offers ? 1 : -1;
    tolerance = Agent.ACCURACY * board.scales.flowAt(balance);
    unitCost = new double[channels.length];
    costSlope = new double[channels.length];
    capacity = new double[channels.length];
    intercept = new double[channels.length];
    gain = new double[channels.length];
    quantity = new double[channels.length];
  }

  /** The orders on some links into a balance. */
  Side(Board board, int balance, int[] links) {
    this(board, balance, links, channelsOf(board, links), false);
  }

  static int[] channelsOf(Board board, int[] links) {
    return Arrays.stream(links).map(board.channels::ofLink).toArray();
  }

  /** Nothing on what is closed, and any amount on the rest. */
  void readNews() {
    Closures closures = board.news.closures();
    for (int i = 0; i < capacity.length; i++) {
      capacity[i] = closures.isClosed(activities[i]) ? 0 : Double.POSITIVE_INFINITY;
    }
  }

  /** Reads the channels' prices and anchors. */
  void readChannels() {
    if (edition != board.edition) {
      edition = board.edition;
      readInertia();
    }
    double[] draw = priceSign > 0 ? board.drawOnOffer : board.drawOnOrder;
    for (int i = 0; i < channels.length; i++) {
      intercept[i] = gain[i] * (draw[channels[i]] - unitCost[i]);
    }
  }

  void readInertia() {
    stiffness = channels.length == 0 ? 1 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < channels.length; i++) {
      gain[i] = 1 / (board.inertia[channels[i]] + costSlope[i]);
      stiffness = Math.min(stiffness, board.inertia[channels[i]]);
    }
  }

  /** The least inertia of its channels: how far to move a value for a unit of flow, in a search. */
  final double stiffness() {
    return stiffness;
  }

  /** Sets the quantities for a pull, and returns their total. */
  double totalAt(double pull) {
    double total = 0;
    double rise = 0;
    for (int i = 0; i < quantity.length; i++) {
      double wanted = intercept[i] + gain[i] * pull;
      if (wanted <= 0) {
        quantity[i] = 0;
      } else if (wanted >= capacity[i]) {
        quantity[i] = capacity[i];
        total += capacity[i];
      } else {
        quantity[i] = wanted;
        total += wanted;
        rise += gain[i];
      }
    }
    slope = rise;
    return total;
  }

  /** Sets the quantities for a total, or as near as a pull up to the highest allows; returns it. */
  final double pullFor(double total, double guess, double highest) {
    target = total;
    return overTarget.root(
        guess, Double.NEGATIVE_INFINITY, highest, tolerance + Agent.ACCURACY * total, stiffness);
  }

  /** The pull at which the first channel starts to carry something; infinite if all are closed. */
  final double threshold() {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < quantity.length; i++) {
      if (capacity[i] > 0) {
        least = Math.min(least, -intercept[i] / gain[i]);
      }
    }
    return least;
  }

  void post() {
    double[] posted = priceSign > 0 ? board.offer : board.order;
    for (int i = 0; i < channels.length; i++) {
      posted[channels[i]] = quantity[i];
    }
  }
}
