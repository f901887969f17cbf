package equichain.stress;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A number that every replication yields.
 *
 * @param id of the owner, firm, market or product; null for the whole network
 * @param badTail the end of its distribution that the value at risk and the CVaR are about
 */
public record Measure(Scope scope, @Nullable String id, String name, Tail badTail) {
  /** What the disruptions cost: the surplus with no disruption, less the surplus. */
  public static final Measure LOSS = ofNetwork("loss", Tail.HIGH);

  /** The part of the loss that is the margin on goods that were not sold. */
  public static final Measure LOST_SALES = ofNetwork("lostSales", Tail.HIGH);

  /** The rest of the loss: what the goods that were sold cost beyond the usual. */
  public static final Measure EXTRA_COSTS = ofNetwork("extraCosts", Tail.HIGH);

  /** The part of the loss that is further duties. Only a model with duties has it. */
  public static final Measure DUTIES = ofNetwork("duties", Tail.HIGH);

  /** The part of the loss that buyers bear. */
  public static final Measure BUYER_LOSS = ofNetwork("buyerLoss", Tail.HIGH);

  /** The part of the loss that fell in periods in which the agents had not settled. */
  public static final Measure UNSETTLED_LOSS = ofNetwork("unsettledLoss", Tail.HIGH);

  /** The buyers' surplus and all firms' profit, over all periods. Compare models by this. */
  public static final Measure SURPLUS = ofNetwork("surplus", Tail.LOW);

  /** The markets' benefit, less what their buyers pay and bear. */
  public static final Measure BUYER_SURPLUS = ofNetwork("buyerSurplus", Tail.LOW);

  /** The surplus on the same draws with no disruption. */
  public static final Measure BASELINE_SURPLUS = ofNetwork("baselineSurplus", Tail.LOW);

  /** The share of wanted goods that were delivered, over all markets and periods. */
  public static final Measure SERVICE = ofNetwork("service", Tail.LOW);

  /** The service on the same draws with no disruption. */
  public static final Measure BASELINE_SERVICE = ofNetwork("baselineService", Tail.LOW);

  /** The service of the worst period. */
  public static final Measure LOWEST_SERVICE = ofNetwork("lowestService", Tail.LOW);

  /** Units that were wanted and not delivered. */
  public static final Measure UNMET = ofNetwork("unmet", Tail.HIGH);

  /** The markets' price, weighted by their opening deliveries, as a mean over the periods. */
  public static final Measure PRICE = ofNetwork("price", Tail.HIGH);

  /** The same in the dearest period. */
  public static final Measure HIGHEST_PRICE = ofNetwork("highestPrice", Tail.HIGH);

  /** Of all firms over all periods, with costs as drawn. */
  public static final Measure PROFIT = ofNetwork("profit", Tail.LOW);

  /** The profit on the same draws with no disruption. */
  public static final Measure BASELINE_PROFIT = ofNetwork("baselineProfit", Tail.LOW);

  /**
   * The longest time to recover from any one event; 0 if service never fell. Where service is not
   * back when the run ends, the time so far counts, which is a lower bound.
   */
  public static final Measure TIME_TO_RECOVER = ofNetwork("timeToRecover", Tail.HIGH);

  /** What a measure is about. */
  public enum Scope {
    NETWORK,
    OWNERS,
    FIRMS,
    MARKETS,
    PRODUCTS
  }

  /** An end of a distribution. */
  public enum Tail {
    LOW,
    HIGH
  }

  private static Measure ofNetwork(String name, Tail badTail) {
    return new Measure(Scope.NETWORK, null, name, badTail);
  }

  /** The profit of an owner or a firm over all periods. */
  public static Measure profit(Scope scope, String id) {
    return new Measure(scope, id, "profit", Tail.LOW);
  }

  /**
   * What an owner or a firm delivered to markets, as a share of all that they received. For one
   * with no link into a market, what it sold to other firms counts instead.
   */
  public static Measure marketShare(Scope scope, String id) {
    return new Measure(scope, id, "marketShare", Tail.LOW);
  }

  /** What an owner or a firm earned less than on the same draws with no disruption. */
  public static Measure loss(Scope scope, String id) {
    return new Measure(scope, id, "loss", Tail.HIGH);
  }

  /** The service of all markets that take one named product. */
  public static Measure productService(String product) {
    return new Measure(Scope.PRODUCTS, product, "service", Tail.LOW);
  }

  /** One market's service over all periods. */
  public static Measure service(String market) {
    return new Measure(Scope.MARKETS, market, "service", Tail.LOW);
  }

  /** One market's price, as a mean over the periods. */
  public static Measure price(String market) {
    return new Measure(Scope.MARKETS, market, "price", Tail.HIGH);
  }

  /** Such as {@code service} or {@code firms.M1.profit}. */
  public String path() {
    return id == null ? name : scope.name().toLowerCase(Locale.ROOT) + "." + id + "." + name;
  }
}
