package equichain.model.check;

import equichain.model.Cost;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Topology;
import java.util.List;

/** Warns of prices and duties that are unlikely to mean what they say. */
final class TermsWarnings {
  /** A duty of this share or more is more often a percentage. */
  private static final double SUSPECT_DUTY = 3;

  private static final String PERCENT =
      "a duty is a share, so this is several times the goods' worth; write 0.25 for 25%";

  private TermsWarnings() {}

  static void find(Model model, Topology network, Warnings warnings) {
    for (int firm = 0; firm < network.firms.size(); firm++) {
      prices(network, firm, warnings);
    }
    for (Link link : network.links) {
      if (link.duty() >= SUSPECT_DUTY) {
        warnings.add("links." + link.id() + ".duty", PERCENT);
      }
    }
    model.scenarios().forEach(one -> duties("scenarios." + one.id(), one.effects(), warnings));
    model
        .effectiveDisruptions()
        .forEach(one -> duties("disruptions." + one.id(), one.effects(), warnings));
  }

  private static void duties(String place, List<Effect> effects, Warnings warnings) {
    for (int i = 0; i < effects.size(); i++) {
      RandomValue duty = effects.get(i).duty();
      if (duty != null && duty.mean() >= SUSPECT_DUTY) {
        warnings.add(place + ".effects[" + i + "].duty", PERCENT);
      }
    }
  }

  private static void prices(Topology network, int position, Warnings warnings) {
    Firm firm = network.firms.get(position);
    boolean anyContract = false;
    for (int link = network.firstSale[position];
        link != Topology.NONE;
        link = network.nextSale[link]) {
      anyContract |= network.contractPrice(link) != null;
    }
    Cost cost = network.costOf(position);
    Cost.Power power = cost.power();
    if (anyContract
        && (cost.quadratic() > 0
            || (power != null && power.exponent() > 1 && power.coefficient() > 0))) {
      warnings.add(
          "firms." + firm.id() + ".cost",
          "this cost rises with quantity, which its buyers under contract count as scarcity: they pay the price, but may buy less than it alone would call for; use a linear cost and a capacity");
    }
    if (firm.price() != null && !anyContract && cost.equals(firm.cost())) {
      warnings.add(
          "firms." + firm.id() + ".price",
          "this has no effect, as the firm sells to no other owner's firm; a market's list price belongs to its demand, and a price within one owner to the link");
    } else if (anyContract && network.isProducer(position) && cost.equals(Cost.NONE)) {
      warnings.add(
          "firms." + firm.id() + ".cost",
          "this source sells under contract and has no cost, so all that it is paid counts as profit, and what it fails to sell as a loss to the chain; give it a cost, or a price of its own");
    }
  }
}
