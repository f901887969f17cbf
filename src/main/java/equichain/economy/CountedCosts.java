package equichain.economy;

/**
 * Writes a company's terms into the unit costs that firms decide by. Each stays linear.
 *
 * <p>A link under contract carries its duty and a <em>markup</em>: the price, less what the
 * seller's first unit costs it. So the buyer counts the price until the goods are scarce. The
 * markup shrinks as the seller's costs rise, since the seller bears that.
 */
final class CountedCosts {
  private CountedCosts() {}

  /**
   * @param own the costs of the firms and links themselves under the factors. It is left alone
   * @param usual the same with no disruption
   */
  static CostCurves of(Network network, Factors factors, CostCurves own, CostCurves usual) {
    Contracts contracts = network.contracts;
    if (contracts.isEmpty()) {
      return own;
    }
    CostCurves costs = own.copy();
    // A markup that moved for a while would make stored goods seem a bargain to the buyer. So where
    // it can, the seller's work takes up the change, in the period in which the goods are made.
    for (int firm = 0; firm < network.firmCount && network.isInTime(); firm++) {
      if (contracts.coverAllSalesOf(firm)) {
        int work = network.activity(firm);
        costs.count(work, usual.linear[work] - own.linear[work]);
      }
    }
    SupplyCosts supply = new SupplyCosts(network, costs.copy(), factors);
    for (int link = 0; link < network.linkCount; link++) {
      if (contracts.covers(link)) {
        costs.count(link, supply.markup(link) + factors.duty(link) * contracts.price(link));
      }
    }
    return costs;
  }
}
