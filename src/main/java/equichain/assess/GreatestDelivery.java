package equichain.assess;

import equichain.economy.Network;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Solution;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The most that recipes and shared capacities let through, as a linear programme. It is the
 * equilibrium of a model with no costs, and the capacities that earn a rent there do what a minimum
 * cut does for a maximum flow.
 */
final class GreatestDelivery {
  /** A capacity that is used to this share counts as full. */
  private static final double FULL = 1 - 1e-6;

  /** Opening something helps if it brings the unmet share below this much of what it was. */
  private static final double LESS_UNMET = 1 - 1e-7;

  /** Each closure takes a solve to try, so beyond this many all that have a rent are named. */
  private static final int MOST_CLOSURES_TRIED = 20;

  private final Terms terms;
  private final Network network;
  private final Scales scales;
  private final PlannedEconomy economy;
  private final String scenario;
  private final Remarks remarks;

  GreatestDelivery(Baseline normal, Terms terms, String scenario, Remarks remarks) {
    this.terms = terms;
    this.scenario = scenario;
    this.remarks = remarks;
    network = terms.network;
    scales = normal.scales;
    economy = new PlannedEconomy(normal, terms);
  }

  Optional<Shortfall> shortfall() {
    Solution most = economy.fullest(terms::capacity);
    if (!remarks.solved(most, "the greatest delivery of scenario " + scenario)) {
      return Optional.empty();
    }
    double unmet = economy.unmetShare(most);
    if (unmet == 0) {
      return Optional.of(Shortfall.NONE);
    }
    BitSet cut = new BitSet();
    Arrays.stream(Baseline.facilities(network))
        .filter(object -> earnsRent(most, object))
        .forEach(cut::set);
    dropHarmlessClosures(cut, unmet);
    return Optional.of(new Shortfall(unmet, cut.stream().mapToObj(network::id).toList()));
  }

  private boolean earnsRent(Solution most, int object) {
    double scale = scales.priceAt(network.balance(object));
    return Double.isFinite(terms.capacity(object))
        && Baseline.flow(most, object) >= terms.capacity(object) * FULL
        && PlannedEconomy.margin(most, object) > Tolerance.FINE_DUST * scale;
  }

  /** What is closed may show any rent, even if opening it would deliver nothing more. */
  private void dropHarmlessClosures(BitSet cut, double unmet) {
    int[] closed = cut.stream().filter(object -> terms.capacity(object) == 0).toArray();
    if (cut.cardinality() == 1 || closed.length > MOST_CLOSURES_TRIED) {
      return;
    }
    for (int object : closed) {
      cut.clear(object);
      Solution without =
          economy.fullest(
              other -> cut.get(other) ? terms.capacity(other) : Double.POSITIVE_INFINITY);
      cut.set(object, !without.isSolved() || economy.unmetShare(without) < unmet * LESS_UNMET);
    }
  }
}
