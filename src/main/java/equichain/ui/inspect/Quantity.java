package equichain.ui.inspect;

import equichain.accounts.Ledger;
import equichain.conditions.Regret;
import equichain.economy.Network;
import equichain.economy.scale.Scales;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.results.UnitWords;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Stores;
import equichain.view.Holding;
import equichain.view.Loads;
import equichain.view.Negligible;
import equichain.view.RecipeEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * One number about a firm, market, link or resource, which can be read at any moment for the agents
 * and for the solver.
 *
 * @param dust gives the amount that is only the agents' tolerance
 * @param measure gives NaN where the number does not exist
 */
@Internal
public record Quantity(
    String label, Unit unit, ToDoubleFunction<Negligible> dust, ToDoubleFunction<Reading> measure) {
  /** What a number counts. */
  enum Unit {
    FLOW,
    HELD,
    PRICE,
    MONEY;

    String axis(UnitWords units) {
      String money = Objects.requireNonNullElse(units.names().money(), "Money");
      return switch (this) {
        case FLOW -> "Units per " + units.period();
        case HELD -> "Units";
        case PRICE -> money + " per unit";
        case MONEY -> money + " per " + units.period();
      };
    }

    /** What follows a number; empty where the model has no word for it. */
    String suffix(UnitWords units) {
      String time = units.names().time() == null ? "" : "/" + units.period();
      String money = units.names().money();
      return switch (this) {
        case FLOW -> time;
        case HELD -> "";
        case PRICE -> money == null ? "" : money;
        case MONEY -> money == null ? time : money + time;
      };
    }
  }

  /** The value, with what is only the agents' tolerance taken as 0. */
  public double at(Reading reading) {
    return Negligible.zeroed(measure.applyAsDouble(reading), dust.applyAsDouble(reading.dust));
  }

  /** The value at the solver's equilibrium for the same terms. */
  public double solvedAt(Reading reading) {
    Reading solved = reading.atEquilibrium();
    return solved == null ? Double.NaN : at(solved);
  }

  /** All that the inspector lists for an object. */
  public static List<Quantity> of(Network network, int object) {
    if (object < network.firmCount) {
      return ofFirm(network, object);
    }
    if (network.isResource(object)) {
      return ofResource(network, object);
    }
    return object < network.agentCount()
        ? ofMarket(network, object - network.firmCount)
        : ofLink(network, object - network.agentCount());
  }

  private static List<Quantity> ofFirm(Network network, int firm) {
    Firm data = network.firm(firm);
    int[] out = network.structure.linksOut[network.balance(firm)];
    List<Quantity> all = new ArrayList<>();
    all.add(flow(firm, "Throughput", r -> r.state.throughput(firm)));
    all.add(flow(firm, "Capacity", r -> r.capacity(firm)));
    all.add(flow(firm, "Its offers", r -> sum(r.offer, out)));
    all.add(flow(firm, "Its buyers' orders", r -> sum(r.order, out)));

    all.add(price(firm, "Marginal cost, as weighed", r -> marginalCost(r, firm)));
    all.add(price(firm, "Value of a finished unit", r -> r.state.value(firm)));
    all.add(price(firm, "Mean selling price", r -> sellingPrice(r, firm)));
    all.add(money(firm, "Risk charge", r -> r.terms.riskCharge(firm, r.state)));
    if (data.stock() != null) {
      all.add(
          held(network.balance(firm), "Stock", r -> r.stock == null ? Double.NaN : r.stock[firm]));
      all.add(flow(firm, "Sales from stock", r -> r.state.fromStock(firm)));
    }
    String expected = data.stock() == null ? "Expected profit" : "Expected profit before stock";
    all.add(
        money(
            firm,
            expected,
            r -> r.isPlanned() ? Double.NaN : Ledger.of(r.terms, r.state).profit(firm)));
    all.add(
        money(
            firm, "Profit, last period", r -> r.books == null ? Double.NaN : r.books.profit[firm]));
    all.add(money(firm, "Regret", r -> regret(r, firm)));
    RecipeEntry.of(network, firm).forEach(entry -> all.addAll(ofEntry(network, firm, entry)));
    return all;
  }

  /** The words that name a holding after "On hand". */
  public static String of(Holding holding) {
    return holding.product().isEmpty() ? "" : " of " + holding.product();
  }

  private static List<Quantity> ofMarket(Network network, int market) {
    int object = network.firmCount + market;
    int[] in = network.into(market);
    List<Quantity> all =
        new ArrayList<>(
            List.of(
                price(object, "Price", r -> Ledger.price(r.terms, r.state, market)),
                price(object, "Price cap", r -> r.terms.demand.maxPrice[market]),
                flow(object, "Demand at this price", r -> demand(r, market)),
                flow(object, "Its orders", r -> sum(r.order, in)),
                flow(object, "Its sellers' offers", r -> sum(r.offer, in)),
                flow(object, "Deliveries agreed", r -> r.state.delivered(market)),
                flow(object, "Usual demand", r -> r.usualDemand(market)),
                flow(
                    object,
                    "Wanted, last period",
                    r -> r.books == null ? Double.NaN : r.books.wanted[market]),
                flow(
                    object,
                    "Served, last period",
                    r -> r.books == null ? Double.NaN : r.books.served[market])));
    if (network.market(market).demand().waitingCost() != null) {
      all.add(
          held(market, "Backlog", r -> r.stores == null ? Double.NaN : r.stores.backlog[market]));
    }
    return all;
  }

  private static List<Quantity> ofLink(Network network, int link) {
    int object = network.agentCount() + link;
    List<Quantity> all =
        new ArrayList<>(
            List.of(
                flow(object, "Flow agreed", r -> r.state.flow[link]),
                flow(object, "Capacity", r -> r.capacity(object)),
                flow(object, "Offer", r -> r.offer[link]),
                flow(object, "Order", r -> r.order[link]),
                price(object, "Price", r -> r.linkPrice(link)),
                price(
                    object,
                    "Seller's value of a unit",
                    r -> r.state.price[network.structure.from[link]]),
                price(
                    object,
                    "Marginal cost, as weighed",
                    r -> r.terms.costs.marginal(link, r.state.flow[link])),
                price(
                    object,
                    "Buyers' own cost",
                    r -> r.terms.economy.buyerCost(link, r.state.flow[link])),
                money(
                    object,
                    "Risk charge",
                    r -> r.terms.costs.riskCharge(link, r.state.flow[link]))));
    if (network.link(link).duty() > 0
        || network.model.effects().anyMatch(effect -> effect.duty() != null)) {
      all.add(money(object, "Duties", r -> r.terms.duties(link, r.state)));
    }
    if (network.isInTime()) {
      all.add(held(network.balance(object), "On the way", r -> onTheWay(r, link)));
    }
    RecipeEntry.of(network, object).forEach(entry -> all.addAll(ofEntry(network, object, entry)));
    return all;
  }

  private static double onTheWay(Reading reading, int link) {
    return reading.stores == null
        ? Double.NaN
        : reading.stores.cargoOn(link).stream().mapToDouble(Stores.Cargo::quantity).sum();
  }

  /** The rows of one input, by-product or resource, each in that one's own units. */
  private static List<Quantity> ofEntry(Network network, int user, RecipeEntry entry) {
    int balance = entry.balance();
    int[] in = network.structure.linksIn[balance];
    int[] out = network.structure.linksOut[balance];
    String of = entry.isNamed() ? " of " + entry.name() : "";
    return switch (entry.kind()) {
      case INPUT ->
          List.of(
              flowAt(balance, "Its orders" + of, r -> sum(r.order, in)),
              flowAt(balance, "Its suppliers' offers" + of, r -> sum(r.offer, in)),
              priceAt(balance, "Buying price" + of, r -> r.inputValue(user, balance)));
      case BYPRODUCT ->
          List.of(
              flowAt(balance, "Yield" + of, r -> entry.units() * r.load(user)),
              flowAt(balance, "Sales" + of, r -> r.state.sum(out)),
              priceAt(balance, "Value" + of, r -> r.state.price[balance]));
      case RESOURCE ->
          List.of(
              flowAt(balance, "Its use" + of, r -> entry.units() * r.load(user)),
              priceAt(balance, "Price" + of, r -> r.state.price[balance]));
    };
  }

  private static List<Quantity> ofResource(Network network, int resource) {
    int balance = network.balance(resource);
    List<Quantity> all = new ArrayList<>();
    all.add(flow(resource, "Used", r -> r.load(resource)));
    all.add(flow(resource, "Capacity", r -> r.capacity(resource)));
    all.add(price(resource, "Price", r -> r.state.price[balance]));
    for (int user : Loads.usersOf(network, resource)) {
      double units = -network.structure.units(network.activity(user), balance);
      all.add(flow(resource, "Used by " + network.id(user), r -> units * r.load(user)));
    }
    return all;
  }

  static double demand(Reading reading, int market) {
    double demand =
        reading.terms.demand.nearest(market, reading.state.price, reading.state.delivered(market));
    return Double.isFinite(demand) ? Math.max(0, demand) : Double.NaN;
  }

  static double marginalCost(Reading reading, int firm) {
    return reading.terms.costs.marginal(
            reading.network.activity(firm), reading.state.throughput(firm))
        + reading.terms.economy.rivalCost(firm, reading.state);
  }

  private static double sellingPrice(Reading reading, int firm) {
    int[] out = reading.network.structure.linksOut[reading.network.balance(firm)];
    double revenue = 0;
    for (int link : out) {
      revenue +=
          reading.state.flow[link]
              * (reading.isPlanned()
                  ? reading.linkPrice(link)
                  : Ledger.linkPrice(reading.terms, reading.state, link));
    }
    double sales = reading.state.sum(out);
    return sales > reading.dust.flow(firm) ? revenue / sales : Double.NaN;
  }

  /** As the cross-check measures it, which a reading is too light to hold on to. */
  private static double regret(Reading reading, int firm) {
    if (!reading.state.isFinite() || reading.isPlanned()) {
      return Double.NaN;
    }
    Scales scales = reading.setting.scales();
    return Regret.of(reading.terms, scales, firm, reading.state);
  }

  private static double sum(double[] byLink, int[] links) {
    return Arrays.stream(links).mapToDouble(link -> byLink[link]).sum();
  }

  static Quantity flow(int object, String label, ToDoubleFunction<Reading> measure) {
    return new Quantity(label, Unit.FLOW, dust -> dust.flow(object), measure);
  }

  private static Quantity price(int object, String label, ToDoubleFunction<Reading> measure) {
    return new Quantity(label, Unit.PRICE, dust -> dust.price(object), measure);
  }

  private static Quantity money(int object, String label, ToDoubleFunction<Reading> measure) {
    return new Quantity(label, Unit.MONEY, dust -> dust.money(object), measure);
  }

  private static Quantity held(int balance, String label, ToDoubleFunction<Reading> measure) {
    return new Quantity(label, Unit.HELD, dust -> dust.flowAt(balance), measure);
  }

  private static Quantity flowAt(int balance, String label, ToDoubleFunction<Reading> measure) {
    return new Quantity(label, Unit.FLOW, dust -> dust.flowAt(balance), measure);
  }

  private static Quantity priceAt(int balance, String label, ToDoubleFunction<Reading> measure) {
    return new Quantity(label, Unit.PRICE, dust -> dust.priceAt(balance), measure);
  }
}
