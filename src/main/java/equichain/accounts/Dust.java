package equichain.accounts;

import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;

/** The money that the agents' tolerance alone can leave with a firm or market, on its own scale. */
@Internal
public final class Dust {
  /** An amount under so many tolerances of a party's turnover is dust. */
  private static final double TOLERANCES = 30;

  /** Of turnover: however loose the tolerance, a larger amount is shown. */
  private static final double LARGEST_SHARE = Tolerance.SLIGHT;

  private final double[] ofFirm;
  private final double[] ofMarket;
  private final double ofAllFirms;

  /** From the turnover at an undisrupted equilibrium. */
  public Dust(Terms terms, State usual, Scales scales) {
    double share =
        Math.min(LARGEST_SHARE, TOLERANCES * terms.network.model.simulation().tolerance());
    ofFirm = new double[terms.network.firmCount];
    ofMarket = new double[terms.network.marketCount];
    Arrays.setAll(
        ofFirm,
        f -> share * turnover(usual.structure.output(f), usual.throughput(f), usual, scales));
    Arrays.setAll(ofMarket, k -> share * turnover(k, usual.delivered(k), usual, scales));
    ofAllFirms = Arrays.stream(ofFirm).sum();
  }

  private static double turnover(int balance, double flow, State usual, Scales scales) {
    // An idle firm's value can be any number, so it counts only with the firm's flow.
    double price = Math.max(scales.priceAt(balance), Math.abs(usual.price[balance]));
    return Math.max(scales.flowAt(balance) * scales.priceAt(balance), flow * price);
  }

  /** An amount of a period, or 0 if it is dust to this firm. */
  public double ofFirm(int firm, double amount) {
    return Math.abs(amount) < ofFirm[firm] ? 0 : amount;
  }

  public double ofMarket(int market, double amount) {
    return Math.abs(amount) < ofMarket[market] ? 0 : amount;
  }

  /** The most dust in the sum of all differences between two ledgers' parties. */
  double ofThoseWhoDiffer(Ledger one, Ledger other) {
    double sum = 0;
    for (int firm = 0; firm < ofFirm.length; firm++) {
      sum += one.profit(firm) == other.profit(firm) ? 0 : ofFirm[firm];
    }
    for (int market = 0; market < ofMarket.length; market++) {
      sum += one.buyerSurplus(market) == other.buyerSurplus(market) ? 0 : ofMarket[market];
    }
    return sum;
  }

  /** The most dust that all firms together can have in a period. */
  public double ofAllFirms() {
    return ofAllFirms;
  }
}
