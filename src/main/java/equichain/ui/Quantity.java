package equichain.ui;

import equichain.accounts.Ledger;
import equichain.conditions.Regret;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.model.Firm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One number about a firm, market or link, which can be read at any moment for the agents and for
 * the solver.
 *
 * @param measure gives NaN where the number does not exist
 */
record Quantity(String label, Unit unit, ToDoubleFunction<Reading> measure) {
  /** What a number counts. */
  enum Unit {
    FLOW("Quantity"),
    PRICE("Money a unit"),
    MONEY("Money a period");

    final String axis;

    Unit(String axis) {
      this.axis = axis;
    }
  }

  /** The value, with what is only the agents' tolerance taken as 0. */
  double at(Reading reading) {
    double dust =
        switch (unit) {
          case FLOW -> reading.flowDust();
          case PRICE -> reading.priceDust();
          case MONEY -> reading.flowDust() * reading.setting.scales().typical().price();
        };
    double value = measure.applyAsDouble(reading);
    return Math.abs(value) <= dust ? 0 : value;
  }

  /** The value at the solver's equilibrium for the same terms. */
  double solvedAt(Reading reading) {
    Reading solved = reading.atEquilibrium();
    return solved == null ? Double.NaN : at(solved);
  }

  /** All that the inspector lists for an object. */
  static List<Quantity> of(Network network, int object) {
    if (object < network.firmCount) {
      return ofFirm(network, object);
    }
    return object < network.agentCount()
        ? ofMarket(network, object - network.firmCount)
        : ofLink(network, object - network.agentCount());
  }

  private static List<Quantity> ofFirm(Network network, int firm) {
    Firm data = network.firm(firm);
    int[] in = network.incoming[firm];
    int[] out = network.outgoing[firm];
    List<Quantity> all = new ArrayList<>();
    all.add(flow("Throughput", r -> r.state.throughput(firm)));
    all.add(flow("Capacity", r -> r.capacity(firm)));
    all.add(flow("Its offers", r -> sum(r.offer, out)));
    all.add(flow("Its buyers' orders", r -> sum(r.order, out)));
    if (in.length > 0) {
      all.add(flow("Its orders", r -> sum(r.order, in)));
      all.add(flow("Its suppliers' offers", r -> sum(r.offer, in)));
      all.add(price("Buying price", r -> r.linkPrice(in[0])));
    }
    all.add(price("Marginal cost, as weighed", r -> marginalCost(r, firm)));
    all.add(price("Value of a finished unit", r -> r.state.value(firm)));
    all.add(price("Mean selling price", r -> sellingPrice(r, firm)));
    all.add(money("Risk charge", r -> r.terms.riskCharge(firm, r.state)));
    if (data.stock() != null) {
      all.add(flow("Stock", r -> r.stock == null ? Double.NaN : r.stock[firm]));
      all.add(flow("Sales from stock", r -> r.state.fromStock(firm)));
    }
    String expected = data.stock() == null ? "Expected profit" : "Expected profit before stock";
    all.add(money(expected, r -> Ledger.of(r.terms, r.state).profit(firm)));
    all.add(money("Profit, last period", r -> r.books == null ? Double.NaN : r.books.profit[firm]));
    all.add(money("Regret", r -> regret(r, firm)));
    return all;
  }

  private static List<Quantity> ofMarket(Network network, int market) {
    int[] in = network.into(market);
    return List.of(
        price("Price", r -> r.state.price[market]),
        price("Price cap", r -> r.terms.demand.maxPrice[market]),
        flow("Demand at this price", r -> demand(r, market)),
        flow("Its orders", r -> sum(r.order, in)),
        flow("Its sellers' offers", r -> sum(r.offer, in)),
        flow("Deliveries agreed", r -> r.state.delivered(market)),
        flow("Usual demand", r -> r.usualDemand(market)),
        flow("Wanted, last period", r -> r.books == null ? Double.NaN : r.books.wanted[market]),
        flow("Served, last period", r -> r.books == null ? Double.NaN : r.books.served[market]));
  }

  private static List<Quantity> ofLink(Network network, int link) {
    return List.of(
        flow("Flow agreed", r -> r.state.flow[link]),
        flow("Capacity", r -> r.capacity(network.agentCount() + link)),
        flow("Offer", r -> r.offer[link]),
        flow("Order", r -> r.order[link]),
        price("Price", r -> r.linkPrice(link)),
        price("Seller's value of a unit", r -> r.state.value(network.seller[link])),
        price("Marginal cost, as weighed", r -> r.terms.costs.marginal(link, r.state.flow[link])),
        price("Buyers' own cost", r -> r.terms.economy.buyerCost(link, r.state.flow[link])),
        money("Risk charge", r -> r.terms.costs.riskCharge(link, r.state.flow[link])));
  }

  static double demand(Reading reading, int market) {
    double demand = reading.terms.demand.at(market, reading.state.price);
    return Double.isFinite(demand) ? Math.max(0, demand) : Double.NaN;
  }

  static double marginalCost(Reading reading, int firm) {
    return reading.terms.costs.marginal(
            reading.network.activity(firm), reading.state.throughput(firm))
        + reading.terms.economy.rivalCost(firm, reading.state);
  }

  private static double sellingPrice(Reading reading, int firm) {
    double revenue = 0;
    for (int link : reading.network.outgoing[firm]) {
      revenue += reading.state.flow[link] * reading.terms.economy.linkPrice(link, reading.state);
    }
    double sales = reading.state.sum(reading.network.outgoing[firm]);
    return sales > reading.flowDust() ? revenue / sales : Double.NaN;
  }

  /** As the cross-check measures it, which a reading is too light to hold on to. */
  private static double regret(Reading reading, int firm) {
    if (!reading.state.isFinite()) {
      return Double.NaN;
    }
    Scales scales = reading.setting.scales();
    return Regret.of(reading.terms, scales, firm, reading.state);
  }

  private static double sum(double[] byLink, int[] links) {
    return Arrays.stream(links).mapToDouble(link -> byLink[link]).sum();
  }

  static Quantity flow(String label, ToDoubleFunction<Reading> measure) {
    return new Quantity(label, Unit.FLOW, measure);
  }

  static Quantity price(String label, ToDoubleFunction<Reading> measure) {
    return new Quantity(label, Unit.PRICE, measure);
  }

  private static Quantity money(String label, ToDoubleFunction<Reading> measure) {
    return new Quantity(label, Unit.MONEY, measure);
  }
}
