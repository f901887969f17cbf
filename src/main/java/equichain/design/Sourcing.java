package equichain.design;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One way to serve a market in a scenario, and what comes of it. With no shares, the owner stays
 * out.
 *
 * @param holdingSaved the holding cost of the stock that is sold
 */
record Sourcing(
    List<Share> shares,
    double supply,
    double rivalSupply,
    double price,
    double margin,
    double holdingSaved) {

  /** What it earns over staying out. */
  double value() {
    return margin + holdingSaved;
  }

  /** The mean cost of a unit, less the holding cost that selling it saves. */
  double netUnitCost() {
    return price - value() / supply;
  }

  /** What it makes each facility carry. */
  Map<Integer, Double> loads() {
    Map<Integer, Double> loads = new TreeMap<>();
    for (Share share : shares) {
      share.source().loads().forEach(each -> loads.merge(each, share.quantity(), Double::sum));
    }
    return loads;
  }

  /** A path or its stock, with its unit costs in the scenario. */
  record Source(SupplyPath path, boolean fromStock, double plannedCost, double meanCost) {
    /** The facilities whose capacity a sale takes. Stock needs only the link into the market. */
    List<Integer> loads() {
      return fromStock ? List.of(path.lastLink()) : path.facilities();
    }
  }

  record Share(Source source, double quantity) {
    SupplyPath path() {
      return source.path();
    }
  }
}
