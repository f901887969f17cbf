package equichain.economy;

import equichain.model.Bid;
import equichain.model.Demand;
import equichain.model.Distributions;
import equichain.model.Internal;
import equichain.model.Market;
import equichain.model.RandomValue;
import equichain.model.Risk;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The demand that every market plans for, in flat arrays. It is {@code level·price^(−elasticity)}
 * where the elasticity is above 0, and {@code level − slope·price + cross terms} elsewhere.
 *
 * <p>A demand that is no such formula is a list of {@link Bid}s instead. At the price of a step it
 * then takes anything between a least and a most.
 */
@Internal
public final class DemandCurves {
  /** As a share of its price: a step is this wide, so that a search can land on it. */
  private static final double STEP_WIDTH = 1e-13;

  /** As a share of maxPrice: a computed price this near a step counts as on it. */
  private static final double NEAR_A_STEP = Tolerance.SAME_STATE;

  /** For a market with bids, the mean of the quantity that will be drawn. */
  public final double[] level;

  public final double[] slope;
  public final double[] elasticity;
  public final double[] maxPrice;

  /** Whether buyers always pay maxPrice. That changes who gets what, and no flow. */
  public final boolean[] listed;

  /** By market, in the order of {@link Structure#crossMarkets}. */
  public final double[][] crossWeights;

  /** By market; empty for a formula. */
  public final List<List<Bid>> bids = new ArrayList<>();

  /** By market: the price at which it takes any amount, or 0. */
  public final double[] minPrice;

  private final int[][] crossMarkets;

  /** The level that one unit of the model's random parameter makes. */
  private final double[] levelPerParameter;

  private final List<RandomValue> parameters = new ArrayList<>();

  /**
   * @param drawn by market, its random parameter; null before the draw
   */
  DemandCurves(Network network, Factors factors, @Nullable IntToDoubleFunction drawn) {
    crossMarkets = network.structure.crossMarkets;
    int count = network.marketCount;
    level = new double[count];
    slope = new double[count];
    elasticity = new double[count];
    maxPrice = new double[count];
    listed = new boolean[count];
    minPrice = new double[count];
    crossWeights = new double[count][];
    levelPerParameter = new double[count];
    for (int k = 0; k < count; k++) {
      Market market = network.market(k);
      Demand demand = market.demand().inPeriod(factors.season);
      double factor = factors.demand[network.firmCount + k];
      levelPerParameter[k] = factor;
      if (demand instanceof Demand.Linear linear) {
        slope[k] = factor * linear.slope();
      } else if (demand instanceof Demand.InverseLinear inverse) {
        slope[k] = factor / inverse.slope();
        levelPerParameter[k] = slope[k];
      }
      List<Bid> own = demand.bids(market.risk());
      if (own.isEmpty() && !demand.isFormula()) {
        throw new IllegalStateException(demand + " is no known formula, and gives no bids");
      }
      // Bids hold the market's attitude already.
      Risk risk = own.isEmpty() ? market.risk() : new Risk.Neutral();
      level[k] =
          levelPerParameter[k]
              * (drawn != null && demand.isDrawnFirst()
                  ? drawn.applyAsDouble(k)
                  : risk.plannedValue(demand.effectiveLevel()));
      if (demand instanceof Demand.Isoelastic isoelastic && level[k] > 0) {
        elasticity[k] = isoelastic.elasticity();
      }
      maxPrice[k] = demand.maxPrice();
      listed[k] = demand instanceof Demand.Fixed fixed && fixed.listed();
      crossWeights[k] = Terms.scaled(network.crossTerms(k), factor);
      minPrice[k] = demand.minPrice();
      bids.add(own.stream().map(bid -> scaled(bid, factor)).toList());
      parameters.add(demand.effectiveLevel());
    }
  }

  /** The markets of several periods, one after another, with a backlog added to the first's. */
  public DemandCurves(List<DemandCurves> periods, int[][] crossMarkets, double[] backlog) {
    this.crossMarkets = crossMarkets;
    level = joined(periods, one -> one.level);
    slope = joined(periods, one -> one.slope);
    elasticity = joined(periods, one -> one.elasticity);
    maxPrice = joined(periods, one -> one.maxPrice);
    minPrice = joined(periods, one -> one.minPrice);
    levelPerParameter = joined(periods, one -> one.levelPerParameter);
    listed = new boolean[level.length];
    crossWeights =
        periods.stream().flatMap(one -> Arrays.stream(one.crossWeights)).toArray(double[][]::new);
    periods.forEach(one -> bids.addAll(one.bids));
    periods.forEach(one -> parameters.addAll(one.parameters));
    for (int market = 0; market < backlog.length; market++) {
      level[market] += backlog[market];
    }
  }

  private static double[] joined(
      List<DemandCurves> periods, Function<DemandCurves, double[]> field) {
    return periods.stream().map(field).flatMapToDouble(Arrays::stream).toArray();
  }

  private static Bid scaled(Bid bid, double factor) {
    if (factor == 1 || Double.isInfinite(bid.quantity())) {
      return bid;
    }
    return factor == 0 ? new Bid.Flat(0, bid.price(0)) : new ScaledBid(bid, factor);
  }

  /** A bid for a multiple of each quantity. */
  private record ScaledBid(Bid bid, double factor) implements Bid {
    @Override
    public double quantity() {
      return factor * bid.quantity();
    }

    @Override
    public double price(double taken) {
      return bid.price(taken / factor);
    }

    @Override
    public double fall(double taken) {
      return bid.fall(taken / factor) / factor;
    }

    @Override
    public double takenAbove(double price) {
      return factor * bid.takenAbove(price);
    }

    @Override
    public double worth(double taken) {
      return factor * bid.worth(taken / factor);
    }
  }

  public boolean respondsToPrice(int market) {
    return slope[market] > 0 || elasticity[market] > 0;
  }

  /** What other markets' prices add to this one's demand. */
  public double crossShift(int market, double[] prices) {
    double shift = 0;
    int[] others = crossMarkets[market];
    for (int i = 0; i < others.length; i++) {
      shift += crossWeights[market][i] * prices[others[i]];
    }
    return shift;
  }

  /** The least demand at a price, with cross terms that add {@code shift}; may be negative. */
  public double at(int market, double price, double shift) {
    return formulaAt(market, price, shift) + bidFor(market, price + STEP_WIDTH * Math.abs(price));
  }

  /** The demand that is not in bids. */
  public double formulaAt(int market, double price, double shift) {
    return bids.get(market).isEmpty() ? withLevel(market, level[market], price, shift) : 0;
  }

  /** The most that a market takes at a price, beyond what it takes only because it is free. */
  public double most(int market, double price, double shift) {
    if (bids.get(market).isEmpty()) {
      return at(market, price, shift);
    }
    double lower = price - STEP_WIDTH * Math.abs(price);
    return minPrice[market] > 0 && lower <= minPrice[market]
        ? Double.POSITIVE_INFINITY
        : bidFor(market, lower);
  }

  public double most(int market, double[] prices) {
    return most(market, prices[market], crossShift(market, prices));
  }

  /** Of the quantities that a market takes at some computed prices, the nearest to a given one. */
  public double nearest(int market, double[] prices, double quantity) {
    if (!hasBids(market)) {
      return at(market, prices);
    }
    double margin = NEAR_A_STEP * maxPrice[market];
    return Math.max(
        at(market, prices[market] + margin, 0),
        Math.min(quantity, most(market, prices[market] - margin, 0)));
  }

  public boolean hasBids(int market) {
    return !bids.get(market).isEmpty();
  }

  /** What a market with bids pays for one more unit. */
  public double bidPrice(int market, double quantity) {
    double left = quantity;
    for (Bid bid : bids.get(market)) {
      if (left < bid.quantity()) {
        return bid.price(left);
      }
      left -= bid.quantity();
    }
    return 0;
  }

  /** The area under a market's bids, up to a quantity. */
  public double bidWorth(int market, double quantity) {
    double worth = 0;
    double left = quantity;
    List<Bid> own = bids.get(market);
    for (int i = 0; i < own.size() && left > 0; i++) {
      worth += own.get(i).worth(Math.min(left, own.get(i).quantity()));
      left -= own.get(i).quantity();
    }
    return worth;
  }

  /** What a market's buyers want at some prices, before any draw. */
  public double wanted(int market, double[] prices) {
    return hasBids(market) ? level[market] : at(market, prices);
  }

  /** How much of some deliveries can serve that want. With bids, the mean over the draws. */
  public double usable(int market, double delivered) {
    double factor = levelPerParameter[market];
    return hasBids(market) && factor > 0
        ? factor * Distributions.meanUpTo(parameters.get(market), delivered / factor)
        : delivered;
  }

  /** By how much some deliveries are more than a market takes at a price; negative if too few. */
  public double excess(int market, double delivered, double price, double shift) {
    double beyondLeast = delivered - at(market, price, shift);
    return beyondLeast <= 0 || bids.get(market).isEmpty()
        ? beyondLeast
        : Math.max(0, delivered - most(market, price, shift));
  }

  private double bidFor(int market, double price) {
    double taken = 0;
    List<Bid> own = bids.get(market);
    for (int i = 0; i < own.size() && own.get(i).price(0) > price; i++) {
      taken += own.get(i).takenAbove(Math.max(price, minPrice[market]));
    }
    return taken;
  }

  /** How fast the quantity bid for falls as the price rises, between the steps. */
  public double bidResponse(int market, double price) {
    double response = 0;
    List<Bid> own = bids.get(market);
    for (int i = 0; i < own.size() && own.get(i).price(0) > price; i++) {
      double taken = own.get(i).takenAbove(Math.max(price, minPrice[market]));
      double fall = taken < own.get(i).quantity() ? own.get(i).fall(taken) : 0;
      response += fall > 0 ? 1 / fall : 0;
    }
    return response;
  }

  public double at(int market, double[] prices) {
    return at(market, prices[market], crossShift(market, prices));
  }

  /** Demand at these prices when the random parameter has come out as {@code parameter}. */
  public double drawn(int market, double parameter, double[] prices) {
    return withLevel(
        market, levelFor(market, parameter), prices[market], crossShift(market, prices));
  }

  /** The level when the random parameter has come out as {@code parameter}. */
  public double levelFor(int market, double parameter) {
    return levelPerParameter[market] * parameter;
  }

  private double withLevel(int market, double height, double price, double shift) {
    return elasticity[market] > 0
        ? height * Math.pow(price, -elasticity[market])
        : height - slope[market] * price + shift;
  }

  /** {@code −∂demand/∂price}. */
  public double response(int market, double price) {
    return elasticity[market] > 0
        ? elasticity[market] * level[market] * Math.pow(price, -elasticity[market] - 1)
        : slope[market];
  }

  /** A Cournot seller's markup for each unit that its owner sells; 0 where demand has vanished. */
  public double markupPerUnit(int market, double price) {
    return respondsToPrice(market) ? 1 / response(market, price) : 0;
  }

  /** The price at which a market that responds to price demands a quantity, bounds aside. */
  public double priceFor(int market, double quantity, double shift) {
    return elasticity[market] > 0
        ? Math.pow(level[market] / quantity, 1 / elasticity[market])
        : (level[market] + shift - quantity) / slope[market];
  }

  /** All that decides an equilibrium, by market, beside bids and cross terms. */
  List<double[]> numbers() {
    return List.of(level, slope, elasticity, maxPrice, minPrice);
  }
}
