package equichain.study;

import equichain.accounts.Clearing;
import equichain.accounts.Ledger;
import equichain.accounts.Owners;
import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.time.Plan;
import equichain.model.Model;
import equichain.model.Tolerance;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Settlement;
import equichain.simulation.Simulation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Follows what one owner sells and buys, to tell how much of its loss rests on prices. */
final class OwnerPrices implements Observer {
  private final BitSet firms = new BitSet();

  private @Nullable Clearing current;

  /**
   * By balance of the current problem: what the owner has sold at its price, less what it bought.
   */
  private double[] sold = {};

  private double mostGain;
  private double mostLoss;
  private double byPrices;

  /** By link, under the usual terms; null until a link that is usually idle carries goods. */
  private @Nullable IntToDoubleFunction asking;

  OwnerPrices(Model model, String owner) {
    Arrays.stream(Owners.firmsOf(model, owner)).forEach(firms::set);
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    noteChangedPrices(simulation);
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
      int from = network.structure.from[link];
      if (firms.get(network.seller[link])) {
        sold[plan == null ? from : plan.balance(from, totals.period())] -=
            settlement.terms().economy.spotDuty[link] * settlement.shipped().flow[link];
      }
      if (market < 0
          ? !network.contracts.covers(link)
          : !settlement.terms().demand.listed[market]) {
        int paidAt =
            plan == null
                ? network.structure.to[link]
                : plan.pricedAt(plan.activity(Plan.Role.OWN, link, totals.period()));
        double flow = settlement.shipped().flow[link];
        sold[paidAt] += side(network, link) * network.structure.arrives(link) * flow;
        int quota = network.shares.quotaOf(link);
        if (quota != Structure.NONE) {
          sold[plan == null ? quota : plan.balance(quota, totals.period())] +=
              side(network, link) * flow;
        }
      }
    }
  }

  /** 1 where the owner sells to others, -1 where it buys from them, and otherwise 0. */
  private int side(Network network, int link) {
    return (firms.get(network.seller[link]) ? 1 : 0) - (firms.get(network.buyer[link]) ? 1 : 0);
  }

  private void noteChangedPrices(Simulation simulation) {
    Ledger now = simulation.accounts().ledger();
    Ledger usual = simulation.accounts().baseline();
    Network network = now.terms().network;
    for (int link = 0; link < network.linkCount && now.state() != usual.state(); link++) {
      double sales = side(network, link) * now.state().flow[link];
      if (sales == 0) {
        continue;
      }
      double before = usual.linkPrice(link);
      // A backup was always dearer, whatever its buyer would have bid for it.
      if (usual.state().flow[link] < Tolerance.DUST * simulation.setup().scales().flowOf(link)) {
        asking = asking == null ? usual.terms().askingPrices() : asking;
        before = Math.max(before, Math.min(now.linkPrice(link), asking.applyAsDouble(link)));
      }
      double change = before - now.linkPrice(link);
      byPrices += Math.abs(change) < Tolerance.DUST * Math.abs(before) ? 0 : sales * change;
    }
  }

  /** What the owner's sales and purchases would have earned more at the baseline's prices. */
  double lossByPrices() {
    return byPrices;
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
