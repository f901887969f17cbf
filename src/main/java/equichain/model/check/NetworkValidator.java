package equichain.model.check;

import equichain.model.Demand;
import equichain.model.FieldTable;
import equichain.model.Firm;
import equichain.model.Kinds;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.RandomValue;
import equichain.model.Resource;
import equichain.model.Risk;
import equichain.model.Robust;
import equichain.model.Spelling;
import equichain.model.Topology;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks how the fields of firms, markets and links fit one another. */
final class NetworkValidator {

  private final Topology network;
  private final Checks check;

  NetworkValidator(Topology network, Checks check) {
    this.network = network;
    this.check = check;
  }

  void validate() {
    for (int i = 0; i < network.firms.size(); i++) {
      check.enter("firms", i);
      firm(network.firms.get(i));
      site(network.firms.get(i).site());
    }
    for (int i = 0; i < network.markets.size(); i++) {
      check.enter("markets", i);
      market(network.markets.get(i));
      site(network.markets.get(i).site());
    }
    for (int i = 0; i < network.resources.size(); i++) {
      check.enter("resources", i);
      site(network.resources.get(i).site());
    }
    for (int i = 0; i < network.links.size(); i++) {
      check.enter("links", i);
      link(network.links.get(i));
      ends(i, network.links.get(i));
    }
  }

  private void site(@Nullable String site) {
    if (site != null
        && (network.firmPositions.containsKey(site)
            || network.marketPositions.containsKey(site)
            || network.resourcePositions.containsKey(site))) {
      check.fault("site", Spelling.quote(site) + " is an id too; give the site a name of its own");
    }
  }

  static String kind(Record object) {
    if (object instanceof Resource) {
      return "a resource";
    }
    return object instanceof Firm ? "a firm" : object instanceof Link ? "a link" : "a market";
  }

  private void firm(Firm firm) {
    bounded("cost.linear", firm.cost().linear(), firm.risk());
    notItself("cost.rivals.", firm.cost().rivals(), firm.id(), "firm", "cost.quadratic");
    Robust robust = firm.robust();
    if (robust != null && robust.rivals() != null) {
      robust(robust.rivals().keySet(), firm.cost().rivals().keySet());
    }
  }

  private void robust(Set<String> rivals, Set<String> rivalsInCost) {
    for (String rival : rivals) {
      if (!rivalsInCost.contains(rival)) {
        String mend =
            rivalsInCost.isEmpty()
                ? "add it there, or remove it here"
                : Spelling.suggest(rival, rivalsInCost);
        check.fault(
            "robust.rivals." + rival, "this rival is not in the firm's cost.rivals; " + mend);
      }
    }
  }

  private void market(Market market) {
    Demand demand = market.demand();
    FieldTable<?> kind = Kinds.DEMANDS.tableOf(demand);
    if (demand instanceof Demand.Linear linear) {
      notItself("demand.cross.", linear.cross(), market.id(), "market", "demand.slope");
    }
    if (!demand.isLine() && kind.has("maxPrice") && demand.maxPrice() == Double.POSITIVE_INFINITY) {
      check.fault(
          "demand.maxPrice",
          "this demand needs a maxPrice, the most that buyers pay"
              + (kind.has("price") ? ", or a list price as price" : ""));
    }
    List<String> allowed = demand.attitudes();
    String attitude = Kinds.ATTITUDES.tableOf(market.risk()).keyword();
    if (!allowed.contains(attitude)) {
      check.fault(
          "risk.attitude",
          "a "
              + kind.keyword()
              + " market cannot be "
              + attitude
              + "; use "
              + String.join(" or ", allowed));
    } else if (market.risk() instanceof Risk.WorstCase) {
      String level = "demand." + kind.levelName();
      if (check.isSound(level)) {
        bounded(level, demand.effectiveLevel(), market.risk());
      }
    }
  }

  private void bounded(String field, RandomValue value, Risk risk) {
    if (risk instanceof Risk.WorstCase worst
        && (worst.level() == 0 || worst.level() == 1)
        && check.isSound(field)
        && Double.isInfinite(value.quantile(worst.level()))) {
      check.fault(
          field,
          "this distribution has no bound, so a worst-case attitude at level "
              + Spelling.number(worst.level())
              + " would plan for infinity; set a risk.level such as 0.99, or use a bounded one");
    }
  }

  private void link(Link link) {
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
    if (seller >= 0) {
      bounded(
          "cost.linear", link.cost().linear(), network.firms.get(network.payer(position)).risk());
    }
    if (market >= 0
        && seller >= 0
        && link.spoilage() > 0
        && network.firms.get(seller).conduct() == Firm.Conduct.COURNOT) {
      check.fault(
          "spoilage",
          "a cournot firm's link to a market cannot lose goods; put the spoilage on the link that brings them to the firm");
    }
    if (market >= 0 && link.price() != null) {
      check.fault(
          "price",
          "only a link to a firm has a contract price; give the market a fixed demand with a list price");
    }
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
              + Kinds.DEMANDS.tableOf(network.markets.get(market).demand()).keyword()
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

  /** A table of weights may well have zeros on its diagonal. */
  private void notItself(
      String prefix, Map<String, Double> weights, String id, String kind, String ownTerm) {
    if (weights.getOrDefault(id, 0.0) != 0) {
      check.fault(prefix + id, "a " + kind + " cannot name itself here; use " + ownTerm);
    }
  }
}
