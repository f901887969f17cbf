package equichain.model.check;

import static equichain.model.check.EndlessFlows.ROUNDING;
import static equichain.model.check.FlatCosts.BOUNDED;

import equichain.model.Spelling;
import equichain.model.Topology;
import java.util.Collections;
import java.util.List;

/**
 * Finds a cycle of firms with one input each that gives back what it takes, and pays without limit.
 * Bellman and Ford's passes propose cycles, and each is then added up by itself, so stopping early
 * can miss a cycle but never refuses a sound one.
 */
final class EndlessCycles {
  private static final int LEAST_PASSES = 20;
  private static final int MOST_PASSES = 1_000;

  /** Visits to firms and links that allow further passes. */
  private static final int WORK = 20_000_000;

  private final Topology network;
  private final Needs needs;
  private final FlatCosts flat;
  private final double[] value;
  private final int[] purchase;

  EndlessCycles(Topology network, Needs needs, FlatCosts flat) {
    this.network = network;
    this.needs = needs;
    this.flat = flat;
    value = new double[network.firms.size()];
    purchase = Topology.filled(value.length);
  }

  void report(Checks check) {
    int affordable = WORK / (value.length + network.links.size());
    int passes = Math.max(LEAST_PASSES, Math.min(MOST_PASSES, affordable));
    int before = check.faults();
    for (int pass = 0; pass < passes && check.faults() == before && lowerValues(); pass++) {
      network.cyclesAmong(purchase).forEach(cycle -> reportIfEndless(cycle, check));
    }
  }

  private boolean lowerValues() {
    boolean changed = false;
    for (int firm : network.downstream) {
      double own = flat.ofFirm(firm);
      if (own == BOUNDED || needs.end(firm) - needs.first(firm) != 1) {
        continue;
      }
      double units = needs.units(needs.first(firm));
      for (int link = network.firstPurchase[firm]; link >= 0; link = network.nextPurchase[link]) {
        double bought = value[network.seller[link]];
        double carriage = flat.ofLink(link);
        double size = Math.abs(own) + units * (Math.abs(bought) + Math.abs(carriage));
        double offered = own + units * (bought + carriage);
        if (offered + ROUNDING * size < value[firm] && !needs.carriesByproduct(link)) {
          value[firm] = offered;
          purchase[firm] = link;
          changed = true;
        }
      }
    }
    return changed;
  }

  private void reportIfEndless(List<Integer> cycle, Checks check) {
    double taken = 1;
    double cost = 0;
    double size = 0;
    for (int link : cycle) {
      int firm = network.buyer[link];
      double units = needs.units(needs.first(firm));
      taken *= units;
      cost = flat.ofFirm(firm) + units * (cost + flat.ofLink(link));
      size = Math.abs(flat.ofFirm(firm)) + units * (size + Math.abs(flat.ofLink(link)));
    }
    if (Math.abs(taken - 1) <= ROUNDING && cost < -ROUNDING * size) {
      int last = Collections.max(cycle);
      check.enter("links", last);
      check.fault(
          "",
          "the model has no finite equilibrium: the cycle "
              + network.route(cycle)
              + " costs "
              + Spelling.number(cost)
              + " a unit however much it carries, so goods would go round it for ever; raise that"
              + " cost, or give the cycle a capacity or a quadratic cost");
    }
  }
}
