package equichain.simulation;

import static equichain.economy.Structure.NONE;

import equichain.economy.Circulation;
import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.Part;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.time.Goods;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts what agents have agreed down to what can be done: no activity uses more of a product than
 * has reached it, and no capacity or resource is exceeded.
 *
 * <p>A firm that is short cuts its sales pro rata, and the shortage passes downstream. On a cycle
 * that would come back and cut the firm again, for ever. There a firm first cuts the sales that
 * lead out of the cycle, or nearer to a way out. A firm outside counts as one step further than a
 * market: a trace of an input, cut by a whole shortage, would stop far more than was short.
 */
final class Shipping {
  /** A cycle that is still short after this many passes, and one for each link, ships nothing. */
  private static final int SPARE_PASSES = 1000;

  private final Network network;
  private final Structure structure;
  private final Economy economy;
  private final State shipped;
  private final double[] flow;

  /** By firm: the most throughput that its capacity and its resources allow. */
  private final double[] limit;

  /** By firm on a cycle: over how many links its goods can leave the cycle. */
  private final int[] stepsToExit;

  /** Null unless the period is one of a plan. */
  private final @Nullable Goods goods;

  private final Terms terms;

  private Shipping(Terms terms, State shipped, @Nullable Goods goods) {
    this.terms = terms;
    this.goods = goods;
    this.shipped = shipped;
    network = terms.network;
    structure = network.structure;
    economy = terms.economy;
    flow = shipped.flow;
    limit = new double[network.firmCount];
    stepsToExit = new int[network.firmCount];
  }

  /** Takes a state whose links hold what is both offered and ordered, and changes it in place. */
  static void makeFeasible(Terms terms, State requested, @Nullable Goods goods) {
    new Shipping(terms, requested, goods).run();
  }

  private void run() {
    Arrays.setAll(flow, a -> Math.max(0, Math.min(flow[a], economy.costs.capacity[a])));
    for (int firm = 0; firm < limit.length; firm++) {
      int work = structure.activity(firm);
      limit[firm] =
          network.produces(firm) || goods != null ? flow[work] : economy.costs.capacity[work];
    }
    for (Part part : goods == null ? structure.parts : List.<Part>of()) {
      Circulation.remove(economy, part, shipped);
    }
    ship();
    if (shareOutResources()) {
      ship();
    }
  }

  private void ship() {
    int[] order = network.upstreamFirst;
    for (int first = 0, end; first < order.length; first = end) {
      end = first + 1;
      while (end < order.length && network.ring[order[end]] == network.ring[order[first]]) {
        end++;
      }
      if (structure.hasCycles
          && Arrays.stream(network.outgoing[order[first]]).anyMatch(this::staysInRing)) {
        shipRound(Arrays.copyOfRange(order, first, end));
      } else {
        sellWhatItHas(order[first], false);
      }
    }
    for (int market = 0; market < network.marketCount; market++) {
      // In time, a glut that a market takes for nothing has to go there, or it would pile up.
      if (shipped.price[market] <= 0 && network.isInTime()) {
        continue;
      }
      double wanted =
          economy.demand.nearest(market, shipped.price, Double.POSITIVE_INFINITY)
              + (goods == null ? 0 : goods.backlog[market]);
      int[] links = atOnce(network.into(market));
      cut(links, shipped.arrivingBy(links), Math.max(0, wanted - held(market)));
    }
    for (int firm = 0; firm < network.firmCount && goods == null; firm++) {
      makeOnlyWhatIsSold(firm);
    }
  }

  private void shipRound(int[] ring) {
    int passes =
        SPARE_PASSES + Arrays.stream(ring).map(firm -> network.outgoing[firm].length).sum();
    for (boolean cutAny = true; cutAny; passes--) {
      cutAny = false;
      int[] nearestExitFirst = findExits(ring);
      for (int i = nearestExitFirst.length - 1; i >= 0; i--) {
        int firm = nearestExitFirst[i];
        if (passes == 0) {
          Arrays.stream(network.outgoing[firm])
              .filter(this::staysInRing)
              .forEach(link -> flow[link] = 0);
        }
        cutAny |= sellWhatItHas(firm, true) || passes == 0;
      }
    }
  }

  private boolean staysInRing(int link) {
    return network.marketOf(link) < 0
        && network.ring[network.buyer[link]] == network.ring[network.seller[link]];
  }

  /** Searches breadth first, against the flows, from the firms that sell out of the ring. */
  private int[] findExits(int[] ring) {
    int[] found = new int[ring.length];
    int count = 0;
    Arrays.stream(ring).forEach(firm -> stepsToExit[firm] = Integer.MAX_VALUE);
    for (int steps = 1; steps <= 2; steps++) {
      for (int firm : ring) {
        for (int link : network.outgoing[firm]) {
          if (!staysInRing(link) && stepsAfter(link) < steps && stepsToExit[firm] > steps) {
            stepsToExit[firm] = steps;
            found[count++] = firm;
          }
        }
      }
    }
    for (int done = 0; done < count; done++) {
      for (int link : network.incoming[found[done]]) {
        int seller = network.seller[link];
        if (flow[link] > 0 && staysInRing(link) && stepsToExit[seller] == Integer.MAX_VALUE) {
          stepsToExit[seller] = stepsToExit[found[done]] + 1;
          found[count++] = seller;
        }
      }
    }
    for (int firm : ring) {
      if (stepsToExit[firm] == Integer.MAX_VALUE) {
        found[count++] = firm;
      }
    }
    return found;
  }

  /** Sets a firm's throughput to what its inputs allow; returns whether any sale had to be cut. */
  private boolean sellWhatItHas(int firm, boolean onCycle) {
    int work = structure.activity(firm);
    double most = limit[firm];
    if (structure.from[work] != NONE) {
      most = Math.min(most, received(structure.from[work]));
    }
    for (int e = structure.firstEntry[work]; e < structure.firstEntry[work + 1]; e++) {
      int balance = structure.entryBalance[e];
      if (structure.kind[balance] == Structure.Kind.GOOD) {
        most = Math.min(most, received(balance) / -structure.entryUnits[e]);
      }
    }
    flow[work] = most;
    double ready = goods == null || terms.leadTime(work) == 0 ? most : 0;
    boolean cutAny = cutSales(structure.to[work], ready + shipped.fromStock(firm), onCycle);
    for (int e = structure.firstEntry[work]; e < structure.firstEntry[work + 1]; e++) {
      if (structure.entryUnits[e] > 0) {
        cutAny |= cutSales(structure.entryBalance[e], structure.entryUnits[e] * ready, onCycle);
      }
    }
    return cutAny;
  }

  /** What is on hand or arrives from earlier periods. A steady state only loses what spoils. */
  private double held(int balance) {
    return goods == null
        ? economy.supply[balance]
        : goods.onHand[balance] + goods.arriving(balance, 0);
  }

  private double received(int balance) {
    return Math.max(0, held(balance) + shipped.arrivingBy(atOnce(structure.linksIn[balance])));
  }

  private int[] atOnce(int[] links) {
    return goods == null
        ? links
        : Arrays.stream(links).filter(link -> terms.leadTime(link) == 0).toArray();
  }

  private boolean cutSales(int balance, double made, boolean onCycle) {
    double most = Math.max(0, made + held(balance));
    int[] links = structure.linksOut[balance];
    double total = shipped.sum(links);
    if (total - most <= Tolerance.ARITHMETIC * total) {
      return false;
    }
    int[] onward = onCycle ? nearestToExit(links) : links;
    if (onward.length == links.length) {
      cut(links, total, most);
    } else {
      cut(onward, shipped.sum(onward), Math.max(0, shipped.sum(onward) - (total - most)));
    }
    return true;
  }

  private int[] nearestToExit(int[] links) {
    int least = Arrays.stream(links).map(this::stepsAfter).min().orElseThrow();
    return Arrays.stream(links)
        .filter(link -> flow[link] > 0 && stepsAfter(link) == least)
        .toArray();
  }

  private int stepsAfter(int link) {
    if (flow[link] == 0 || network.buyer[link] == network.seller[link]) {
      return Integer.MAX_VALUE;
    }
    return staysInRing(link)
        ? stepsToExit[network.buyer[link]]
        : network.marketOf(link) < 0 ? 1 : 0;
  }

  private void cut(int[] links, double total, double most) {
    if (total - most > Tolerance.ARITHMETIC * total) {
      for (int link : links) {
        flow[link] *= most / total;
      }
    }
  }

  /** What it sells comes from its throughput first, and from stock only beyond that. */
  private void makeOnlyWhatIsSold(int firm) {
    int work = structure.activity(firm);
    double sales = shipped.sum(structure.linksOut[structure.to[work]]);
    double needed = sales - held(structure.to[work]);
    for (int e = structure.firstEntry[work]; e < structure.firstEntry[work + 1]; e++) {
      if (structure.entryUnits[e] > 0) {
        needed =
            Math.max(
                needed,
                shipped.sum(structure.linksOut[structure.entryBalance[e]])
                    / structure.entryUnits[e]);
      }
    }
    flow[work] = Math.min(flow[work], needed);
    int draw = structure.stockDraw[firm];
    if (draw != NONE) {
      flow[draw] = Math.min(flow[draw], Math.max(0, sales - flow[work]));
    }
  }

  /** Cuts the users of each overloaded resource pro rata; returns whether there was any. */
  private boolean shareOutResources() {
    Arrays.setAll(limit, shipped::throughput);
    boolean cutAny = false;
    for (int resource = 0; resource < network.resourceCount; resource++) {
      int balance = network.numbering.resource(resource);
      double used = -shipped.netSupply(balance);
      if (used > economy.supply[balance]) {
        cutAny = true;
        for (int user : structure.othersAt[balance]) {
          flow[user] *= economy.supply[balance] / used;
          if (structure.isWork(user)) {
            limit[user - structure.linkCount] = flow[user];
          }
        }
      }
    }
    return cutAny;
  }
}
