package equichain.agents;

import equichain.economy.CostCurves;
import equichain.economy.Economy;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One firm's best reply to posted prices. For a given throughput, its product and each by-product
 * has the value at which all of it is sold. The reply is the throughput whose last unit costs what
 * these are worth. A Cournot firm counts its markup at the posted price, and takes its owner's
 * other links into that market as it last saw them.
 */
final class PostedReply {
  /**
   * In scales. Where a linear cost leaves a quantity or a value open, so slight a pull to the last
   * one decides it. It vanishes at rest.
   */
  private static final double TRACE = 1e-7;

  private final Board board;
  private final Structure structure;
  private final int firm;
  private final int work;
  private final List<Output> outputs = new ArrayList<>();
  private double unitCost;

  private final RisingFunction lossOnAUnit =
      new RisingFunction() {
        @Override
        double at(double made) {
          CostCurves costs = board.news.economy().costs;
          double loss = costs.marginal(work, made) + unitCost;
          slope = costs.curvature(work, made);
          for (Output output : outputs) {
            output.sell(made);
            loss -= output.units * output.value;
            slope += output.isDiscarded ? 0 : output.units * output.units / output.slope;
          }
          return loss;
        }
      };

  PostedReply(Board board, int firm) {
    this.board = board;
    this.firm = firm;
    structure = board.structure;
    work = structure.activity(firm);
    structure.visit(
        work,
        (balance, units) -> {
          if (units > 0) {
            outputs.add(new Output(balance, units));
          }
        });
  }

  static boolean isLinear(CostCurves costs, int activity) {
    return costs.quadratic[activity] == 0 && costs.powerCoefficient[activity] == 0;
  }

  void post() {
    Economy economy = board.news.economy();
    unitCost = economy.rivalCost(firm, board.seen);
    structure.visit(
        work, (balance, units) -> unitCost -= Math.min(0, units) * board.seen.price[balance]);
    outputs.forEach(Output::readPrices);
    double capacity = economy.costs.capacity[work];
    double priceScale = board.scales.priceOf(work);
    double found =
        lossOnAUnit.root(
            board.state.flow[work],
            0,
            capacity,
            Agent.ACCURACY * priceScale,
            board.scales.flowOf(work) / priceScale);
    // Where a function is steep, its root is too coarse: the last step is taken along the slopes.
    double more =
        Math.max(-found, Math.min(capacity - found, -lossOnAUnit.at(found) / lossOnAUnit.slope));
    board.state.flow[work] = found + more;
    outputs.forEach(output -> output.post(more));
  }

  /** One good that the firm makes. As a function of its value: what is left over. */
  private final class Output extends RisingFunction {
    final int balance;
    final double units;
    double value;
    boolean isDiscarded;

    /** Its links out, and any draw from stock. */
    private final int[] activities;

    private final double[] netPrice;
    private final double[] extraSlope;
    private final double[] quantity;

    /** How fast each quantity changes with the value. */
    private final double[] response;

    private final double stiffness;
    private double lastValue;
    private double amount;
    private double left;

    Output(int balance, double units) {
      this.balance = balance;
      this.units = units;
      int draw = balance == structure.output(firm) ? structure.stockDraw[firm] : Structure.NONE;
      activities =
          IntStream.concat(Arrays.stream(structure.linksOut[balance]), IntStream.of(draw))
              .filter(activity -> activity != Structure.NONE)
              .toArray();
      netPrice = new double[activities.length];
      extraSlope = new double[activities.length];
      quantity = new double[activities.length];
      response = new double[activities.length];
      stiffness = board.scales.priceAt(balance) / board.scales.flowAt(balance);
    }

    void readPrices() {
      Economy economy = board.news.economy();
      lastValue = board.state.price[balance];
      value = lastValue;
      for (int i = 0; i < activities.length; i++) {
        int activity = activities[i];
        netPrice[i] = 0;
        extraSlope[i] = 0;
        if (activity < structure.linkCount) {
          readLink(i, economy);
        }
        if (extraSlope[i] == 0 && isLinear(economy.costs, activity)) {
          extraSlope[i] = TRACE * stiffness;
          netPrice[i] += extraSlope[i] * board.state.flow[activity];
        }
      }
    }

    private void readLink(int i, Economy economy) {
      State seen = board.seen;
      int link = activities[i];
      int buyer = structure.to[link];
      netPrice[i] = structure.arrives(link) * seen.price[buyer] - economy.buyerBase[link];
      for (int e = structure.firstEntry[link]; e < structure.firstEntry[link + 1]; e++) {
        netPrice[i] += structure.entryUnits[e] * seen.price[structure.entryBalance[e]];
      }
      extraSlope[i] = economy.countedBuyerSlope(link);
      int group = structure.sellers.groupOf[link];
      if (group != Structure.NONE) {
        double perUnit =
            (1 - seen.markupCut[buyer]) * economy.demand.markupPerUnit(buyer, seen.price[buyer]);
        netPrice[i] -= economy.markup(group, seen, seen) - perUnit * seen.flow[link];
        extraSlope[i] += perUnit;
      }
    }

    @Override
    double at(double unitValue) {
      CostCurves costs = board.news.economy().costs;
      slope = TRACE / stiffness;
      left = amount + slope * (unitValue - lastValue);
      for (int i = 0; i < activities.length; i++) {
        int activity = activities[i];
        double sign = activity < structure.linkCount ? -1 : 1;
        double pull = unitValue > 0 ? sign * board.news.economy().valueMultiple(activity) : sign;
        double best = costs.quantityAt(activity, netPrice[i] + pull * unitValue, extraSlope[i]);
        quantity[i] = Math.min(best, costs.capacity[activity]);
        boolean free = best > 0 && best < costs.capacity[activity];
        response[i] = free ? pull / (extraSlope[i] + costs.curvature(activity, best)) : 0;
        left += sign * quantity[i];
        slope += Math.abs(response[i]);
      }
      return left;
    }

    void sell(double made) {
      amount = units * made;
      double lowest = balance == structure.output(firm) ? Double.NEGATIVE_INFINITY : 0;
      double tolerance = TRACE * Agent.ACCURACY * (board.scales.flowAt(balance) + amount);
      value = root(value, lowest, Double.POSITIVE_INFINITY, tolerance, stiffness);
      isDiscarded = value == lowest && left > 0;
      // The root can lie within rounding of where a link opens, and the last step needs that link's
      // slope.
      double ownSlope = slope;
      double beside =
          value
              - Math.copySign(
                  Tolerance.ARITHMETIC * (Math.abs(value) + board.scales.priceAt(balance)), left);
      at(beside);
      value = slope > 2 * ownSlope && beside > lowest ? beside : value;
      at(value);
    }

    /** Posts its sales and its value, for a throughput that is a hair more than the last tried. */
    void post(double more) {
      double change = isDiscarded ? 0 : -(left + units * more) / slope;
      board.state.price[balance] = value + change;
      double[] capacity = board.news.economy().costs.capacity;
      for (int i = 0; i < activities.length; i++) {
        board.state.flow[activities[i]] =
            Math.max(0, Math.min(capacity[activities[i]], quantity[i] + response[i] * change));
      }
    }
  }
}
