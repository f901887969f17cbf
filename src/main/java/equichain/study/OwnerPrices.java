package equichain.study;

import equichain.accounts.Clearing;
import equichain.accounts.Owners;
import equichain.economy.Network;
import equichain.economy.time.Plan;
import equichain.model.Model;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Settlement;
import equichain.simulation.Simulation;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Follows what one owner sells and buys, to tell how much open prices could move its loss. */
final class OwnerPrices implements Observer {
  private final BitSet firms = new BitSet();

  private @Nullable Clearing current;

  /**
   * By balance of the current problem: what the owner has sold at its price, less what it bought.
   */
  private double[] sold = {};

  private double mostGain;
  private double mostLoss;

  OwnerPrices(Model model, String owner) {
    Arrays.stream(Owners.firmsOf(model, owner)).forEach(firms::set);
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    Settlement settlement = simulation.settlement();
    Clearing clearing = settlement.clearing();
    // The usual prices are taken as given, since the baseline has them too.
    if (clearing == null || settlement.shipped() == simulation.accounts().opening().state()) {
      return;
    }
    if (clearing != current) {
      finish();
      current = clearing;
      sold = new double[clearing.state().price.length];
    }
    Network network = settlement.terms().network;
    Plan plan = simulation.plan();
    for (int link = 0; link < network.linkCount; link++) {
      int market = network.marketOf(link);
      int side =
          (firms.get(network.seller[link]) ? 1 : 0) - (firms.get(network.buyer[link]) ? 1 : 0);
      if (market < 0 || !settlement.terms().demand.listed[market]) {
        int paidAt =
            plan == null
                ? network.structure.to[link]
                : plan.pricedAt(plan.activity(Plan.Role.OWN, link, totals.period()));
        sold[paidAt] += side * settlement.shipped().flow[link];
      }
    }
  }

  private void finish() {
    if (current != null) {
      mostGain += current.mostRise(sold);
      mostLoss += current.mostRise(Arrays.stream(sold).map(units -> -units).toArray());
    }
    current = null;
  }

  /** Around the owner's loss at the settled prices. */
  Caveats.LossRange rangeAround(double loss) {
    finish();
    return new Caveats.LossRange(loss - mostGain, loss + mostLoss);
  }
}
