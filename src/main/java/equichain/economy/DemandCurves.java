package equichain.economy;

import equichain.model.Demand;
import equichain.model.Internal;
import equichain.model.Market;
import java.util.Arrays;

/**
 * The demand that every market plans for, in flat arrays. It is {@code level·price^(−elasticity)}
 * where the elasticity is above 0, and {@code level − slope·price + cross terms} elsewhere.
 */
@Internal
public final class DemandCurves {
  public final double[] level;
  public final double[] slope;
  public final double[] elasticity;
  public final double[] maxPrice;

  /** Whether buyers always pay maxPrice. That changes who gets what, and no flow. */
  public final boolean[] listed;

  /** By market, in the order of {@link Structure#crossMarkets}. */
  public final double[][] crossWeights;

  private final int[][] crossMarkets;

  /** The level that one unit of the model's random parameter makes. */
  private final double[] levelPerParameter;

  DemandCurves(Network network, Factors factors) {
    crossMarkets = network.structure.crossMarkets;
    int count = network.marketCount;
    level = new double[count];
    slope = new double[count];
    elasticity = new double[count];
    maxPrice = new double[count];
    listed = new boolean[count];
    crossWeights = new double[count][];
    levelPerParameter = new double[count];
    for (int k = 0; k < count; k++) {
      Market market = network.market(k);
      Demand demand = market.demand();
      double factor = factors.demand[network.firmCount + k];
      levelPerParameter[k] = factor;
      if (demand instanceof Demand.Linear linear) {
        slope[k] = factor * linear.slope();
      } else if (demand instanceof Demand.InverseLinear inverse) {
        slope[k] = factor / inverse.slope();
        levelPerParameter[k] = slope[k];
      }
      level[k] = levelPerParameter[k] * market.risk().plannedValue(demand.effectiveLevel());
      if (demand instanceof Demand.Isoelastic isoelastic && level[k] > 0) {
        elasticity[k] = isoelastic.elasticity();
      }
      maxPrice[k] = demand.maxPrice();
      listed[k] = demand instanceof Demand.Fixed fixed && fixed.listed();
      crossWeights[k] = Terms.scaled(network.crossTerms(k), factor);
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

  /** Demand at a price, with cross terms that add {@code shift}; may be negative. */
  public double at(int market, double price, double shift) {
    return withLevel(market, level[market], price, shift);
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

  boolean sameAt(int market, DemandCurves other) {
    return level[market] == other.level[market]
        && slope[market] == other.slope[market]
        && elasticity[market] == other.elasticity[market]
        && maxPrice[market] == other.maxPrice[market]
        && Arrays.equals(crossWeights[market], other.crossWeights[market]);
  }
}
