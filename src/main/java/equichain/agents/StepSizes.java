package equichain.agents;

import equichain.agents.Unknown.Kind;
import equichain.economy.Economy;
import equichain.economy.Structure;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The lengths of {@link DampedGradientPlay}'s steps. Each unknown has a <em>step size</em>, its
 * typical move. Its inertia is how much its condition changes when all that it meets move by their
 * step sizes, over its own step size. That is stable whatever the step sizes are, so they can
 * follow recent play.
 */
final class StepSizes {
  /** A step size stays within this factor of its unknown's size. */
  private static final double STEP_RANGE = 100;

  /** The share of the way to its latest movement that a step size goes, in logarithms. */
  private static final double LEARNING = 0.15;

  private static final double LEVEL_RANGE = 1e4;
  private static final double LEVEL_STEP = 4;

  /** In scales. A cheap part that is short becomes as dear as what it goes into. */
  private static final double HIGHEST_PRICE = 1e4;

  /** In scales. A power cost can be infinitely steep at 0. */
  private static final double LEAST_FLOW = 1e-6;

  private final Board board;
  private final Structure structure;
  private final List<Unknown> unknowns;
  private final Map<Integer, Unknown> ofActivity = new LinkedHashMap<>();
  private final Map<Integer, Unknown> ofBalance = new LinkedHashMap<>();

  /**
   * By place: the step size as a multiple of the size, and the value when that was last revised.
   */
  private final double[] factor;

  private final double[] lastValue;
  private final double[] inertia;

  /** A high level makes prices move fast and quantities slowly. */
  private double level = 1;

  StepSizes(Board board, List<Unknown> unknowns) {
    this.board = board;
    this.unknowns = unknowns;
    structure = board.structure;
    unknowns.forEach(one -> (one.isQuantity ? ofActivity : ofBalance).put(one.index, one));
    factor = new double[unknowns.size()];
    Arrays.fill(factor, 1);
    lastValue = new double[factor.length];
    inertia = new double[factor.length];
    post();
  }

  double inertia(int place) {
    return inertia[place];
  }

  /** The step for each unit of its condition. */
  double length(Unknown unknown) {
    return 1 / (inertia[unknown.place] + ownSlope(unknown));
  }

  /** Learns from how far each unknown has moved since the last time. */
  void revise() {
    double ofPrices = follow(ofBalance.values());
    double ofQuantities = follow(ofActivity.values());
    if (ofPrices + ofQuantities > 0) {
      // Half way, in logarithms, to the level at which both have moved equally far.
      level =
          within(LEVEL_RANGE, level * within(LEVEL_STEP, Math.pow(ofPrices / ofQuantities, 0.25)));
    }
    post();
  }

  /** Revises some step sizes, and returns their squared movement, weighed by inertia. */
  private double follow(Collection<Unknown> some) {
    double weighed = 0;
    double squares = 0;
    for (Unknown unknown : some) {
      weighed += inertia[unknown.place] * Math.pow(moved(unknown), 2);
      squares += Math.pow(moved(unknown) / size(unknown), 2);
    }
    double usual = Math.sqrt(squares / some.size());
    for (Unknown unknown : squares > 0 ? some : List.<Unknown>of()) {
      double latest = within(STEP_RANGE, moved(unknown) / size(unknown) / usual);
      factor[unknown.place] *= Math.pow(latest / factor[unknown.place], LEARNING);
    }
    return weighed;
  }

  private double moved(Unknown unknown) {
    return Math.abs(unknown.value() - lastValue[unknown.place]);
  }

  private static double within(double range, double ratio) {
    return Math.max(1 / range, Math.min(range, ratio));
  }

  private static double size(Unknown unknown) {
    double scale = unknown.scale();
    return unknown.isQuantity
        ? scale
        : Math.max(scale, Math.min(HIGHEST_PRICE * scale, Math.abs(unknown.value())));
  }

  private double stepSize(Unknown unknown) {
    return factor[unknown.place] * size(unknown);
  }

  private void post() {
    Arrays.fill(inertia, 0);
    for (Unknown quantity : ofActivity.values()) {
      structure.visit(
          quantity.index,
          (balance, units) -> {
            Unknown price = Objects.requireNonNull(ofBalance.get(balance));
            inertia[quantity.place] +=
                level * Math.abs(units) * stepSize(price) / stepSize(quantity);
            inertia[price.place] += Math.abs(units) * stepSize(quantity) / stepSize(price) / level;
          });
    }
    for (Unknown unknown : unknowns) {
      lastValue[unknown.place] = unknown.value();
      if (inertia[unknown.place] == 0) {
        inertia[unknown.place] = unknown.conditionScale() / unknown.scale();
      }
    }
  }

  /** How fast its condition grows with it, and with the rivals or markets that its terms name. */
  private double ownSlope(Unknown unknown) {
    Economy economy = board.news.economy();
    int i = unknown.index;
    if (unknown.kind() == Kind.PRICE) {
      double price = board.state.price[i];
      return economy.demand.response(i, price)
          + economy.demand.bidResponse(i, price)
          + sumOfSizes(economy.demand.crossWeights[i]);
    }
    if (!unknown.isQuantity) {
      return 0;
    }
    double slope =
        economy.costs.curvature(i, Math.max(unknown.value(), LEAST_FLOW * unknown.scale()));
    if (structure.isWork(i)) {
      return slope + sumOfSizes(economy.rivalWeights[i - structure.linkCount]);
    }
    if (structure.isMix(i)) {
      return 0;
    }
    int group = structure.sellers.groupOf[i];
    int market = structure.to[i];
    double markup =
        group == Structure.NONE
            ? 0
            : structure.sellers.links[group].length
                * economy.demand.markupPerUnit(market, board.state.price[market]);
    return slope + economy.countedBuyerSlope(i) + markup;
  }

  private static double sumOfSizes(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      sum += Math.abs(weight);
    }
    return sum;
  }
}
