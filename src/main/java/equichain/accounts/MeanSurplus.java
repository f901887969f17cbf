package equichain.accounts;

import equichain.economy.DemandCurves;
import equichain.economy.Network;
import equichain.model.Demand;
import equichain.model.Distributions;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Risk;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The mean of a state's surplus over its markets' random demand, which is what a long run of that
 * state earns a period. A market that plans for a high demand is sent goods that it often cannot
 * use, so this can be far below the surplus at the planned demand.
 *
 * <p>A distribution is cut into slices of equal chance, each standing for its own mean. That is
 * exact in every slice in which the benefit is linear in the draw. Markets with cross terms draw
 * together, in slices that a Sobol sequence picks.
 */
@Internal
public final class MeanSurplus {
  private static final int MOST_SLICES = 4096;
  private static final int FEWEST_SLICES = 128;

  /** Over all markets, so that a large model takes no longer than its solve. */
  private static final int SLICES_IN_ALL = 500_000;

  /** A draw of markets with cross terms is an integral in itself, and takes this much longer. */
  private static final int EFFORT_OF_CROSS_TERMS = 16;

  /** All that the Sobol generator has. Further markets take them again. */
  private static final int MOST_DIMENSIONS = 1000;

  private final Ledger ledger;
  private final Network network;
  private final DemandCurves demand;
  private final int slices;

  private MeanSurplus(Ledger ledger, long randomMarkets) {
    this.ledger = ledger;
    network = ledger.terms().network;
    demand = ledger.terms().demand;
    slices = (int) Math.max(FEWEST_SLICES, Math.min(MOST_SLICES, SLICES_IN_ALL / randomMarkets));
  }

  /**
   * Of a ledger at the demand that was planned for. Only the markets' benefit depends on a draw.
   */
  public static double of(Ledger ledger) {
    long random = randomMarkets(ledger.terms().network.model);
    return ledger.surplus() + (random == 0 ? 0 : new MeanSurplus(ledger, random).changeInBenefit());
  }

  /** Whether it can differ from the surplus at the planned demand. */
  public static boolean canDiffer(Model model) {
    return randomMarkets(model) > 0;
  }

  private static long randomMarkets(Model model) {
    return model.markets().stream().filter(market -> market.demand().level().isRandom()).count();
  }

  private double changeInBenefit() {
    double change = 0;
    boolean anyCrossed = false;
    for (int market = 0; market < network.marketCount; market++) {
      anyCrossed |= isCrossed(market);
      // The bids of a neutral market are its mean benefit already.
      boolean isMean =
          demand.hasBids(market) && network.market(market).risk() instanceof Risk.Neutral;
      if (parameter(market).isRandom() && !isCrossed(market) && !isMean) {
        change += meanBenefit(market) - ledger.benefit(market);
      }
    }
    return anyCrossed ? change + changeWithCrossTerms() : change;
  }

  private boolean isCrossed(int market) {
    return network.structure.crossMarkets[market].length > 0;
  }

  private RandomValue parameter(int market) {
    return network.market(market).demand().effectiveLevel();
  }

  private double meanBenefit(int market) {
    double factor = demand.levelFor(market, 1);
    if (network.market(market).demand() instanceof Demand.Fixed fixed && factor > 0) {
      return fixed.maxPrice()
          * factor
          * Distributions.meanUpTo(parameter(market), ledger.delivered(market) / factor);
    }
    if (parameter(market) instanceof RandomValue.Discrete discrete) {
      List<Double> benefits =
          discrete.values().stream().map(value -> benefit(market, value)).toList();
      return new RandomValue.Discrete(benefits, discrete.weights()).mean();
    }
    return Arrays.stream(sliceMeans(parameter(market), slices))
            .map(value -> benefit(market, value))
            .sum()
        / slices;
  }

  private double benefit(int market, double drawn) {
    double level = demand.levelFor(market, drawn);
    return demand.hasBids(market)
        ? ledger.worthOnceDrawn(market, level)
        : InverseDemand.of(demand, market, level).areaUpTo(ledger.delivered(market));
  }

  private double changeWithCrossTerms() {
    // In a power of two of its points, each dimension of the sequence meets each slice once.
    int count = Integer.highestOneBit(Math.max(FEWEST_SLICES, slices / EFFORT_OF_CROSS_TERMS));
    int markets = network.marketCount;
    SobolSequenceGenerator sequence =
        new SobolSequenceGenerator(Math.min(markets, MOST_DIMENSIONS));
    double[][] values = new double[markets][];
    Arrays.setAll(values, market -> sliceMeans(parameter(market), count));
    List<CrossedMarkets> groups = CrossedMarkets.allIn(demand, ledger.state());
    double[] delivered = IntStream.range(0, markets).mapToDouble(ledger::delivered).toArray();
    double[] benefit = new double[markets];
    double change = 0;
    for (int draw = 0; draw < count; draw++) {
      double[] point = sequence.nextVector();
      double[] level =
          IntStream.range(0, markets)
              .mapToDouble(
                  k -> demand.levelFor(k, values[k][(int) (count * point[k % point.length])]))
              .toArray();
      groups.forEach(group -> group.fill(benefit, level, delivered));
      change +=
          IntStream.range(0, markets)
              .filter(this::isCrossed)
              .mapToDouble(k -> benefit[k] - ledger.benefit(k))
              .sum();
    }
    return change / count;
  }

  private static double[] sliceMeans(RandomValue value, int count) {
    double[] means = new double[count];
    double above = count * value.mean();
    for (int slice = 0; slice < count; slice++) {
      int left = count - slice - 1;
      double further = left == 0 ? 0 : left * value.upperTailMean((slice + 1.0) / count);
      means[slice] = above - further;
      above = further;
    }
    return means;
  }
}
