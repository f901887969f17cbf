package equichain.accounts;

import equichain.model.Internal;

/**
 * What a period or a run was worth, and what its disruptions cost, in the model's money.
 *
 * @param surplus the buyers' surplus and all firms' profit: benefit less real costs
 * @param buyerSurplus the markets' benefit, less what their buyers pay and bear
 * @param baselineSurplus the surplus on the same draws with no disruption
 * @param loss the baseline's surplus less the surplus, and also lost sales plus extra costs
 * @param lostSales the benefit of the goods that were not sold, less what they usually cost
 * @param extraCosts what the goods that were sold cost beyond the usual
 * @param buyerLoss the part of the loss that buyers bear; the firms bear the rest
 * @param unsettledLoss the part of the loss that fell in periods in which agents had not settled
 * @param duties the part of the loss that is duties beyond the baseline's, and no loss to society
 * @param costs all real costs
 * @param extraCostsBy the extra costs by kind
 */
public record Money(
    double surplus,
    double buyerSurplus,
    double baselineSurplus,
    double loss,
    double lostSales,
    double extraCosts,
    double buyerLoss,
    double unsettledLoss,
    double duties,
    Costs costs,
    Costs extraCostsBy) {

  /** Nothing at all. */
  public static final Money NONE = new Money(0, 0, 0, 0, 0, 0, 0, 0, 0, Costs.NONE, Costs.NONE);

  @Internal
  public Money {}

  /** Of a period that is its own baseline. */
  static Money undisrupted(Ledger period) {
    double surplus = period.surplus();
    return new Money(
        surplus,
        period.buyerSurplus(),
        surplus,
        0,
        0,
        0,
        0,
        0,
        0,
        period.costsByKind(),
        Costs.NONE);
  }

  @Internal
  public Money plus(Money other) {
    return new Money(
        surplus + other.surplus,
        buyerSurplus + other.buyerSurplus,
        baselineSurplus + other.baselineSurplus,
        loss + other.loss,
        lostSales + other.lostSales,
        extraCosts + other.extraCosts,
        buyerLoss + other.buyerLoss,
        unsettledLoss + other.unsettledLoss,
        duties + other.duties,
        costs.plus(1, other.costs),
        extraCostsBy.plus(1, other.extraCostsBy));
  }
}
