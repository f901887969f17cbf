package equichain.model.check;

import equichain.model.Demand;
import equichain.model.Market;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import equichain.model.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds markets whose cross-price terms would drive one another's prices up for ever.
 *
 * <p>With no maxPrice, demand cannot exceed deliveries in equilibrium, nor those the most supply U
 * that capacities let through: {@code slope·p ≥ intercept − U + Σ cross·p}. Two sufficient tests
 * show that no prices satisfy this, each in a fixed number of passes over the cross terms. A model
 * that passes both may still have no equilibrium.
 */
final class EndlessPrices {
  private static final int PASSES = 100;

  private final Topology network;
  private final Needs needs;

  /** By firm: a bound on its throughput, which {@link #mostSupply} works out. */
  private final double[] throughput;

  private final List<Row> rows = new ArrayList<>();

  /** A market with no maxPrice; only positive terms on other such markets are kept. */
  private record Row(
      int market, double slope, double leastIntercept, double supply, Map<Integer, Double> cross) {}

  EndlessPrices(Topology network, Needs needs) {
    this.network = network;
    this.needs = needs;
    throughput = new double[network.firms.size()];
  }

  void report(Checks check) {
    collectRows();
    if (rows.isEmpty()) {
      return;
    }
    List<Row> endless = withGrowingExcess();
    if (endless.isEmpty()) {
      endless = withTotalExcess();
    }
    if (!endless.isEmpty()) {
      List<String> ids = endless.stream().map(row -> network.markets.get(row.market).id()).toList();
      check.enter("markets", endless.get(0).market);
      check.fault(
          "demand.cross",
          "the model has no finite equilibrium: supply is limited, and the cross terms of "
              + Spelling.list(ids)
              + " raise demand as fast as their slopes cut it, so their prices would rise for"
              + " ever; weaken those terms, or set a maxPrice");
    }
  }

  private void collectRows() {
    double[] supply = null;
    for (int i = 0; i < network.markets.size(); i++) {
      Market market = network.markets.get(i);
      if (market.demand() instanceof Demand.Linear demand
          && Double.isInfinite(demand.maxPrice())
          && !demand.cross().isEmpty()) {
        supply = supply == null ? mostSupply() : supply;
        double intercept = market.risk().plannedValue(demand.intercept());
        Map<Integer, Double> cross = new LinkedHashMap<>();
        for (Map.Entry<String, Double> term : demand.cross().entrySet()) {
          int other = network.marketPositions.getOrDefault(term.getKey(), Topology.NONE);
          if (term.getValue() > 0) {
            cross.put(other, term.getValue());
          } else if (term.getValue() < 0) {
            intercept += term.getValue() * network.markets.get(other).demand().maxPrice();
          }
        }
        if (Double.isFinite(intercept) && Double.isFinite(supply[i]) && !cross.isEmpty()) {
          rows.add(new Row(i, demand.slope(), intercept, supply[i], cross));
        }
      }
    }
  }

  /** An upper bound on what each market can be sent. */
  private double[] mostSupply() {
    Arrays.setAll(throughput, network::firmLimit);
    double[] input = new double[needs.count()];
    // On a cycle, a seller that comes later still stands at its own limit, which is a bound too.
    for (int firm : network.downstream) {
      for (int link = network.firstPurchase[firm]; link >= 0; link = network.nextPurchase[link]) {
        input[needs.metBy(link)] += mostFlow(link);
      }
      for (int need = needs.first(firm); need < needs.end(firm); need++) {
        throughput[firm] = Math.min(throughput[firm], input[need] / needs.units(need));
      }
    }
    double[] supply = new double[network.markets.size()];
    for (int link = 0; link < network.links.size(); link++) {
      if (network.market[link] >= 0) {
        supply[network.market[link]] += mostFlow(link);
      }
    }
    return supply;
  }

  private double mostFlow(int link) {
    return Math.min(
        network.linkLimit(link), throughput[network.seller[link]] * needs.yieldOn(link));
  }

  private static double pull(Row row, double[] byMarket) {
    double sum = 0;
    for (Map.Entry<Integer, Double> term : row.cross.entrySet()) {
      sum += term.getValue() * byMarket[term.getKey()];
    }
    return sum;
  }

  /**
   * Raises lower bounds on the prices. If the rises that some markets still need would call for
   * rises at least as large again, they never end.
   */
  private List<Row> withGrowingExcess() {
    double[] price = new double[network.markets.size()];
    double[] rise = new double[price.length];
    for (int pass = 0; pass < PASSES; pass++) {
      for (Row row : rows) {
        double needed = (row.leastIntercept - row.supply + pull(row, price)) / row.slope;
        double size = price[row.market] + (Math.abs(row.leastIntercept) + row.supply) / row.slope;
        double excess = needed - price[row.market];
        rise[row.market] = excess > Tolerance.DUST * size ? excess : 0;
      }
      if (pass % 10 == 0) {
        List<Row> endless = selfSustaining(rise.clone());
        if (!endless.isEmpty()) {
          return endless;
        }
      }
      // Half steps keep two markets from merely taking turns.
      for (Row row : rows) {
        price[row.market] += rise[row.market] / 2;
      }
    }
    return List.of();
  }

  private List<Row> selfSustaining(double[] rise) {
    List<Row> kept = rows;
    for (int pass = 0; pass < PASSES; pass++) {
      List<Row> next = new ArrayList<>();
      for (Row row : kept) {
        double own = row.slope * rise[row.market];
        if (own > 0 && pull(row, rise) >= own * (1 - Tolerance.ROUNDING)) {
          next.add(row);
        } else {
          rise[row.market] = 0;
        }
      }
      if (next.size() == kept.size()) {
        return next;
      }
      kept = next;
    }
    return List.of();
  }

  /** Markets whose total demand no rise of their prices cuts, and that all supply cannot meet. */
  private List<Row> withTotalExcess() {
    List<Row> kept = rows;
    for (int pass = 0; pass < PASSES; pass++) {
      double[] gainedElsewhere = new double[network.markets.size()];
      for (Row row : kept) {
        row.cross.forEach((other, weight) -> gainedElsewhere[other] += weight);
      }
      List<Row> next =
          kept.stream().filter(row -> gainedElsewhere[row.market] >= row.slope).toList();
      if (next.size() == kept.size()) {
        double demand = next.stream().mapToDouble(Row::leastIntercept).sum();
        double supply = Math.min(production(), next.stream().mapToDouble(Row::supply).sum());
        return demand > supply * (1 + Tolerance.DUST) ? next : List.of();
      }
      kept = next;
    }
    return List.of();
  }

  /** A bound on all deliveries together: what the firms that add units can put out. */
  private double production() {
    double capacity = 0;
    for (int i = 0; i < network.firms.size(); i++) {
      if (!needs.onlyPassesOn(i)) {
        double yield = 1;
        for (double units : network.firms.get(i).byproducts().values()) {
          yield += units;
        }
        capacity += throughput[i] * yield;
      }
    }
    return capacity;
  }
}
