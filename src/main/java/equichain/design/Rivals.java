package equichain.design;

import equichain.design.CournotMarket.Seller;
import equichain.economy.Factors;
import equichain.model.Demand;
import equichain.model.Market;
import equichain.model.ModelException;
import equichain.model.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rivals in one scenario. All firms of one owner sell as one, by their cheapest working route.
 *
 * <p>A capacity that stops a rival is exact where that route is its only one to the market and
 * shares the bottleneck with no other. Otherwise its unit cost would not be constant, and the model
 * is refused. Rivals sell most where the owner stays out, so that is the case to check.
 */
final class Rivals {
  private static final double TOLERANCE = 1e-9;

  /** The cheapest way up to and including a facility, and whether it is the only one. */
  private record Route(
      int last, @Nullable Route upstream, double unitCost, double capacity, boolean only) {}

  private final OwnerNetwork network;
  private final Facilities facilities;
  private final Scenario scenario;
  private final Factors factors;
  private final @Nullable Route[] toFirm;
  private final double[] loads;

  private Rivals(OwnerNetwork network, Scenario scenario, Factors factors) {
    this.network = network;
    this.scenario = scenario;
    this.factors = factors;
    facilities = network.facilities();
    toFirm = new Route[facilities.firmCount()];
    loads = new double[facilities.size()];
    for (int firm : facilities.upstreamFirst()) {
      Route best = null;
      for (int link : facilities.linksIntoFirm(firm)) {
        best = cheaper(best, over(link));
      }
      if (best != null || facilities.linksIntoFirm(firm).length == 0) {
        toFirm[firm] = extend(best, firm);
      }
    }
  }

  /** Every market as the owner finds it in this scenario. */
  static List<CournotMarket> markets(
      OwnerNetwork network, Scenario scenario, Factors factors, Quantities quantities) {
    Rivals rivals = new Rivals(network, scenario, factors);
    List<CournotMarket> markets = new ArrayList<>();
    for (int market = 0; market < network.marketCount(); market++) {
      markets.add(rivals.market(market, quantities));
    }
    return markets;
  }

  private CournotMarket market(int number, Quantities quantities) {
    Map<String, Route> byOwner = new LinkedHashMap<>();
    for (int link : facilities.linksIntoMarket(number)) {
      int seller = facilities.seller(link);
      Route route = over(link);
      if (route != null && !network.owns(seller)) {
        byOwner.merge(facilities.model().firms().get(seller).ownerOrSelf(), route, Rivals::cheaper);
      }
    }
    List<Route> routes = List.copyOf(byOwner.values());
    List<Seller> sellers = new ArrayList<>();
    for (Route route : routes) {
      // A rival with a second route would not stop at the first one's capacity.
      double capacity = route.only() ? route.capacity() : Double.POSITIVE_INFINITY;
      sellers.add(new Seller(route.unitCost(), capacity));
    }
    Market market = facilities.model().markets().get(number);
    double intercept = market.risk().plannedValue(market.demand().level());
    double size;
    if (market.demand() instanceof Demand.Linear linear) {
      size = linear.slope();
      intercept /= linear.slope();
    } else {
      size = 1 / ((Demand.InverseLinear) market.demand()).slope();
    }
    CournotMarket cournot =
        new CournotMarket(
            market.id(),
            intercept,
            size * factors.demand(facilities.firmCount() + number),
            market.demand().maxPrice(),
            sellers,
            quantities);
    List<Double> sales = cournot.withoutOwner().rivalSupplies();
    for (int i = 0; i < routes.size(); i++) {
      load(routes.get(i), sales.get(i));
    }
    return cournot;
  }

  private void load(Route route, double quantity) {
    for (Route step = route; step != null; step = step.upstream()) {
      loads[step.last()] += quantity;
      if (loads[step.last()] > capacity(step.last()) * (1 + TOLERANCE)) {
        throw new ModelException(
            facilities.get(step.last()).place() + ".capacity",
            "in scenario \""
                + scenario.id()
                + "\" this can stop a rival that has another route or shares it between markets or"
                + " sellers, so its unit cost is not constant; raise or remove the capacity, or"
                + " give each market a rival of its own with one route");
      }
    }
  }

  private @Nullable Route over(int link) {
    Route upstream = toFirm[facilities.seller(link)];
    return upstream == null ? null : extend(upstream, link);
  }

  private @Nullable Route extend(@Nullable Route upstream, int facility) {
    double capacity = capacity(facility);
    if (capacity == 0) {
      return null;
    }
    double unitCost =
        facilities.get(facility).plannedCost() * factors.cost(facilities.object(facility));
    return upstream == null
        ? new Route(facility, null, unitCost, capacity, true)
        : new Route(
            facility,
            upstream,
            upstream.unitCost() + unitCost,
            Math.min(upstream.capacity(), capacity),
            upstream.only());
  }

  private double capacity(int facility) {
    return factors.capacityOf(facilities.object(facility), facilities.get(facility).capacity());
  }

  private static @Nullable Route cheaper(@Nullable Route first, @Nullable Route second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    Route best = second.unitCost() < first.unitCost() ? second : first;
    return new Route(best.last(), best.upstream(), best.unitCost(), best.capacity(), false);
  }
}
