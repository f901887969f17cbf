package equichain.assess;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.model.Products;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What each owner supplies, and its share of the products that it trades in. Of each product, an
 * owner supplies what it delivers to markets, or with no such link, what it sells to others.
 * Several products are added only by their value at the normal prices.
 */
final class Supplies {
  /** A product as markets buy it, or as firms do. */
  private record Trade(String product, boolean toMarkets) {}

  private record OwnerOfProduct(int owner, String product) {}

  private final Network network;
  private final List<Trade> tradeOfLink = new ArrayList<>();

  /** By owner: the links that count as its supply, by trade. */
  private final List<Map<Trade, List<Integer>>> linksOf = new ArrayList<>();

  private final Map<Trade, Double> normalPrice = new HashMap<>();

  Supplies(Baseline normal, int[] ownerOf, int ownerCount) {
    network = normal.network;
    String[] taken = new String[network.marketCount];
    normal.marketsByProduct.forEach(
        (product, markets) -> {
          for (int market : markets) {
            taken[market] = product;
          }
        });
    Set<OwnerOfProduct> retailed = new HashSet<>();
    for (int link = 0; link < network.linkCount; link++) {
      int market = network.marketOf(link);
      String product = network.products.carriedBy(link);
      tradeOfLink.add(new Trade(market >= 0 ? taken[market] : product, market >= 0));
      if (market >= 0) {
        retailed.add(new OwnerOfProduct(ownerOf[network.seller[link]], product));
      }
    }
    for (int owner = 0; owner < ownerCount; owner++) {
      linksOf.add(new LinkedHashMap<>());
    }
    for (int link = 0; link < network.linkCount; link++) {
      int owner = ownerOf[network.seller[link]];
      Trade trade = tradeOfLink.get(link);
      if (trade.toMarkets()
          || (ownerOf[network.buyer[link]] != owner
              && !retailed.contains(new OwnerOfProduct(owner, trade.product())))) {
        linksOf.get(owner).computeIfAbsent(trade, key -> new ArrayList<>()).add(link);
      }
    }
    findPrices(normal);
  }

  /** The mean that buyers pay, by flow; for what is not traded, the plain mean over its links. */
  private void findPrices(Baseline normal) {
    State state = normal.solution.state();
    Map<Trade, Double> volume = new HashMap<>();
    Map<Trade, Double> count = new HashMap<>();
    double[] flow = new double[network.linkCount];
    for (int link = 0; link < network.linkCount; link++) {
      boolean used = state.flow[link] > Baseline.DUST * normal.scales.flowOf(link);
      flow[link] = used ? state.flow[link] : 0;
      volume.merge(tradeOfLink.get(link), flow[link], Double::sum);
      count.merge(tradeOfLink.get(link), 1.0, Double::sum);
    }
    for (int link = 0; link < network.linkCount; link++) {
      Trade trade = tradeOfLink.get(link);
      int end = network.structure.to[link];
      double price = trade.toMarkets() ? normal.ledger.price(end) : Math.max(0, state.price[end]);
      double all = volume.getOrDefault(trade, 0.0);
      double share = all > 0 ? flow[link] / all : 1 / count.getOrDefault(trade, 1.0);
      normalPrice.merge(trade, share * price, Double::sum);
    }
  }

  /** Whether an owner's supply is a value, since it is of several products. */
  boolean isValue(int owner) {
    return linksOf.get(owner).size() > 1;
  }

  /** The one product that an owner supplies; null if there are several, or it has no name. */
  @Nullable String product(int owner) {
    Set<Trade> trades = linksOf.get(owner).keySet();
    return trades.size() == 1 ? Products.nameOrNull(trades.iterator().next().product()) : null;
  }

  /** Sets each owner's supply and share in a state. */
  void measure(Baseline normal, State state, double[] supplies, double[] shares) {
    Map<Trade, Double> totals = totals(normal, state);
    for (int owner = 0; owner < supplies.length; owner++) {
      double all = 0;
      for (Map.Entry<Trade, List<Integer>> own : linksOf.get(owner).entrySet()) {
        double weight = isValue(owner) ? normalPrice.getOrDefault(own.getKey(), 0.0) : 1;
        all += weight * totals.getOrDefault(own.getKey(), 0.0);
        for (int link : own.getValue()) {
          supplies[owner] += weight * state.flow[link];
        }
      }
      shares[owner] = all > 0 ? supplies[owner] / all : 0;
    }
  }

  /** All that markets get of each product, and all that its makers sell. */
  private Map<Trade, Double> totals(Baseline normal, State state) {
    Map<Trade, Double> totals = new HashMap<>();
    for (int link = 0; link < network.linkCount; link++) {
      if (state.flow[link] <= Baseline.DUST * normal.scales.flowOf(link)) {
        continue;
      }
      int seller = network.seller[link];
      if (tradeOfLink.get(link).toMarkets()) {
        totals.merge(tradeOfLink.get(link), state.flow[link], Double::sum);
      }
      boolean resold =
          network.resells(seller)
              && network.structure.from[link] == network.structure.output(seller);
      if (!resold) {
        Trade made = new Trade(network.products.carriedBy(link), false);
        totals.merge(made, state.flow[link], Double::sum);
      }
    }
    return totals;
  }
}
