package equichain.economy;

import equichain.economy.SourcingShares.Mix;

/**
 * Writes contracts and sourcing shares into the unit costs that firms decide by. Both stay linear.
 *
 * <p>A link under contract carries its duty and a <em>markup</em>: the price, less what the
 * seller's first unit costs it. So the buyer counts the price until the goods are scarce. The
 * markup shrinks as the seller's costs rise, since the seller bears that. For shares, see {@link
 * Levelling}.
 */
final class CountedCosts {
  final CostCurves costs;

  /** By link; empty where the model has none. */
  private double[] markup = {};

  private double[] levelling = {};

  /** With nothing counted beside some costs. */
  CountedCosts(CostCurves own) {
    costs = own;
  }

  /**
   * @param own with the costs of the firms and links themselves
   * @param usual the same costs with no disruption
   */
  static CountedCosts of(Terms own, CostCurves usual) {
    Network network = own.network;
    if (network.contracts.isEmpty() && network.shares.mixes.isEmpty()) {
      return new CountedCosts(own.costs);
    }
    CostCurves borne = own.costs.copy();
    // A markup that moved for a while would make stored goods seem a bargain to the buyer. So where
    // it can, the seller's work takes up the change, in the period in which the goods are made.
    for (int firm = 0; firm < network.firmCount && network.isInTime(); firm++) {
      if (network.contracts.coverAllSalesOf(firm)) {
        int work = network.activity(firm);
        borne.count(work, usual.linear[work] - own.costs.linear[work]);
      }
    }
    Terms base = own.with(borne);
    SupplyCosts first = SupplyCosts.of(base);
    CountedCosts counted = new CountedCosts(borne.copy());
    counted.addContracts(base, first);
    if (!network.shares.mixes.isEmpty()) {
      counted.addShares(network, new Levelling(base, first));
    }
    return counted;
  }

  private void addContracts(Terms own, SupplyCosts first) {
    markup = new double[own.network.linkCount];
    for (int link = 0; link < markup.length; link++) {
      if (own.network.contracts.covers(link)) {
        markup[link] = first.markup(link);
        costs.count(link, markup[link] + own.duty(link, 0));
      }
    }
  }

  private void addShares(Network network, Levelling shares) {
    levelling = shares.charge;
    for (int link = 0; link < levelling.length; link++) {
      costs.count(link, levelling[link] - shares.rebate(link));
    }
    for (Mix mix : network.shares.mixes) {
      int activity = network.structure.othersAt[mix.tally()][0];
      costs.capacity[activity] = Double.POSITIVE_INFINITY;
      for (int i = 0; i < mix.links().length; i++) {
        costs.count(activity, -mix.shares()[i] * levelling[mix.links()[i]]);
      }
    }
  }

  double markup(int link) {
    return markup.length == 0 ? 0 : markup[link];
  }

  double levelling(int link) {
    return levelling.length == 0 ? 0 : levelling[link];
  }
}
