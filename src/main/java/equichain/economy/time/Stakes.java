package equichain.economy.time;

import equichain.economy.Closures;
import equichain.economy.DemandCurves;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * What rides on each good of a steady state: the thinnest margin that it serves, and the most that
 * its lack could cost. Both are passed upstream from the markets.
 */
final class Stakes {
  /** In price scales. A good that is worth nothing still needs charges that tell periods apart. */
  private static final double LEAST_VALUE = 1e-2;

  /** Buyers who wait count as a margin of so many periods' waiting cost. */
  private static final double PERIODS_OF_WAITING = 10;

  /** Buyers whose demand never ends count as paying at most so many times the usual price. */
  private static final double HIGHEST_MULTIPLE = 10;

  private final Terms terms;
  private final Structure structure;
  private final State steady;
  private final double[] value;
  private final Scales scales;

  /** By balance. Infinite where no market is served. */
  private final double[] margin;

  private final double[] lack;
  private final double[] sale;

  /** By part. */
  private final boolean[] flat;

  /**
   * @param dearest by market: its highest price in any season
   */
  Stakes(Terms terms, State steady, double[] value, double[] dearest, Scales scales) {
    this.terms = terms;
    this.steady = steady;
    this.value = value;
    this.scales = scales;
    structure = steady.structure;
    margin = new double[value.length];
    lack = new double[value.length];
    sale = new double[value.length];
    flat = new boolean[structure.parts.size()];
    structure.parts.forEach(part -> flat[part.number] = terms.economy.isLinearIn(part));
    Arrays.fill(margin, Double.POSITIVE_INFINITY);
    Arrays.fill(lack, Double.POSITIVE_INFINITY);
    Arrays.fill(sale, Double.POSITIVE_INFINITY);
    for (int market = 0; market < structure.marketCount; market++) {
      margin[market] = marginIn(market, dearest[market]) / size(market);
      lack[market] = Math.max(size(market), highestPrice(market) - value[market]);
    }
    if (terms.network.cycleLength() > 1) {
      noteSales();
    }
    // No least is found by going round a cycle, so each sweep takes at least one firm further.
    Closures closures = new Closures(terms.economy);
    for (int sweep = 0; sweep < terms.network.firmCount && sweepUpstream(closures); sweep++) {
      if (!structure.hasCycles) {
        break;
      }
    }
  }

  /** A good's value, but never next to nothing. */
  double size(int good) {
    return Math.max(Math.abs(value[good]), LEAST_VALUE * scales.priceAt(good));
  }

  /** As a share of the good's size; infinite where it serves no fixed demand. */
  double thinnestMargin(int good) {
    return margin[good];
  }

  /** Beyond its value: no less than the cheapest sale that could be given up for a missing unit. */
  double costOfLack(int good) {
    return Double.isFinite(lack[good]) ? lack[good] : size(good);
  }

  /**
   * With seasons: what the thinnest sale of a fixed demand earns for each unit of a good in it.
   * Infinite where there is none.
   */
  double thinnestSale(int good) {
    return sale[good];
  }

  /** A market that is sold out in the mean period goes by its costs, as a slack season would. */
  private void noteSales() {
    IntToDoubleFunction asking = terms.askingPrices();
    for (int market = 0; market < structure.marketCount; market++) {
      double most = terms.demand.maxPrice[market];
      double cost =
          most - value[market] > Tolerance.DUST * size(market)
              ? value[market]
              : Arrays.stream(structure.linksIn[market]).mapToDouble(asking).min().orElse(most);
      if (Double.isFinite(margin[market]) && cost < most) {
        sale[market] = most - cost;
      }
    }
  }

  /** Whether all costs around a good are linear, and all demand is fixed. */
  boolean hasFlatPrices(int good) {
    return flat[structure.partOf[good]];
  }

  private double marginIn(int market, double price) {
    DemandCurves demand = terms.demand;
    double margin = demand.maxPrice[market] - price;
    boolean neverPays =
        margin <= Tolerance.DUST * size(market)
            && steady.delivered(market) <= Tolerance.DUST * scales.flowAt(market);
    if (demand.respondsToPrice(market) || demand.hasBids(market) || neverPays) {
      return Double.POSITIVE_INFINITY;
    }
    Double waiting = terms.network.market(market).demand().waitingCost();
    return Math.max(
        0,
        waiting == null || waiting == 0 ? margin : Math.min(margin, PERIODS_OF_WAITING * waiting));
  }

  private double highestPrice(int market) {
    DemandCurves demand = terms.demand;
    double choke =
        demand.slope[market] > 0
            ? demand.priceFor(market, 0, demand.crossShift(market, value))
            : demand.elasticity[market] > 0
                ? HIGHEST_MULTIPLE * size(market)
                : Double.POSITIVE_INFINITY;
    return Math.min(choke, demand.maxPrice[market]);
  }

  /** Returns whether anything changed. */
  private boolean sweepUpstream(Closures closures) {
    double[] margins = margin.clone();
    double[] lacks = lack.clone();
    double[] sales = sale.clone();
    int[] firms = terms.network.upstreamFirst;
    for (int i = firms.length - 1; i >= 0; i--) {
      for (int link : terms.network.outgoing[firms[i]]) {
        passUp(link, closures);
      }
      passUp(structure.activity(firms[i]), closures);
    }
    return !Arrays.equals(margins, margin)
        || !Arrays.equals(lacks, lack)
        || !Arrays.equals(sales, sale);
  }

  private void passUp(int activity, Closures closures) {
    if (closures.isClosed(activity)) {
      return;
    }
    int output = structure.to[activity];
    boolean works = steady.flow[activity] > Tolerance.DUST * scales.flowOf(activity);
    // What a full capacity earns is at stake too, upstream of it.
    double rent = works ? Math.max(0, terms.economy.margin(activity, steady)) : 0;
    double own = rent > Tolerance.DUST * size(output) ? rent : 0;
    structure.visit(
        activity,
        (input, units) -> {
          if (units < 0) {
            margin[input] = Math.min(margin[input], margin[output] + own / size(output));
            lack[input] =
                works
                    ? Math.min(
                        lack[input], (structure.arrives(activity) * lack[output] + own) / -units)
                    : lack[input];
            sale[input] =
                Math.min(sale[input], structure.arrives(activity) * sale[output] / -units);
          }
        });
  }
}
