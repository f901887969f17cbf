package equichain.simulation;

import equichain.accounts.Accounts;

/** What some periods did, against the same draws with no disruption. */
record Harm(double loss, double unmet, double profitChange, double ownerLoss) {
  static final Harm NONE = new Harm(0, 0, 0, 0);

  /** Of the period that has just closed; none in the warm-up. */
  static Harm of(Accounts accounts, PeriodTotals totals, int[] ownersFirms) {
    if (totals.period() < 0) {
      return NONE;
    }
    double ownerLoss = 0;
    for (int firm : ownersFirms) {
      ownerLoss += accounts.baseline().profit(firm) - accounts.profit(firm);
    }
    return new Harm(
        totals.money().loss(),
        accounts.extraUnmet(),
        totals.profit() - totals.baselineProfit(),
        ownerLoss);
  }

  Harm times(double factor) {
    return new Harm(factor * loss, factor * unmet, factor * profitChange, factor * ownerLoss);
  }

  Harm plus(Harm other) {
    return new Harm(
        loss + other.loss,
        unmet + other.unmet,
        profitChange + other.profitChange,
        ownerLoss + other.ownerLoss);
  }
}
