package equichain.agents;

import equichain.economy.Closures;
import equichain.economy.Economy;
import equichain.economy.Structure;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One agent's orders, or its offers, of one thing, as they rise with one pull: {@code
 * clamp(intercept + gain·pull, 0, capacity)} each. The pull on orders is the agent's value of the
 * thing, and the pull on offers is the negative of that.
 */
class Side {
  private static final double[] PLAIN = {};

  final Board board;

  /** The activities whose channels these are. */
  final int[] activities;

  final SideTable table;

  /** Its stretch of the table. */
  final int first;

  final int end;

  /** The slope of the total in the pull, where it was last taken. */
  double slope;

  /** 1 for offers, and -1 for orders. */
  private final int priceSign;

  private final boolean ofLinks;
  private final double tolerance;
  private int edition = -1;
  private double stiffness;
  private double target;

  /** By channel, and empty if all are 1: how hard the pull pulls on it. */
  private double[] pulled = PLAIN;

  /** The same: how much of its quantity counts in the total. */
  private double[] counted = PLAIN;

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
    table = board.sides;
    first = table.add(channels);
    end = first + channels.length;
    priceSign = offers ? 1 : -1;
    ofLinks = board.structure.kind[balance] != Structure.Kind.RESOURCE;
    tolerance = Agent.ACCURACY * board.scales.flowAt(balance);
  }

  /** The orders on some links into a balance. */
  Side(Board board, int balance, int[] links) {
    this(board, balance, links, channelsOf(board, links), false);
  }

  static int[] channelsOf(Board board, int[] links) {
    return Arrays.stream(links).map(board.channels::ofLink).toArray();
  }

  final int activityAt(int place) {
    return activities[place - first];
  }

  /** Nothing on what is closed, and any amount on the rest. */
  void readNews() {
    readLinkTerms();
    Closures closures = board.news.closures();
    for (int i = first; i < end; i++) {
      table.capacity[i] = closures.isClosed(activityAt(i)) ? 0 : Double.POSITIVE_INFINITY;
    }
  }

  /** A buyer gets only what arrives, and a seller counts the duty on its value too. */
  private void readLinkTerms() {
    Economy economy = board.news.economy();
    IntToDoubleFunction weight = priceSign > 0 ? economy::valueMultiple : board.structure::arrives;
    boolean plain = true;
    for (int i = 0; ofLinks && i < activities.length; i++) {
      plain &= weight.applyAsDouble(activities[i]) == 1;
    }
    pulled = plain ? PLAIN : Arrays.stream(activities).mapToDouble(weight).toArray();
    counted = priceSign > 0 ? PLAIN : pulled;
  }

  /** How hard a pull of this sign pulls on a channel. A negative value pays no duty. */
  final double pulled(int place, double pull) {
    return pulled.length == 0 || (priceSign > 0 && pull > 0) ? 1 : pulled[place - first];
  }

  /** Reads the channels' prices and anchors. */
  void readChannels() {
    if (edition != board.edition) {
      edition = board.edition;
      readInertia();
    }
    double[] draw = priceSign > 0 ? board.drawOnOffer : board.drawOnOrder;
    for (int i = first; i < end; i++) {
      table.intercept[i] = table.gain[i] * (draw[table.channel[i]] - table.unitCost[i]);
    }
  }

  void readInertia() {
    stiffness = first == end ? 1 : Double.POSITIVE_INFINITY;
    for (int i = first; i < end; i++) {
      table.gain[i] = 1 / (board.inertia[table.channel[i]] + table.costSlope[i]);
      stiffness = Math.min(stiffness, board.inertia[table.channel[i]]);
    }
  }

  /** The least inertia of its channels: how far to move a value for a unit of flow, in a search. */
  final double stiffness() {
    return stiffness;
  }

  /** Sets the quantities for a pull, and returns their total. */
  double totalAt(double pull) {
    if (pulled.length > 0) {
      return weighedTotalAt(pull);
    }
    double total = 0;
    double rise = 0;
    for (int i = first; i < end; i++) {
      double wanted = table.intercept[i] + table.gain[i] * pull;
      if (wanted <= 0) {
        table.quantity[i] = 0;
      } else if (wanted >= table.capacity[i]) {
        table.quantity[i] = table.capacity[i];
        total += table.capacity[i];
      } else {
        table.quantity[i] = wanted;
        total += wanted;
        rise += table.gain[i];
      }
    }
    slope = rise;
    return total;
  }

  private double weighedTotalAt(double pull) {
    double total = 0;
    slope = 0;
    for (int i = first; i < end; i++) {
      double gain = table.gain[i] * pulled(i, pull);
      double share = counted.length == 0 ? 1 : counted[i - first];
      double wanted = table.intercept[i] + gain * pull;
      table.quantity[i] = Math.max(0, Math.min(table.capacity[i], wanted));
      total += share * table.quantity[i];
      slope += wanted > 0 && wanted < table.capacity[i] ? share * gain : 0;
    }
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
    for (int i = first; i < end; i++) {
      if (table.capacity[i] > 0) {
        least =
            Math.min(least, -table.intercept[i] / table.gain[i] / pulled(i, -table.intercept[i]));
      }
    }
    return least;
  }

  void post() {
    for (int i = first; i < end; i++) {
      if (priceSign > 0) {
        board.postOffer(table.channel[i], table.quantity[i]);
      } else {
        board.postOrder(table.channel[i], table.quantity[i]);
      }
    }
  }
}
