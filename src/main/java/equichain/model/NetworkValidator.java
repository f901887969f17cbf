package equichain.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks firms, markets, links and resources, and how they refer to one another. */
final class NetworkValidator {
  private static final String CONVEX = "0 or more, so that the cost is convex";

  private final Topology network;
  private final Checks check;
  private final KindValidator kinds;
  private final Map<String, Record> objects;

  NetworkValidator(Topology network, Checks check) {
    this.network = network;
    this.check = check;
    kinds = new KindValidator(check);
    objects = new LinkedHashMap<>(2 * network.links.size());
  }

  /** Checks everything, and gives each firm, market, link and resource by its id. */
  Map<String, Record> validate() {
    for (int i = 0; i < network.firms.size(); i++) {
      Firm firm = network.firms.get(i);
      enter("firms", i, firm.id(), firm);
      firm(firm);
    }
    for (int i = 0; i < network.markets.size(); i++) {
      Market market = network.markets.get(i);
      enter("markets", i, market.id(), market);
      market(market);
    }
    for (int i = 0; i < network.links.size(); i++) {
      Link link = network.links.get(i);
      enter("links", i, link.id(), link);
      link(link);
      ends(i, link);
    }
    for (int i = 0; i < network.resources.size(); i++) {
      Resource resource = network.resources.get(i);
      enter("resources", i, resource.id(), resource);
      check.name("id", resource.id());
      tags(resource.tags());
      capacity(resource.capacity());
      check.probability("failureProbability", resource.failureProbability());
      check.timeToRecover(resource.timeToRecover());
    }
    return objects;
  }

  private void enter(String list, int position, String id, Record object) {
    Record first = objects.putIfAbsent(id, object);
    check.enter(list, position, first == null ? id : null);
    if (first != null) {
      String mend = object instanceof Link ? "give this link a mode or an id" : "rename one";
      check.fault("id", Spelling.quote(id) + " is already the id of " + kind(first) + "; " + mend);
    }
  }

  static String kind(Record object) {
    if (object instanceof Resource) {
      return "a resource";
    }
    return object instanceof Firm ? "a firm" : object instanceof Link ? "a link" : "a market";
  }

  private void firm(Firm firm) {
    check.name("id", firm.id());
    check.name("owner", firm.owner());
    tags(firm.tags());
    check.location(firm.location());
    uses(firm.uses());
    kinds.risk(firm.risk());
    cost(firm.cost(), firm.risk());
    weights("cost.rivals.", firm.cost().rivals(), firm.id(), "firm", network.firmPositions);
    capacity(firm.capacity());
    check.probability("failureProbability", firm.failureProbability());
    check.timeToRecover(firm.timeToRecover());
    design(firm.design());
    Robust robust = firm.robust();
    if (robust != null) {
      robust(robust, firm.cost().rivals().keySet());
    }
    Stock stock = firm.stock();
    if (stock != null) {
      check.notNegative("stock.units", stock.units());
      check.notNegative("stock.refillRate", stock.refillRate());
      check.notNegative("stock.holdingCost", stock.holdingCost());
    }
  }

  private void robust(Robust robust, Set<String> rivalsInCost) {
    check.notNegative("robust.radius", robust.radius());
    Map<String, Double> spreads = robust.rivals();
    if (spreads == null) {
      return;
    }
    for (Map.Entry<String, Double> rival : spreads.entrySet()) {
      String field = "robust.rivals." + rival.getKey();
      if (rivalsInCost.contains(rival.getKey())) {
        check.notNegative(field, rival.getValue());
      } else {
        String mend =
            rivalsInCost.isEmpty()
                ? "add it there, or remove it here"
                : Spelling.suggest(rival.getKey(), rivalsInCost);
        check.fault(field, "this rival is not in the firm's cost.rivals; " + mend);
      }
    }
  }

  private void market(Market market) {
    check.name("id", market.id());
    tags(market.tags());
    check.location(market.location());
    kinds.risk(market.risk());
    kinds.demand(
        market,
        (field, numbers) ->
            weights(field + ".", numbers, market.id(), "market", network.marketPositions));
  }

  private void link(Link link) {
    check.name("id", link.customId());
    check.name("mode", link.mode());
    tags(link.tags());
    uses(link.uses());
    capacity(link.capacity());
    check.probability("failureProbability", link.failureProbability());
    check.timeToRecover(link.timeToRecover());
    check.finite("buyerCost.base", link.buyerCost().base());
    check.notNegative("buyerCost.slope", link.buyerCost().slope());
    design(link.design());
    if (!link.cost().rivals().isEmpty()) {
      check.fault("cost.rivals", "only a firm's cost has rivals; move them to the seller");
    }
    if (link.design().capacityCost() != null || link.design().holdingCost() != null) {
      check.fault("design", "a link has a fixedCost only; move the rest to a firm");
    }
  }

  /** Checks what depends on a link's seller and buyer. */
  private void ends(int position, Link link) {
    int seller = network.seller[position];
    int market = network.market[position];
    cost(link.cost(), seller < 0 ? new Risk.Neutral() : network.firms.get(seller).risk());
    if (seller < 0 && network.marketPositions.containsKey(link.from())) {
      check.fault(
          "from", Spelling.quote(link.from()) + " is a market, which only buys; use a firm");
    } else if (seller < 0) {
      check.fault("from", unknown("firm", link.from(), network.firmPositions.keySet()));
    }
    if (network.buyer[position] >= 0) {
      if (link.buyerCost().base() != 0 || link.buyerCost().slope() != 0) {
        check.fault("buyerCost", "only a link into a market has a buyerCost; use cost here");
      }
    } else if (market < 0) {
      List<String> buyers = new ArrayList<>(network.marketPositions.keySet());
      buyers.addAll(network.firmPositions.keySet());
      check.fault("to", unknown("firm or market", link.to(), buyers));
    } else if (seller >= 0
        && network.firms.get(seller).conduct() == Firm.Conduct.COURNOT
        && !network.markets.get(market).demand().isFormula()) {
      check.fault(
          "to",
          "the cournot firm "
              + Spelling.quote(link.from())
              + " cannot sell to a "
              + Kinds.DEMANDS.of(network.markets.get(market).demand()).keyword()
              + " market; make the firm price-taking, or use another type of demand");
    } else if (seller >= 0
        && network.firms.get(seller).conduct() == Firm.Conduct.COURNOT
        && network.markets.get(market).demand() instanceof Demand.Fixed) {
      check.fault(
          "to",
          "the cournot firm "
              + Spelling.quote(link.from())
              + " cannot sell to fixed demand, which does not respond to price; make the firm"
              + " price-taking, or use another type of demand");
    }
  }

  static String unknown(String kind, String id, Collection<String> known) {
    return "there is no " + kind + " " + Spelling.quote(id) + "; " + Spelling.suggest(id, known);
  }

  private void weights(
      String prefix,
      Map<String, Double> weights,
      String ownId,
      String kind,
      Map<String, Integer> known) {
    for (Map.Entry<String, Double> weight : weights.entrySet()) {
      String field = prefix.concat(weight.getKey());
      // A table of weights may well have zeros on its diagonal.
      if (weight.getKey().equals(ownId) && weight.getValue() != 0) {
        String ownTerm = kind.equals("firm") ? "cost.quadratic" : "demand.slope";
        check.fault(field, "a " + kind + " cannot name itself here; use " + ownTerm);
      } else if (!known.containsKey(weight.getKey())) {
        check.fault(field, unknown(kind, weight.getKey(), known.keySet()));
      }
      check.finite(field, weight.getValue());
    }
  }

  private void cost(Cost cost, Risk payersRisk) {
    if (check.random("cost.linear", cost.linear())) {
      kinds.bounded("cost.linear", cost.linear(), payersRisk);
    }
    if (check.finite("cost.quadratic", cost.quadratic())) {
      check.require(cost.quadratic() >= 0, "cost.quadratic", cost.quadratic(), CONVEX);
    }
    Cost.Power power = cost.power();
    if (power == null) {
      return;
    }
    double coefficient = power.coefficient();
    double exponent = power.exponent();
    if (check.finite("cost.power.coefficient", coefficient) && exponent != 1) {
      check.require(coefficient >= 0, "cost.power.coefficient", coefficient, CONVEX);
    }
    if (check.finite("cost.power.exponent", exponent)) {
      check.require(
          exponent >= 1, "cost.power.exponent", exponent, "1 or more, so that the cost is convex");
    }
  }

  private void uses(Map<String, Double> uses) {
    uses.forEach(
        (id, units) -> {
          if (network.resourcePositions.containsKey(id)) {
            check.positive("uses." + id, units);
          } else if (network.resources.isEmpty()) {
            check.fault(
                "uses." + id,
                "there is no resource " + Spelling.quote(id) + "; list it under resources");
          } else {
            check.fault("uses." + id, unknown("resource", id, network.resourcePositions.keySet()));
          }
        });
  }

  private void capacity(double capacity) {
    check.require(capacity >= 0, "capacity", capacity, "0 or more; leave it out for no limit");
  }

  private void tags(List<String> tags) {
    for (String tag : tags) {
      check.name("tags", tag);
    }
  }

  private void design(DesignCosts costs) {
    check.notNegative("design.fixedCost", costs.fixedCost());
    if (costs.capacityCost() != null) {
      check.notNegative("design.capacityCost", costs.capacityCost());
    }
    if (costs.holdingCost() != null) {
      check.notNegative("design.holdingCost", costs.holdingCost());
    }
  }
}
