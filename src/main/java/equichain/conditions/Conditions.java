package equichain.conditions;

import equichain.economy.CostCurves;
import equichain.economy.DemandCurves;
import equichain.economy.Economy;
import equichain.economy.Part;
import equichain.economy.Problem;
import equichain.economy.Sellers;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The equilibrium conditions, as the judge of any state, whoever made it. The residual is the
 * largest {@code |x − clamp(x − condition)|}, with each flow and price in units of its own scale.
 * It is infinite for a state that is not finite, and for any state if an {@link Audit} finds that
 * the economy is not what the model says. Not for use by two threads at once.
 */
@Internal
public final class Conditions {
  /** Prices far above the price scale cannot balance more finely than their last bits. */
  private static final double ROUNDING = Tolerance.LAST_BITS;

  /** In flow scales. */
  private static final double TRICKLE = Tolerance.SAME_STATE;

  private final Problem problem;
  private final Economy economy;
  private final Structure structure;
  private final Scales scales;
  private final @Nullable String miscompiled;

  /** By part: the item that was furthest from its condition when last looked for. */
  private final int[] lastViolated;

  public Conditions(Problem problem, Scales scales) {
    this.problem = problem;
    this.scales = scales;
    economy = problem.economy;
    structure = economy.structure;
    miscompiled = Audit.faultIn(problem);
    lastViolated = structure.parts.stream().mapToInt(part -> item(part.balances[0])).toArray();
  }

  /** Items are the activities, and then the balances. */
  private int item(int balance) {
    return structure.activityCount + balance;
  }

  public double residual(State state) {
    return violation(worstItem(state), state);
  }

  public double residual(State state, Part part) {
    return violation(worstItem(state, part), state);
  }

  /** Whether the residual within a part is within a tolerance; nearly free while it is not. */
  public boolean hold(State state, Part part, double tolerance) {
    if (violation(lastViolated[part.number], state) > tolerance) {
      return false;
    }
    lastViolated[part.number] = worstItem(state, part);
    return violation(lastViolated[part.number], state) <= tolerance;
  }

  /** The worst condition, in words. */
  public String worst(State state) {
    if (miscompiled != null) {
      return miscompiled + ", which is not compiled as the model has it";
    }
    int item = worstItem(state);
    return item < structure.activityCount
        ? problem.describeActivity(item)
        : problem.describeBalance(item - structure.activityCount);
  }

  private int worstItem(State state) {
    return structure.parts.stream()
        .map(part -> worstItem(state, part))
        .max(Comparator.comparingDouble(item -> violation(item, state)))
        .orElseThrow();
  }

  private int worstItem(State state, Part part) {
    int worst = 0;
    double largest = -1;
    int balances = part.balances.length;
    for (int i = 0; i < balances + part.activities.length; i++) {
      int item = i < balances ? item(part.balances[i]) : part.activities[i - balances];
      double violation = violation(item, state);
      if (violation > largest) {
        largest = violation;
        worst = item;
      }
    }
    return worst;
  }

  private double violation(int item, State state) {
    double violation =
        item < structure.activityCount
            ? activity(item, state)
            : balance(item - structure.activityCount, state);
    return Double.isNaN(violation) || miscompiled != null ? Double.POSITIVE_INFINITY : violation;
  }

  private double activity(int activity, State state) {
    double flow = state.flow[activity];
    int from = structure.from[activity];
    double cost =
        (from == Structure.NONE ? 0 : state.price[from] + economy.dutyOn(activity, state.price))
            + economy.costs.marginal(activity, flow);
    double revenue = structure.arrives(activity) * state.price[structure.to[activity]];
    if (activity < structure.linkCount) {
      revenue -= economy.buyerCost(activity, flow);
      if (structure.sellers.isCournot(activity)) {
        cost +=
            markup(structure.sellers.groupOf[activity], state)
                + economy.buyerSlope[activity] * flow;
      }
    } else if (structure.isWork(activity)) {
      cost += economy.rivalCost(activity - structure.linkCount, state);
    }
    double rounded = Math.abs(revenue);
    int first = structure.firstEntry[activity];
    int entries = structure.firstEntry[activity + 1] - first;
    for (int entry = first; entry < first + entries; entry++) {
      double worth = structure.entryUnits[entry] * state.price[structure.entryBalance[entry]];
      cost -= worth;
      // Errors in a sum grow about as the root of its length.
      rounded += Math.abs(worth) * Math.sqrt(entries);
    }
    double loss = cost - revenue;
    return quantity(activity, flow, Math.abs(loss) <= ROUNDING * rounded ? 0 * loss : loss);
  }

  private double quantity(int activity, double quantity, double loss) {
    CostCurves curves = economy.costs;
    double perFlow = 1 / scales.flowOf(activity);
    double capacity = curves.capacity[activity];
    double violation =
        projected(
            perFlow * quantity, perFlow * (capacity - quantity), loss / scales.priceOf(activity));
    if (curves.powerCoefficient[activity] == 0
        || curves.powerExponent[activity] > 2
        || !(perFlow * quantity < TRICKLE)) {
      return violation;
    }
    // Such a marginal cost rises vertically from 0, so what counts is how far off the quantity is.
    double balancing = curves.quantityAt(activity, curves.marginal(activity, quantity) - loss, 0);
    return Math.min(violation, perFlow * Math.abs(Math.min(balancing, capacity) - quantity));
  }

  private double markup(int group, State state) {
    int market = structure.sellers.market[group];
    double counted = state.sum(structure.sellers.links[group]) + state.spillover[group];
    return (1 - state.markupCut[market])
        * counted
        * economy.demand.markupPerUnit(market, state.price[market]);
  }

  private double balance(int balance, State state) {
    double spare = economy.supply[balance] + state.netSupply(balance);
    double price = state.price[balance] / scales.priceAt(balance);
    return switch (structure.kind[balance]) {
      case MARKET -> market(balance, spare, state);
      case GOOD -> Math.abs(spare) / scales.flowAt(balance) + 0 * price;
      case BYPRODUCT, RESOURCE -> Math.abs(Math.min(price, spare / scales.flowAt(balance)));
      case SINK -> Math.abs(price);
    };
  }

  private double market(int market, double delivered, State state) {
    DemandCurves demand = economy.demand;
    double perPrice = 1 / scales.priceAt(market);
    double price = perPrice * state.price[market];
    double belowCap = perPrice * (demand.maxPrice[market] - state.price[market]);
    double excess =
        demand.excess(
                market, delivered, state.price[market], demand.crossShift(market, state.price))
            / scales.flowAt(market);
    double violation = projected(price, belowCap, excess);
    if (!demand.bids.get(market).isEmpty()) {
      return distanceFromBids(market, delivered, state.price[market], violation);
    }
    if (!structure.sellers.haveMarkupsAt(market)) {
      return violation;
    }
    // Markups are cut only at the cap, and wholly where demand is unmet.
    double cut = state.markupCut[market];
    return Math.max(
        Math.max(violation, spillovers(market, state)),
        Math.max(projected(cut, 1 - cut, belowCap), Math.min(1 - cut, -excess)));
  }

  /** Beside a step, a tiny error in price is a large one in quantity, so both may be off alike. */
  private double distanceFromBids(int market, double delivered, double price, double most) {
    double near = 0;
    double far = most;
    while (far - near > far / 1000) {
      double distance = near == 0 ? far / 1000 : Math.sqrt(near * far);
      double priceError = distance * scales.priceAt(market);
      double flowError = distance * scales.flowAt(market);
      boolean within =
          delivered + flowError >= economy.demand.at(market, price + priceError, 0)
              && delivered - flowError <= economy.demand.most(market, price - priceError, 0);
      if (within && distance < ROUNDING) {
        return distance;
      }
      near = within ? near : distance;
      far = within ? distance : far;
    }
    return far;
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
            state.price[other] > 0 ? economy.demand.crossWeights[other][sources.get(i).term()] : 0;
        error -= weight * markup(source, state);
      }
      largest = Math.max(largest, Math.abs(error));
    }
    return largest / scales.flowAt(market);
  }

  /** Takes the distances to the bounds, which stay exact where {@code x − condition} would not. */
  private static double projected(double aboveLower, double belowUpper, double condition) {
    return Math.abs(Math.max(-belowUpper, Math.min(aboveLower, condition)));
  }
}
