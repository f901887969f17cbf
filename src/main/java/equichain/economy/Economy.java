package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A {@link Structure} with its numbers, as the agents weigh them. This is all that agents and
 * solvers see of a model. Immutable.
 */
@Internal
public final class Economy {
  public final Structure structure;

  /** By activity, with its capacity. */
  public final CostCurves costs;

  public final DemandCurves demand;

  /** By balance: what is there with no activity, such as a resource's capacity. */
  public final double[] supply;

  /** By work, in the order of {@link Structure#rivals}. */
  public final double[][] rivalWeights;

  /** By link. */
  public final double[] buyerBase;

  public final double[] buyerSlope;

  /** By link: the share of its seller's value that a unit pays as duty; 0 under a contract. */
  public final double[] spotDuty;

  public Economy(
      Structure structure,
      CostCurves costs,
      DemandCurves demand,
      double[] supply,
      double[][] rivalWeights,
      double[] buyerBase,
      double[] buyerSlope,
      double[] spotDuty) {
    this.spotDuty = spotDuty;
    this.structure = structure;
    this.costs = costs;
    this.demand = demand;
    this.supply = supply;
    this.rivalWeights = rivalWeights;
    this.buyerBase = buyerBase;
    this.buyerSlope = buyerSlope;
  }

  Economy with(CostCurves otherCosts) {
    return new Economy(
        structure, otherCosts, demand, supply, rivalWeights, buyerBase, buyerSlope, spotDuty);
  }

  Economy withSupply(double[] other) {
    return new Economy(
        structure, costs, demand, other, rivalWeights, buyerBase, buyerSlope, spotDuty);
  }

  /** How many times over an activity counts a positive value of what it takes from its seller. */
  public double valueMultiple(int activity) {
    return activity < spotDuty.length ? 1 + spotDuty[activity] : 1;
  }

  /** Goods that are worth less than nothing pay none, or it would pay to send them round. */
  public double dutyOn(int activity, double[] price) {
    return activity < spotDuty.length && spotDuty[activity] != 0
        ? spotDuty[activity] * Math.max(0, price[structure.from[activity]])
        : 0;
  }

  /** What a unit of an activity gives, less what it takes and its duty on that, at some prices. */
  public double earnings(int activity, double[] price) {
    return structure.earnings(activity, price) - dutyOn(activity, price);
  }

  /** How fast {@link #earnings} rise with a balance's price, while that is positive. */
  public double earningsRate(int activity, int balance) {
    return structure.units(activity, balance)
        - (structure.from[activity] == balance ? valueMultiple(activity) - 1 : 0);
  }

  Economy with(DemandCurves otherDemand) {
    return new Economy(
        structure, costs, otherDemand, supply, rivalWeights, buyerBase, buyerSlope, spotDuty);
  }

  /** What rivals' throughputs add to a work's unit cost. */
  public double rivalCost(int work, State state) {
    double cost = 0;
    int[] rivals = structure.rivals[work];
    for (int i = 0; i < rivals.length; i++) {
      cost += rivalWeights[work][i] * state.throughput(rivals[i]);
    }
    return cost;
  }

  /** What consumers pay a unit on a link, beside the market's price. */
  public double buyerCost(int link, double flow) {
    return buyerBase[link] + buyerSlope[link] * flow;
  }

  /** How the buyer cost that a link's seller counts rises: a Cournot seller counts all units'. */
  public double countedBuyerSlope(int link) {
    return structure.sellers.isCournot(link) ? 2 * buyerSlope[link] : buyerSlope[link];
  }

  /** A group's markup at some prices, if its links carry so much. */
  public double markup(int group, State seen, State flows) {
    int market = structure.sellers.market[group];
    return (1 - seen.markupCut[market])
        * (flows.sum(structure.sellers.links[group]) + seen.spillover[group])
        * demand.markupPerUnit(market, seen.price[market]);
  }

  /**
   * The spillover that a group's sources call for. One whose price is stuck at 0 passes nothing on.
   */
  public double spillover(int group, State seen, State flows) {
    double spillover = 0;
    List<Sellers.Source> sources = structure.sellers.sources.get(group);
    for (int i = 0; i < sources.size(); i++) {
      Sellers.Source source = sources.get(i);
      int market = structure.sellers.market[source.group()];
      if (seen.price[market] > 0) {
        spillover +=
            demand.crossWeights[market][source.term()] * markup(source.group(), seen, flows);
      }
    }
    return spillover;
  }

  /** What a link's buyer bids for a unit sent: its value of what arrives, less any buyer cost. */
  public double linkPrice(int link, State state) {
    return structure.arrives(link) * state.price[structure.to[link]]
        - buyerCost(link, state.flow[link]);
  }

  /** What a link's seller counts less than its market's price; 0 for any other activity. */
  public double discount(int activity, State state) {
    if (activity >= structure.linkCount) {
      return 0;
    }
    int group = structure.sellers.groupOf[activity];
    return buyerBase[activity]
        + countedBuyerSlope(activity) * state.flow[activity]
        + (group == Structure.NONE ? 0 : markup(group, state, state));
  }

  /** What one more unit of an activity earns at a state's prices, as its firm counts. */
  public double margin(int activity, State state) {
    return earnings(activity, state.price)
        - discount(activity, state)
        - costs.marginal(activity, state.flow[activity])
        - (structure.isWork(activity) ? rivalCost(activity - structure.linkCount, state) : 0);
  }

  /** What an activity's first unit costs, with the buyer's part and without rivals'. */
  public double firstUnitCost(int activity) {
    return costs.linear[activity] + (activity < structure.linkCount ? buyerBase[activity] : 0);
  }

  /** What one more unit of an activity costs, with the buyer's part and without rivals'. */
  public double unitCost(int activity, double quantity) {
    return costs.marginal(activity, quantity)
        + (activity < structure.linkCount
            ? buyerBase[activity] + countedBuyerSlope(activity) * quantity
            : 0);
  }

  /** Whether a part's costs are all linear, and its demand all fixed. */
  public boolean isLinearIn(Part part) {
    return hasFlatCostsIn(part)
        && Arrays.stream(part.markets)
            .noneMatch(k -> demand.respondsToPrice(k) || demand.hasBids(k));
  }

  boolean hasFlatCostsIn(Part part) {
    return Arrays.stream(part.activities)
            .allMatch(
                a ->
                    costs.quadratic[a] == 0
                        && costs.powerCoefficient[a] == 0
                        && (a >= buyerSlope.length || buyerSlope[a] == 0))
        && Arrays.stream(part.works).allMatch(work -> rivalWeights[work].length == 0);
  }

  /** A list of arrays of numbers, and the positions in them that belong to a part. */
  private record Numbers(Function<Economy, List<double[]>> arrays, Function<Part, int[]> places) {}

  /** Every number that decides an equilibrium, beside bids and the weights of rival terms. */
  private static final List<Numbers> NUMBERS =
      List.of(
          new Numbers(economy -> economy.costs.numbers(), part -> part.activities),
          new Numbers(
              economy -> List.of(economy.buyerBase, economy.buyerSlope, economy.spotDuty),
              part -> Arrays.copyOf(part.activities, part.linkCount)),
          new Numbers(economy -> List.of(economy.supply), part -> part.balances),
          new Numbers(economy -> economy.demand.numbers(), part -> part.markets));

  /** Every array of numbers that decides an equilibrium, in a fixed order. */
  public Stream<double[]> numbers() {
    return Stream.of(
            NUMBERS.stream().flatMap(numbers -> numbers.arrays().apply(this).stream()),
            Arrays.stream(rivalWeights),
            Arrays.stream(demand.crossWeights))
        .flatMap(arrays -> arrays);
  }

  /** Whether another economy of the same structure has the same numbers within a part. */
  public boolean sameIn(Part part, Economy other) {
    return NUMBERS.stream()
            .allMatch(
                one ->
                    sameAt(
                        one.places().apply(part),
                        one.arrays().apply(this),
                        one.arrays().apply(other)))
        && Arrays.stream(part.works)
            .allMatch(w -> Arrays.equals(rivalWeights[w], other.rivalWeights[w]))
        && Arrays.stream(part.markets)
            .allMatch(
                k ->
                    demand.bids.get(k).equals(other.demand.bids.get(k))
                        && Arrays.equals(demand.crossWeights[k], other.demand.crossWeights[k]));
  }

  static boolean sameAt(int[] places, List<double[]> some, List<double[]> others) {
    for (int i = 0; i < some.size(); i++) {
      double[] one = some.get(i);
      double[] other = others.get(i);
      for (int place : places) {
        if (one[place] != other[place]) {
          return false;
        }
      }
    }
    return true;
  }
}
