package equichain.policy;

import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.time.Goods;
import java.util.Arrays;

/** Lets each firm make and ship what it can of its orders. */
final class Fulfilment {
  /** By activity, in the latest period. */
  final double[] flow;

  private final Wiring wiring;
  private final Structure structure;
  private final OrderBook book;
  private final Goods goods;
  private final double[] onHand;

  /** By activity. */
  private final int[] leadTime;

  /** By activity: the most that it may do in this period. */
  private final double[] limit;

  /** By balance: the most that it could have in this period. */
  private final double[] inReach;

  /** By balance: the share of all claims that a resource can meet, and otherwise 1. */
  private final double[] ration;

  private Terms terms;

  Fulfilment(Wiring wiring, OrderBook book, Goods goods, Terms terms) {
    this.wiring = wiring;
    this.book = book;
    this.goods = goods;
    this.terms = terms;
    structure = wiring.structure;
    onHand = goods.onHand;
    flow = new double[wiring.activityCount];
    leadTime = new int[flow.length];
    limit = new double[flow.length];
    inReach = new double[onHand.length];
    ration = new double[onHand.length];
    Arrays.fill(ration, 1);
  }

  void face(Terms next) {
    terms = next;
    Arrays.setAll(leadTime, activity -> wiring.leadTime(next, activity));
    System.arraycopy(next.costs.capacity, 0, limit, 0, limit.length);
  }

  /** Gives out resources in proportion, to what the orders and the goods in reach allow. */
  void shareResources() {
    if (wiring.network.resourceCount == 0) {
      return;
    }
    findClaims();
    for (int resource : wiring.resources) {
      double claimed = 0;
      for (int i = 0; i < structure.othersAt[resource].length; i++) {
        claimed -= structure.othersUnits[resource][i] * limit[structure.othersAt[resource][i]];
      }
      double supply = terms.economy.supply[resource];
      ration[resource] = claimed > supply ? supply / claimed : 1;
    }
    for (int activity = 0; activity < limit.length; activity++) {
      double least = 1;
      for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
        least = Math.min(least, ration[structure.entryBalance[e]]);
      }
      limit[activity] *= least;
    }
  }

  /** Work that lacks its inputs claims nothing, or it would keep a resource from the others. */
  private void findClaims() {
    System.arraycopy(onHand, 0, inReach, 0, inReach.length);
    for (int firm : wiring.network.upstreamFirst) {
      int work = structure.activity(firm);
      limit[work] = workable(firm, terms.costs.capacity[work], inReach);
      double ready = leadTime[work] == 0 ? limit[work] : 0;
      claimLinks(structure.output(firm), ready);
      for (int i = 0; i < wiring.byproducts[firm].length; i++) {
        claimLinks(wiring.byproducts[firm][i], wiring.byproductUnits[firm][i] * ready);
      }
    }
  }

  private void claimLinks(int balance, double made) {
    for (int link : structure.linksOut[balance]) {
      limit[link] =
          Math.min(Math.min(book.open(link), terms.costs.capacity[link]), onHand[balance] + made);
      inReach[structure.to[link]] += leadTime[link] == 0 ? wiring.arrives[link] * limit[link] : 0;
    }
  }

  private double workable(int firm, double most, double[] goodsAtHand) {
    double amount = Math.min(book.openWork[firm], most);
    int[] inputs = wiring.inputs[firm];
    for (int i = 0; i < inputs.length; i++) {
      amount = Math.min(amount, goodsAtHand[inputs[i]] / wiring.inputUnits[firm][i]);
    }
    return amount;
  }

  void makeAndShip(int firm) {
    int work = structure.activity(firm);
    double amount = workable(firm, limit[work], onHand);
    flow[work] = amount;
    // A reseller orders no work. It decides in each period what to pass on.
    book.openWork[firm] = wiring.resells(firm) ? 0 : book.openWork[firm] - amount;
    int[] inputs = wiring.inputs[firm];
    for (int i = 0; i < inputs.length; i++) {
      onHand[inputs[i]] = Math.max(0, onHand[inputs[i]] - wiring.inputUnits[firm][i] * amount);
    }
    send(work, structure.to[work], amount);
    ship(structure.to[work]);
    for (int i = 0; i < wiring.byproducts[firm].length; i++) {
      int byproduct = wiring.byproducts[firm][i];
      send(work, byproduct, wiring.byproductUnits[firm][i] * amount);
      ship(byproduct);
    }
  }

  private void send(int activity, int balance, double amount) {
    if (leadTime[activity] == 0) {
      onHand[balance] += amount;
    } else {
      goods.due(leadTime[activity] - 1)[balance] += amount;
    }
  }

  private void ship(int balance) {
    int[] links = structure.linksOut[balance];
    if (links.length == 1) {
      shipAlone(balance, links[0]);
      return;
    }
    double wanted = 0;
    for (int link : links) {
      flow[link] = Math.min(book.waiting[link].total(), limit[link]);
      wanted += flow[link];
    }
    if (wanted <= onHand[balance]) {
      for (int link : links) {
        book.waiting[link].takeOldest(flow[link]);
      }
    } else {
      fillOldestFirst(links, onHand[balance]);
    }
    onHand[balance] = Math.max(0, onHand[balance] - wanted);
    for (int link : links) {
      send(link, structure.to[link], wiring.arrives[link] * flow[link]);
    }
  }

  private void shipAlone(int balance, int link) {
    flow[link] = Math.min(Math.min(book.waiting[link].total(), limit[link]), onHand[balance]);
    book.waiting[link].takeOldest(flow[link]);
    onHand[balance] -= flow[link];
    send(link, structure.to[link], wiring.arrives[link] * flow[link]);
  }

  private void fillOldestFirst(int[] links, double stock) {
    for (int link : links) {
      flow[link] = 0;
    }
    double left = stock;
    while (left > 0) {
      int oldest = Integer.MAX_VALUE;
      for (int link : links) {
        oldest = isOpen(link) ? Math.min(oldest, book.waiting[link].oldestPeriod()) : oldest;
      }
      if (oldest == Integer.MAX_VALUE) {
        return;
      }
      left -= fillOneAge(links, oldest, left);
    }
  }

  /** In proportion, as far as the links allow. Returns what that takes. */
  private double fillOneAge(int[] links, int period, double stock) {
    double wanted = 0;
    for (int link : links) {
      wanted += shippable(link, period);
    }
    double share = wanted > stock ? stock / wanted : 1;
    for (int link : links) {
      if (isOpen(link) && book.waiting[link].oldestPeriod() == period) {
        double amount = share * shippable(link, period);
        boolean fillsLink = amount == limit[link] - flow[link];
        flow[link] = fillsLink ? limit[link] : flow[link] + amount;
        book.waiting[link].takeOldest(amount);
      }
    }
    return Math.min(wanted, stock);
  }

  private boolean isOpen(int link) {
    return !book.waiting[link].isEmpty() && flow[link] < limit[link];
  }

  private double shippable(int link, int period) {
    return isOpen(link) && book.waiting[link].oldestPeriod() == period
        ? Math.min(book.waiting[link].oldestAmount(), limit[link] - flow[link])
        : 0;
  }
}
