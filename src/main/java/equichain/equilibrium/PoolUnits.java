package equichain.equilibrium;

import equichain.economy.Structure;
import equichain.economy.scale.Scales;

/**
 * The units in which the methods count each pool's flows and prices.
 *
 * <p>Within a part, a unit of flow times a unit of price is the same money in every pool, which
 * keeps Newton's system symmetric. Each pool's ratio of the two is that of its scales, so a slope
 * of 1 is ordinary everywhere. A chain with one product is one pool, counted in its scales.
 */
final class PoolUnits {
  private final int[] pool;
  private final double[] flow;
  private final double[] price;

  PoolUnits(Structure structure, Scales scales) {
    pool = structure.pool;
    flow = new double[structure.poolCount];
    price = new double[structure.poolCount];
    for (int balance = 0; balance < pool.length; balance++) {
      flow[pool[balance]] = Math.max(flow[pool[balance]], scales.flowAt(balance));
      price[pool[balance]] = Math.max(price[pool[balance]], scales.priceAt(balance));
    }
    double[] money = new double[structure.parts.size()];
    int[] partOfPool = new int[structure.poolCount];
    for (int balance = 0; balance < pool.length; balance++) {
      int part = structure.partOf[balance];
      partOfPool[pool[balance]] = part;
      money[part] = Math.max(money[part], flow(balance) * price(balance));
    }
    for (int each = 0; each < flow.length; each++) {
      double growth = Math.sqrt(money[partOfPool[each]] / (flow[each] * price[each]));
      flow[each] *= growth;
      price[each] *= growth;
    }
  }

  double flow(int balance) {
    return flow[pool[balance]];
  }

  double price(int balance) {
    return price[pool[balance]];
  }
}
