package equichain.results.state;

import static equichain.results.Summary.number;

import equichain.accounts.Dust;
import equichain.accounts.HeldReserves;
import equichain.accounts.Ledger;
import equichain.accounts.MeanSurplus;
import equichain.equilibrium.Solution;
import equichain.model.Internal;
import equichain.model.Tolerance;
import equichain.results.UnitWords;

/**
 * A state's surplus in a period.
 *
 * @param mean over the demand's distribution
 * @param planned at the demand that the markets plan for
 */
@Internal
public record StateSurplus(double mean, double planned, double ofBuyers, double ofFirms) {
  public static Ledger ledgerOf(Solution solution) {
    return HeldReserves.ledgerOf(solution.terms(), solution.state())
        .without(new Dust(solution.terms(), solution.state(), solution.scales()));
  }

  public static StateSurplus of(Ledger ledger) {
    return new StateSurplus(
        MeanSurplus.of(ledger), ledger.surplus(), ledger.buyerSurplus(), ledger.profit());
  }

  public boolean dependsOnDraws() {
    return Math.abs(mean - planned) > Tolerance.DUST * Math.abs(planned);
  }

  public String inWords(UnitWords units) {
    String shares =
        ": " + number(ofBuyers) + " for buyers and " + number(ofFirms) + " for the firms.";
    return dependsOnDraws()
        ? "The mean surplus is "
            + units.money(mean)
            + " a period, over the demand's distribution. If demand came out just as the markets plan, it would be "
            + number(planned)
            + shares
        : "The surplus is " + units.money(planned) + " a period" + shares;
  }
}
