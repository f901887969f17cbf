package equichain.policy;

import equichain.economy.Structure;
import equichain.economy.Terms;
import java.util.Arrays;

/**
 * Splits a buyer's order among its sources, as usual. What one has no capacity for goes to the
 * others, the cheapest first. The rest waits at its usual source, and is offered to them again.
 *
 * <p>A seller can take what it can make in a period and what it has on hand. Its usual customers
 * have a claim to that in proportion, and what is spare goes to whoever asks first.
 */
final class OrderRouting {
  private final Wiring wiring;
  private final Structure structure;
  private final Routine usual;
  private final OrderBook book;
  private final double[] onHand;

  /** By link: whether its buyer never turns to it. */
  private final boolean[] tooDear;

  /** By link or work: its capacity, within what its resources have for it. */
  private final double[] capacity;

  /** By balance: what its firm can make of it in a period. */
  private final double[] canMake;

  /** By balance: its usual sales on the links that are open. */
  private final double[] usualSales;

  /** By balance: the spare capacity that has been asked for in this period. */
  private final double[] spareTaken;

  /** By link: the orders on it for which there was no capacity anywhere. */
  private final double[] unplaced;

  /** By link, for the order at hand: the waiting orders that are offered again, and the excess. */
  private final double[] offered;

  private final double[] excess;

  OrderRouting(Wiring wiring, Routine usual, OrderBook book, double[] onHand, boolean[] tooDear) {
    this.wiring = wiring;
    this.usual = usual;
    this.book = book;
    this.onHand = onHand;
    this.tooDear = tooDear;
    structure = wiring.structure;
    capacity = new double[wiring.activityCount];
    canMake = new double[structure.balanceCount];
    usualSales = new double[canMake.length];
    spareTaken = new double[canMake.length];
    unplaced = new double[structure.linkCount];
    offered = new double[unplaced.length];
    excess = new double[unplaced.length];
  }

  /** Takes up new terms, or a new phase of the usual cycle. */
  void face(Terms terms) {
    System.arraycopy(terms.costs.capacity, 0, capacity, 0, capacity.length);
    double[] flow = usual.now().flow;
    for (int resource : wiring.resources) {
      keepWithin(resource, terms.economy.supply[resource], flow);
    }
    for (int firm = 0; firm < structure.workCount; firm++) {
      double most = capacity[structure.activity(firm)];
      canMake[structure.output(firm)] = most;
      for (int i = 0; i < wiring.byproducts[firm].length; i++) {
        canMake[wiring.byproducts[firm][i]] = wiring.byproductUnits[firm][i] * most;
      }
    }
    Arrays.fill(usualSales, 0);
    for (int link = 0; link < unplaced.length; link++) {
      usualSales[structure.from[link]] += Math.min(flow[link], capacity[link]);
    }
  }

  private void keepWithin(int resource, double supply, double[] flow) {
    int[] users = structure.othersAt[resource];
    double[] units = structure.othersUnits[resource];
    double used = 0;
    for (int i = 0; i < users.length; i++) {
      used -= units[i] * flow[users[i]];
    }
    for (int i = 0; i < users.length; i++) {
      double own = flow[users[i]];
      double most = supply < used ? own * supply / used : own - (supply - used) / units[i];
      capacity[users[i]] = Math.min(capacity[users[i]], most);
    }
  }

  void beginPeriod() {
    Arrays.fill(spareTaken, 0);
  }

  /** Orders so much to arrive. */
  void order(int buyer, double amount) {
    int[] sources = usual.sources[buyer];
    if (sources.length == 1) {
      book.place(sources[0], amount / wiring.arrives[sources[0]]);
      return;
    }
    double allExcess = 0;
    for (int link : sources) {
      double waiting = book.waiting[link].total();
      boolean closed = capacity[link] == 0 || available(link) <= usual.dust[buyer];
      unplaced[link] = unplaced[link] > 0 ? Math.min(unplaced[link], book.unshipped(link)) : 0;
      offered[link] = closed ? waiting : Math.min(unplaced[link], waiting);
      double asked = usualPart(link, amount) + offered[link];
      double beyond = asked - grant(link, 0, asked);
      excess[link] = beyond > usual.dust[buyer] ? beyond : 0;
      allExcess += wiring.arrives[link] * excess[link];
    }
    double movedShare =
        allExcess > 0 ? 1 - placeElsewhere(sources, amount, allExcess) / allExcess : 0;
    for (int link : sources) {
      double kept = usualPart(link, amount) - movedShare * excess[link];
      if (kept < 0) {
        book.waiting[link].takeNewest(-kept);
      } else {
        book.place(link, kept);
      }
      unplaced[link] =
          Math.max(0, unplaced[link] - offered[link]) + (1 - movedShare) * excess[link];
    }
  }

  /** What a link has to send, for its usual part of an order to arrive. */
  private double usualPart(int link, double amount) {
    return usual.now().share[link] * amount / wiring.arrives[link];
  }

  /** Returns what is left of the excess. */
  private double placeElsewhere(int[] sources, double amount, double allExcess) {
    double left = allExcess;
    for (int link : sources) {
      if (left > 0 && excess[link] == 0 && !tooDear[link]) {
        double more =
            grant(link, usualPart(link, amount) + offered[link], left / wiring.arrives[link]);
        book.place(link, more);
        left = Math.max(0, left - wiring.arrives[link] * more);
      }
    }
    return left;
  }

  private double available(int link) {
    return canMake[structure.from[link]] + onHand[structure.from[link]];
  }

  /** How much more a link and its seller can take of what is asked, beyond what they have taken. */
  private double grant(int link, double taken, double asked) {
    int seller = structure.from[link];
    double available = available(link);
    double claim = Math.min(usual.now().flow[link], capacity[link]);
    claim *= available < usualSales[seller] ? available / usualSales[seller] : 1;
    double claimLeft = Math.max(0, claim - taken);
    double spare = Math.max(0, available - usualSales[seller] - spareTaken[seller]);
    double granted =
        Math.max(0, Math.min(asked, Math.min(capacity[link] - taken, claimLeft + spare)));
    spareTaken[seller] += Math.max(0, granted - claimLeft);
    return granted;
  }

  void copyFrom(OrderRouting other) {
    System.arraycopy(other.unplaced, 0, unplaced, 0, unplaced.length);
  }
}
