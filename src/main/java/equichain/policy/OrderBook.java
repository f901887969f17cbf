package equichain.policy;

import equichain.economy.Structure;
import java.util.Arrays;
import java.util.stream.IntStream;

/** All orders that have been placed and not yet filled. Those on a link count the units to send. */
final class OrderBook {
  private static final int MOST_AGES = 1024;

  /** By link: the orders that have reached its seller. */
  final OrderQueue[] waiting;

  /** By firm: the work that is ordered and not yet started. */
  final double[] openWork;

  /** By balance: the orders that have reached it in this period. */
  final double[] received;

  private final Structure structure;
  private final double[] arrives;

  /** By link, in a ring by the period in which they reach the seller: the orders on their way. */
  private final double[][] posted;

  private final int[] delayedLinks;
  private int period;

  /** With the usual orders on their way, as a period begins. */
  OrderBook(Wiring wiring, Routine usual, int firstPeriod) {
    structure = wiring.structure;
    arrives = wiring.arrives;
    waiting = new OrderQueue[structure.linkCount];
    Arrays.setAll(waiting, link -> new OrderQueue(MOST_AGES));
    openWork = new double[structure.workCount];
    received = new double[structure.balanceCount];
    posted = new double[structure.linkCount][];
    Arrays.setAll(posted, link -> new double[wiring.orderDelay[link]]);
    delayedLinks = IntStream.range(0, posted.length).filter(l -> posted[l].length > 0).toArray();
    for (int link : delayedLinks) {
      for (int due = firstPeriod; due < firstPeriod + posted[link].length; due++) {
        posted[link][Math.floorMod(due, posted[link].length)] = usual.at(due).flow[link];
      }
    }
  }

  /** Begins a period, in which delayed orders reach their sellers. */
  void begin(int next) {
    period = next;
    Arrays.fill(received, 0);
    for (int link : delayedLinks) {
      int slot = Math.floorMod(period, posted[link].length);
      receive(link, posted[link][slot]);
      posted[link][slot] = 0;
    }
  }

  void place(int link, double amount) {
    if (posted[link].length == 0) {
      receive(link, amount);
    } else {
      posted[link][Math.floorMod(period, posted[link].length)] += amount;
    }
  }

  private void receive(int link, double amount) {
    if (amount > 0) {
      waiting[link].add(period, amount);
      received[structure.from[link]] += amount;
    }
  }

  double unshipped(int link) {
    double sum = waiting[link].total();
    for (double amount : posted[link]) {
      sum += amount;
    }
    return sum;
  }

  /** What will arrive of the orders that a balance's sources have not shipped. */
  double unshippedTo(int balance) {
    double sum = 0;
    for (int link : structure.linksIn[balance]) {
      sum += arrives[link] * unshipped(link);
    }
    return sum;
  }

  /** What a balance's customers wait for. */
  double owedBy(int balance) {
    double sum = 0;
    for (int link : structure.linksOut[balance]) {
      sum += waiting[link].total();
    }
    return sum;
  }

  /** What is ordered of a link or a work, has reached its firm, and has not started. */
  double open(int activity) {
    return activity < waiting.length
        ? waiting[activity].total()
        : openWork[activity - waiting.length];
  }

  /** The largest difference from another book's orders of a link or a work. */
  double gap(int activity, OrderBook other) {
    double gap = Math.abs(open(activity) - other.open(activity));
    for (int i = 0; activity < posted.length && i < posted[activity].length; i++) {
      gap = Math.max(gap, Math.abs(posted[activity][i] - other.posted[activity][i]));
    }
    return gap;
  }

  void copyFrom(OrderBook other) {
    for (int link = 0; link < waiting.length; link++) {
      waiting[link].copyFrom(other.waiting[link]);
      posted[link] = other.posted[link].clone();
    }
    System.arraycopy(other.openWork, 0, openWork, 0, openWork.length);
  }
}
