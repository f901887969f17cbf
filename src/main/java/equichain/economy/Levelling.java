package equichain.economy;

import equichain.economy.SourcingShares.Mix;
import equichain.model.Tolerance;
import java.util.Arrays;

/**
 * The charges that keep sourcing shares, which firms count and nobody pays. A unit outside the
 * agreed mix counts as the mix's cost if its own is lower, and a little more. So the mix is always
 * the best buy, and another source takes over as soon as one cannot deliver.
 */
final class Levelling {
  /** Of the mix's cost. The cheapest source counts so much more, and the dearest twice that. */
  private static final double A_LITTLE = 1e-3;

  /** Of the part of a cost that rises with quantity, which is only an estimate. */
  private static final double DOUBT = 0.1;

  /** By link, for a unit sent. */
  final double[] charge;

  private final Terms own;
  private final Network network;
  private final Structure structure;
  private final SupplyCosts first;
  private final SupplyCosts loaded;

  /** By link: how far its charge lifts a unit that arrives above the mix's cost, or its own. */
  private final double[] lift;

  /** By balance: the most that such lifts, there and upstream, add to a unit. */
  private final double[] lifted;

  private final SupplyCosts cheapest;

  Levelling(Terms own, SupplyCosts first) {
    this.own = own;
    this.first = first;
    network = own.network;
    structure = network.structure;
    loaded = AgreedFlows.costs(own, first);
    cheapest = loaded.withoutShares();
    charge = new double[network.linkCount];
    lift = new double[network.linkCount];
    lifted = new double[structure.balanceCount];
    network.shares.mixes.forEach(this::level);
    SupplyCosts.passDown(network, this::passLifts);
  }

  private void level(Mix mix) {
    int good = structure.to[mix.links()[0]];
    double cost = loaded.cost[good];
    if (!SupplyCosts.isKnown(cost)) {
      return;
    }
    double least = loaded.landed(loaded.cheapestInto(good));
    double little = A_LITTLE * size(mix, cost);
    for (int link : mix.links()) {
      double landed = loaded.landed(link);
      if (!SupplyCosts.isKnown(landed)) {
        continue;
      }
      double doubt =
          DOUBT * (Math.abs(cost - first.cost[good]) + Math.abs(landed - first.landed(link)));
      double gap = Math.max(first.cost[good] - first.landed(link), cost - landed + doubt);
      // Of two sources that count as the mix, the cheaper one takes over first.
      double rank =
          cost - least < little
              ? Math.min(1, (landed - least) / little)
              : Math.min(1, (landed - least) / (cost - least));
      double whole = Math.max(0, gap) + little * (1 + rank);
      charge[link] = structure.arrives(link) * whole;
      lift[link] = whole - Math.max(0, cost - landed);
    }
  }

  /** Goods that cost nothing go by what markets pay. */
  private double size(Mix mix, double cost) {
    double size =
        Arrays.stream(mix.links())
            .mapToDouble(link -> Math.abs(loaded.landed(link)))
            .filter(SupplyCosts::isKnown)
            .max()
            .orElse(0);
    if (size > 0) {
      return Math.max(Math.abs(cost), A_LITTLE * size);
    }
    return Arrays.stream(own.demand.maxPrice)
            .filter(price -> price > 0 && Double.isFinite(price))
            .min()
            .orElse(1)
        / 10;
  }

  private boolean passLifts(int firm) {
    int work = structure.activity(firm);
    double sum = 0;
    for (int i = 0; i < network.products.inputsOf(firm).size(); i++) {
      int input = network.numbering.input(firm, i);
      lifted[input] =
          Arrays.stream(structure.linksIn[input])
              .filter(link -> !network.leadsBack(link))
              .mapToDouble(this::liftedBy)
              .max()
              .orElse(0);
      sum -= structure.units(work, input) * lifted[input];
    }
    boolean moved = Math.abs(sum - lifted[structure.to[work]]) > Tolerance.SLIGHT * sum;
    lifted[structure.to[work]] = sum;
    return moved;
  }

  private double liftedBy(int link) {
    return lift[link]
        + own.economy.valueMultiple(link) * lifted[structure.from[link]] / structure.arrives(link);
  }

  /**
   * What a link into a fixed demand counts less, so that no sale which would pay from the cheapest
   * sources is lost for the sake of a share.
   */
  double rebate(int link) {
    int market = network.marketOf(link);
    DemandCurves demand = own.demand;
    if (market < 0 || demand.respondsToPrice(market) || demand.hasBids(market)) {
      return 0;
    }
    double most = demand.maxPrice[market];
    boolean isMixed = charge[link] > 0;
    double counted = isMixed ? loaded.cost[market] : loaded.landed(link);
    double real = isMixed ? cheapest.cost[market] : cheapest.landed(link);
    double lifts =
        isMixed
            ? Arrays.stream(network.into(market)).mapToDouble(this::liftedBy).max().orElse(0)
            : liftedBy(link);
    return real < most && lifts > 0 && SupplyCosts.isKnown(counted)
        ? structure.arrives(link) * Math.max(0, counted + 2 * lifts - most)
        : 0;
  }
}
