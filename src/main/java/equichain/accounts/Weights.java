package equichain.accounts;

import equichain.economy.DemandCurves;
import equichain.economy.Network;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Products;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a unit counts for in service and mean prices: its product's mean market price at the
 * opening. The dearest product's weight is 1, so with one product every weight is exactly 1.
 */
@Internal
public final class Weights {
  private final Scales scales;
  private final Map<String, int[]> markets;
  private final Map<String, Double> productPrices = new HashMap<>();

  /** By market. */
  private final double[] weight;

  private final double[] openingFlow;
  private final Ledger opening;
  private final double dearest;

  /** Turns a price for a unit of weight 1 into a mean over the products. */
  private final double meanWeight;

  /** From the ledger of the opening, or of any undisrupted equilibrium. */
  public Weights(Ledger opening, Scales scales) {
    this(opening, scales, Map.of());
  }

  /** With given prices for some products, as where another model is the yardstick. */
  Weights(Ledger opening, Scales scales, Map<String, Double> givenPrices) {
    this.scales = scales;
    this.opening = opening;
    markets = marketsByProduct(opening.terms().network);
    weight = new double[opening.terms().network.marketCount];
    openingFlow = new double[weight.length];
    Arrays.setAll(openingFlow, market -> traded(opening, market));
    markets.forEach(
        (product, own) ->
            productPrices.put(
                product, givenPrices.getOrDefault(product, productPrice(opening, own))));
    dearest = productPrices.values().stream().mapToDouble(price -> price).max().orElse(0);
    markets.forEach(
        (product, own) -> {
          for (int market : own) {
            weight[market] = dearest > 0 ? productPrices.getOrDefault(product, 0.0) / dearest : 1;
          }
        });
    double mean =
        mean(
            IntStream.range(0, weight.length).toArray(),
            k -> weight[k],
            k -> weight[k] * openingFlow[k]);
    meanWeight = Double.isNaN(mean) ? 1 : mean;
  }

  /**
   * The markets of each product, in the model's order. One that takes several products counts as a
   * product of its own, named as in "oak or pine".
   */
  public static Map<String, int[]> marketsByProduct(Network network) {
    String[] taken = new String[network.marketCount];
    Arrays.setAll(taken, market -> productOf(network, market));
    List<String> named = Arrays.stream(taken).filter(name -> !name.isEmpty()).distinct().toList();
    Map<String, List<Integer>> lists = new LinkedHashMap<>();
    for (int market = 0; market < taken.length; market++) {
      // A market with no link wants the model's one product, although no link says so.
      boolean implied =
          named.size() == 1 && taken[market].isEmpty() && network.into(market).length == 0;
      lists
          .computeIfAbsent(implied ? named.get(0) : taken[market], key -> new ArrayList<>())
          .add(market);
    }
    Map<String, int[]> byProduct = new LinkedHashMap<>();
    lists.forEach((name, own) -> byProduct.put(name, own.stream().mapToInt(k -> k).toArray()));
    return byProduct;
  }

  private static String productOf(Network network, int market) {
    String named = network.market(market).product();
    return named != null
        ? named
        : Arrays.stream(network.into(market))
            .mapToObj(network.products::carriedBy)
            .filter(product -> !product.equals(Products.UNNAMED))
            .distinct()
            .sorted()
            .collect(Collectors.joining(" or "));
  }

  private double traded(Ledger ledger, int market) {
    return ledger.delivered(market) > Tolerance.FINE_DUST * scales.flowAt(market)
        ? ledger.delivered(market)
        : 0;
  }

  private double productPrice(Ledger opening, int[] own) {
    double price = mean(own, opening::price, market -> openingFlow[market]);
    return Double.isNaN(price) ? mean(own, opening::price, market -> 1) : price;
  }

  /** NaN where nothing has weight. */
  private static double mean(int[] markets, IntToDoubleFunction value, IntToDoubleFunction share) {
    double sum = 0;
    double shares = 0;
    for (int market : markets) {
      sum += share.applyAsDouble(market) * value.applyAsDouble(market);
      shares += share.applyAsDouble(market);
    }
    return sum / shares;
  }

  /** What a unit counts for in a market. */
  public double of(int market) {
    return weight[market];
  }

  /** What a unit counts for on a link. A product that no market takes goes by the link's price. */
  public double ofLink(int link) {
    Network network = opening.terms().network;
    if (network.marketOf(link) >= 0) {
      return weight[network.marketOf(link)];
    }
    double own = Math.max(0, Ledger.linkPrice(opening.terms(), opening.state(), link));
    return dearest > 0
        ? productPrices.getOrDefault(network.products.carriedBy(link), own) / dearest
        : 1;
  }

  Map<String, Double> productPrices() {
    return Map.copyOf(productPrices);
  }

  /**
   * The markets' mean price. It rises by the share by which the cost of the opening's deliveries
   * does, so no product's unit matters to that. A market that is shut has no price worth counting.
   * If all that bought at the opening are shut, the present deliveries count in their place.
   */
  public double meanPrice(Ledger ledger) {
    DemandCurves demand = ledger.terms().demand;
    int[] all = new int[weight.length];
    int[] open = new int[all.length];
    int count = 0;
    for (int market = 0; market < all.length; market++) {
      all[market] = market;
      if (demand.respondsToPrice(market) || demand.level[market] > 0) {
        open[count++] = market;
      }
    }
    open = count < open.length ? Arrays.copyOf(open, count) : open;
    double price = basketPrice(ledger, open, market -> openingFlow[market]);
    price = Double.isFinite(price) ? price : basketPrice(ledger, open, k -> traded(ledger, k));
    price = Double.isFinite(price) ? price : basketPrice(ledger, open, market -> 1);
    price = Double.isFinite(price) ? price : basketPrice(ledger, all, k -> openingFlow[k]);
    return Double.isFinite(price) ? price : mean(all, ledger::price, market -> 1);
  }

  private double basketPrice(Ledger ledger, int[] among, IntToDoubleFunction units) {
    return meanWeight * mean(among, ledger::price, units) / mean(among, k -> weight[k], units);
  }
}
