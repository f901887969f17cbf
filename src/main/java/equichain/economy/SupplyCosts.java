package equichain.economy;

import equichain.model.Tolerance;
import java.util.Arrays;

/**
 * What a first unit of each good costs the firm that holds it, from the sources down, if nothing is
 * scarce. By-products and resources count as free.
 */
final class SupplyCosts {
  /** Costs on a cycle come down from here. Goods that no source can reach stay here. */
  private static final double OUT_OF_REACH = 1e30;

  /** Enough for a cycle that gives back 99.5% of what it takes. */
  private static final int MOST_SWEEPS = 30_000;

  private final Network network;
  private final Structure structure;
  private final CostCurves own;
  private final Factors factors;

  /** By balance. */
  private final double[] cost;

  /**
   * @param own the costs of the firms and links themselves, with no price or duty
   */
  SupplyCosts(Network network, CostCurves own, Factors factors) {
    this.network = network;
    this.own = own;
    this.factors = factors;
    structure = network.structure;
    cost = new double[structure.balanceCount];
    Arrays.setAll(cost, good -> structure.kind[good] == Structure.Kind.GOOD ? OUT_OF_REACH : 0);
    boolean moved = true;
    for (int sweep = structure.hasCycles ? MOST_SWEEPS : 1; sweep > 0 && moved; sweep--) {
      moved = false;
      for (int firm : network.upstreamFirst) {
        moved |= update(firm);
      }
    }
  }

  /** Returns whether the cost of a firm's product has moved. */
  private boolean update(int firm) {
    int work = structure.activity(firm);
    double unit = own.linear[work];
    for (int i = 0; i < network.products.inputsOf(firm).size(); i++) {
      int input = network.numbering.input(firm, i);
      cost[input] = cheapest(input);
      unit -= structure.units(work, input) * cost[input];
    }
    double before = cost[structure.to[work]];
    cost[structure.to[work]] = Math.min(OUT_OF_REACH, unit);
    return Math.abs(cost[structure.to[work]] - before) > Tolerance.LAST_DIGIT * Math.abs(before);
  }

  private double cheapest(int good) {
    double cheapest = OUT_OF_REACH;
    for (int link : structure.linksIn[good]) {
      cheapest = Math.min(cheapest, landed(link));
    }
    return cheapest;
  }

  /** What a unit costs a link's buyer, with freight and duty. */
  double landed(int link) {
    return (1 + factors.duty(link)) * exWorks(link) + own.linear[link];
  }

  /** A link's contract price, or else what the goods cost its seller. */
  double exWorks(int link) {
    if (network.contracts.covers(link)) {
      return network.contracts.price(link);
    }
    // Round a cycle, a subsidy would count without end.
    return network.leadsBack(link)
        ? Math.max(0, cost[structure.from[link]])
        : cost[structure.from[link]];
  }

  /** A contract's price, less what the seller's first unit costs it. */
  double markup(int link) {
    double sellers = cost[structure.from[link]];
    return isKnown(sellers) ? network.contracts.price(link) - sellers : 0;
  }

  static boolean isKnown(double cost) {
    return cost < Math.sqrt(OUT_OF_REACH);
  }
}
