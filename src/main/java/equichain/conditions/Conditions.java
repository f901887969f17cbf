package equichain.conditions;

import equichain.economy.CostCurves;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Internal;

/**
 * The equilibrium conditions, as the judge of any state, whoever made it. The residual is the
 * largest {@code |x − clamp(x − condition)|}, with flows and prices in units of their scales. A
 * state that is not finite has an infinite residual. Not for use by two threads at once.
 */
@Internal
public final class Conditions {
  /** Prices far above the price scale cannot balance more finely than their last bits. */
  private static final double ROUNDING = 4e-16;

  /** In flow scales. */
  private static final double TRICKLE = 1e-5;

  private final Terms terms;
  private final Network network;
  private final double perFlow;
  private final double perPrice;
  private int lastViolated;

  public Conditions(Terms terms, Scales scales) {
    this.terms = terms;
    network = terms.network;
    perFlow = 1 / scales.flow();
    perPrice = 1 / scales.price();
  }

  public double residual(State state) {
    return violation(worstObject(state), state);
  }

  /** Whether the residual is within a tolerance; nearly free while it is not. */
  public boolean hold(State state, double tolerance) {
    if (violation(lastViolated, state) > tolerance) {
      return false;
    }
    lastViolated = worstObject(state);
    return violation(lastViolated, state) <= tolerance;
  }

  /** The worst condition, in words. */
  public String worst(State state) {
    int object = worstObject(state);
    String id = network.id(object);
    if (object < network.firmCount) {
      return (imbalance(object, state) >= violation(object, state)
              ? "the balance of goods at firm "
              : "the throughput of firm ")
          + id;
    }
    return (object < network.agentCount() ? "the price of market " : "the flow on link ") + id;
  }

  private int worstObject(State state) {
    int worst = 0;
    double largest = -1;
    for (int object = 0; object < network.objectCount(); object++) {
      double violation = violation(object, state);
      if (violation > largest) {
        largest = violation;
        worst = object;
      }
    }
    return worst;
  }

  private double violation(int object, State state) {
    double violation;
    if (object >= network.agentCount()) {
      violation = link(object - network.agentCount(), state);
    } else if (object >= network.firmCount) {
      violation = market(object - network.firmCount, state);
    } else {
      violation = firm(object, state);
    }
    return Double.isNaN(violation) ? Double.POSITIVE_INFINITY : violation;
  }

  private double link(int link, State state) {
    double flow = state.flow[link];
    double cost = state.value[network.seller[link]] + terms.links.marginal(link, flow);
    int group = network.saleGroup[link];
    if (group != Network.NO_GROUP) {
      int market = network.marketOf(link);
      cost +=
          (1 - state.markupCut[market])
              * state.sum(network.groupLinks[group])
              * terms.demand.markupPerUnit(market, state.price[market]);
    }
    return quantity(terms.links, link, flow, cost, terms.linkPrice(link, state));
  }

  private double firm(int firm, State state) {
    double throughput = state.throughput[firm];
    double cost =
        state.inputValue[firm]
            + terms.firms.marginal(firm, throughput)
            + terms.rivalCost(firm, state.throughput);
    double making = quantity(terms.firms, firm, throughput, cost, state.value[firm]);
    double drawing =
        quantity(
            state.fromStock[firm],
            terms.stockLimit[firm],
            terms.stockValue[firm],
            state.value[firm]);
    return Math.max(imbalance(firm, state), Math.max(making, drawing));
  }

  private double imbalance(int firm, State state) {
    double throughput = state.throughput[firm];
    double unsold = throughput + state.fromStock[firm] - state.sum(network.outgoing[firm]);
    double unused = network.produces(firm) ? 0 : state.sum(network.incoming[firm]) - throughput;
    return perFlow * Math.max(Math.abs(unsold), Math.abs(unused));
  }

  private double market(int market, State state) {
    double price = perPrice * state.price[market];
    double belowCap = perPrice * (terms.demand.maxPrice[market] - state.price[market]);
    double excess = perFlow * (state.delivered(market) - terms.demand.at(market, state.price));
    double violation = projected(price, belowCap, excess);
    if (network.cournotOwners[market] == 0) {
      return violation;
    }
    // Markups are cut only at the cap, and wholly where demand is unmet.
    double cut = state.markupCut[market];
    return Math.max(
        violation, Math.max(projected(cut, 1 - cut, belowCap), Math.min(1 - cut, -excess)));
  }

  private double quantity(CostCurves curves, int i, double quantity, double cost, double revenue) {
    double violation = quantity(quantity, curves.capacity[i], cost, revenue);
    if (curves.powerCoefficient[i] == 0
        || curves.powerExponent[i] > 2
        || !(perFlow * quantity < TRICKLE)) {
      return violation;
    }
    // Such a marginal cost rises vertically from 0, so what counts is how far off the quantity is.
    double balancing = curves.quantityAt(i, curves.marginal(i, quantity) + revenue - cost, 0);
    return Math.min(
        violation, perFlow * Math.abs(Math.min(balancing, curves.capacity[i]) - quantity));
  }

  private double quantity(double quantity, double capacity, double cost, double revenue) {
    double loss = cost - revenue;
    double condition = Math.abs(loss) <= ROUNDING * Math.abs(revenue) ? 0 * loss : loss;
    return projected(perFlow * quantity, perFlow * (capacity - quantity), perPrice * condition);
  }

  /** Takes the distances to the bounds, which stay exact where {@code x − condition} would not. */
  private static double projected(double aboveLower, double belowUpper, double condition) {
    return Math.abs(Math.max(-belowUpper, Math.min(aboveLower, condition)));
  }
}
