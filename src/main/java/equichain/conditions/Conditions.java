package equichain.conditions;

import equichain.conditions.FirmGoods.Good;
import equichain.conditions.FirmGoods.Use;
import equichain.economy.CostCurves;
import equichain.economy.Indices;
import equichain.economy.Network;
import equichain.economy.Part;
import equichain.economy.Scales;
import equichain.economy.Sellers;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The equilibrium conditions, as the judge of any state, whoever made it. The residual is the
 * largest {@code |x − clamp(x − condition)|}, with each flow and price in units of its own scale. A
 * state that is not finite has an infinite residual. Not for use by two threads at once.
 */
@Internal
public final class Conditions {
  /** Prices far above the price scale cannot balance more finely than their last bits. */
  private static final double ROUNDING = 4e-16;

  /** In flow scales. */
  private static final double TRICKLE = 1e-5;

  /** So many units of a resource go with a unit of an activity. */
  private record User(int activity, double units) {}

  private final Terms terms;
  private final Network network;
  private final Structure structure;
  private final Scales scales;
  private final FirmGoods[] goods;

  /** By link: where a state keeps the seller's and the buyer's value of what it carries. */
  private final int[] sellerValue;

  private final int[] buyerValue;

  /** By link; empty in a model with no resources. */
  private final List<List<Use>> linkUses = new ArrayList<>();

  /** By resource. */
  private final List<List<User>> users = new ArrayList<>();

  /** By part: the object that was furthest from its conditions when last looked for. */
  private final int[] lastViolated;

  private int @Nullable [][] objectsOfPart;

  public Conditions(Terms terms, Scales scales) {
    this.terms = terms;
    this.scales = scales;
    network = terms.network;
    structure = network.structure;
    goods = new FirmGoods[network.firmCount];
    sellerValue = new int[network.linkCount];
    buyerValue = new int[network.linkCount];
    Arrays.setAll(buyerValue, network::marketOf);
    for (int firm = 0; firm < goods.length; firm++) {
      goods[firm] = new FirmGoods(network, firm);
      note(goods[firm].output, sellerValue);
      goods[firm].byproducts.forEach(good -> note(good, sellerValue));
      goods[firm].inputs.forEach(good -> note(good, buyerValue));
    }
    if (network.resourceCount > 0) {
      listUsers();
    }
    lastViolated = new int[structure.parts.size()];
    Arrays.fill(lastViolated, Structure.NONE);
  }

  private static void note(Good good, int[] balanceByLink) {
    for (int link : good.links) {
      balanceByLink[link] = good.balance;
    }
  }

  private void listUsers() {
    network.model.resources().forEach(resource -> users.add(new ArrayList<>()));
    network.model.links().forEach(link -> linkUses.add(FirmGoods.uses(network, link.uses())));
    for (int activity = 0; activity < structure.activity(network.firmCount); activity++) {
      int firm = activity - network.linkCount;
      for (Use use : firm < 0 ? linkUses.get(activity) : goods[firm].uses) {
        users
            .get(use.balance() - network.numbering.resource(0))
            .add(new User(activity, use.units()));
      }
    }
  }

  public double residual(State state) {
    return violation(worstOf(IntStream.range(0, network.objectCount()).toArray(), state), state);
  }

  public double residual(State state, Part part) {
    return violation(worstOf(objectsOf(part), state), state);
  }

  /** Whether the residual within a part is within a tolerance; nearly free while it is not. */
  public boolean hold(State state, Part part, double tolerance) {
    int suspect = lastViolated[part.number];
    if (suspect != Structure.NONE && violation(suspect, state) > tolerance) {
      return false;
    }
    lastViolated[part.number] = worstOf(objectsOf(part), state);
    return violation(lastViolated[part.number], state) <= tolerance;
  }

  /** The worst condition, in words. */
  public String worst(State state) {
    int object = worstOf(IntStream.range(0, network.objectCount()).toArray(), state);
    String id = network.id(object);
    if (object < network.firmCount) {
      return (imbalance(object, state) >= violation(object, state)
              ? "the balance of goods at firm "
              : "the throughput of firm ")
          + id;
    }
    if (object < network.agentCount()) {
      return "the price of market " + id;
    }
    return (network.isResource(object) ? "the price of resource " : "the flow on link ") + id;
  }

  private int[] objectsOf(Part part) {
    if (objectsOfPart == null) {
      int[] partOf = new int[network.objectCount()];
      Arrays.setAll(partOf, object -> structure.partOf[network.balance(object)]);
      objectsOfPart = Indices.byKey(partOf, structure.parts.size());
    }
    return objectsOfPart[part.number];
  }

  private int worstOf(int[] objects, State state) {
    int worst = 0;
    double largest = -1;
    for (int object : objects) {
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
    if (object < network.firmCount) {
      violation = firm(object, state);
    } else if (object < network.agentCount()) {
      violation = market(object - network.firmCount, state);
    } else if (network.isResource(object)) {
      violation = resource(object - network.resourceObject(0), state);
    } else {
      violation = link(object - network.agentCount(), state);
    }
    return Double.isNaN(violation) ? Double.POSITIVE_INFINITY : violation;
  }

  private double link(int link, State state) {
    double flow = state.flow[link];
    double cost = state.price[sellerValue[link]] + terms.costs.marginal(link, flow);
    double gross = 0;
    if (!linkUses.isEmpty()) {
      cost += FirmGoods.rent(linkUses.get(link), state);
      gross = linkUses.get(link).size() * FirmGoods.rent(linkUses.get(link), state);
    }
    if (structure.sellers.isCournot(link)) {
      cost +=
          markup(structure.sellers.groupOf[link], state) + terms.economy.buyerSlope[link] * flow;
    }
    double price = state.price[buyerValue[link]] - terms.economy.buyerCost(link, flow);
    return activity(link, flow, cost, price, gross);
  }

  private double markup(int group, State state) {
    int market = structure.sellers.market[group];
    double counted = state.sum(structure.sellers.links[group]) + state.spillover[group];
    return (1 - state.markupCut[market])
        * counted
        * terms.demand.markupPerUnit(market, state.price[market]);
  }

  /** How far a market's spillovers are from what the markups in other markets make them. */
  private double spillovers(int market, State state) {
    double largest = 0;
    for (int group : structure.sellers.groupsAt[market]) {
      double error = state.spillover[group];
      List<Sellers.Source> sources = structure.sellers.sources.get(group);
      for (int i = 0; i < sources.size(); i++) {
        int source = sources.get(i).group();
        int other = structure.sellers.market[source];
        double weight =
            state.price[other] > 0 ? terms.demand.crossWeights[other][sources.get(i).term()] : 0;
        error -= weight * markup(source, state);
      }
      largest = Math.max(largest, Math.abs(error));
    }
    return largest / scales.flowAt(market);
  }

  private double firm(int firm, State state) {
    FirmGoods own = goods[firm];
    int work = structure.activity(firm);
    double throughput = state.flow[work];
    double value = state.price[own.output.balance];
    double cost =
        FirmGoods.worth(own.inputs, state)
            + terms.costs.marginal(work, throughput)
            + terms.economy.rivalCost(firm, state)
            + FirmGoods.rent(own.uses, state);
    double revenue = value + FirmGoods.worth(own.byproducts, state);
    double gross = own.resells() ? 0 : own.gross(state);
    double violation =
        Math.max(imbalance(firm, state), activity(work, throughput, cost, revenue, gross));
    int draw = structure.stockDraw[firm];
    return draw == Structure.NONE
        ? violation
        : Math.max(violation, activity(draw, state.flow[draw], terms.stockValue(firm), value, 0));
  }

  private double imbalance(int firm, State state) {
    FirmGoods own = goods[firm];
    double throughput = state.throughput(firm);
    double unsold = throughput + state.fromStock(firm) - state.sum(own.output.links);
    double largest = Math.abs(unsold) / scales.flowAt(own.output.balance);
    for (int i = 0; i < own.inputs.size(); i++) {
      Good input = own.inputs.get(i);
      double unused = state.sum(input.links) - input.units * throughput;
      largest = Math.max(largest, Math.abs(unused) / scales.flowAt(input.balance));
    }
    for (int i = 0; i < own.byproducts.size(); i++) {
      Good byproduct = own.byproducts.get(i);
      double discarded = byproduct.units * throughput - state.sum(byproduct.links);
      largest = Math.max(largest, freeIfSpare(byproduct.balance, discarded, state));
    }
    return largest;
  }

  private double resource(int resource, State state) {
    double spare =
        terms.factors.capacityOf(
            network.resourceObject(resource), network.resource(resource).capacity());
    for (User user : users.get(resource)) {
      spare -= user.units() * state.flow[user.activity()];
    }
    return freeIfSpare(network.numbering.resource(resource), spare, state);
  }

  /** No more may be used than there is, and what is not all used is worth nothing. */
  private double freeIfSpare(int balance, double spare, State state) {
    return Math.abs(
        Math.min(state.price[balance] / scales.priceAt(balance), spare / scales.flowAt(balance)));
  }

  private double market(int market, State state) {
    double perPrice = 1 / scales.priceAt(market);
    double price = perPrice * state.price[market];
    double belowCap = perPrice * (terms.demand.maxPrice[market] - state.price[market]);
    double excess =
        (state.sum(network.into(market)) - terms.demand.at(market, state.price))
            / scales.flowAt(market);
    double violation = projected(price, belowCap, excess);
    if (!structure.sellers.haveMarkupsAt(market)) {
      return violation;
    }
    // Markups are cut only at the cap, and wholly where demand is unmet.
    double cut = state.markupCut[market];
    return Math.max(
        Math.max(violation, spillovers(market, state)),
        Math.max(projected(cut, 1 - cut, belowCap), Math.min(1 - cut, -excess)));
  }

  /** The gross is the size of any further sums in the cost, which bring rounding of their own. */
  private double activity(
      int activity, double quantity, double cost, double revenue, double gross) {
    CostCurves curves = terms.costs;
    double perFlow = 1 / scales.flowOf(activity);
    double capacity = curves.capacity[activity];
    double loss = cost - revenue;
    double condition = Math.abs(loss) <= ROUNDING * (Math.abs(revenue) + gross) ? 0 * loss : loss;
    double violation =
        projected(
            perFlow * quantity,
            perFlow * (capacity - quantity),
            condition / scales.priceOf(activity));
    if (curves.powerCoefficient[activity] == 0
        || curves.powerExponent[activity] > 2
        || !(perFlow * quantity < TRICKLE)) {
      return violation;
    }
    // Such a marginal cost rises vertically from 0, so what counts is how far off the quantity is.
    double balancing = curves.quantityAt(activity, curves.marginal(activity, quantity) - loss, 0);
    return Math.min(violation, perFlow * Math.abs(Math.min(balancing, capacity) - quantity));
  }

  /** Takes the distances to the bounds, which stay exact where {@code x − condition} would not. */
  private static double projected(double aboveLower, double belowUpper, double condition) {
    return Math.abs(Math.max(-belowUpper, Math.min(aboveLower, condition)));
  }
}
