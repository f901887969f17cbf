package equichain.accounts;

import equichain.economy.Clusters;
import equichain.economy.DemandCurves;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The benefit of markets whose demands name each other's prices. All their deliveries grow from 0
 * in proportion, and each unit counts at the price that clears its market at that point. Those
 * prices bend where one meets 0 or its cap, so they are integrated by adaptive Simpson steps.
 */
final class CrossedMarkets {
  /** The error allowed in a step, as a share of the price; also the narrowest step. */
  private static final double INTEGRATED = Tolerance.ROUNDING;

  /** After so many passes that clear the markets in turn, they are cleared all at once. */
  private static final int SWEEPS = 50;

  /** That is repeated so often at most, with ever more damped passes. */
  private static final int ATTEMPTS = 30;

  private final DemandCurves demand;
  private final State state;
  private final int[] markets;

  /** By member: the members that its demand names. */
  private final int[][] named;

  private CrossedMarkets(DemandCurves demand, State state, int[] markets) {
    this.demand = demand;
    this.state = state;
    this.markets = markets;
    named = new int[markets.length][];
    Arrays.setAll(
        named,
        i ->
            Arrays.stream(state.structure.crossMarkets[markets[i]])
                .map(other -> Arrays.binarySearch(markets, other))
                .toArray());
  }

  static List<CrossedMarkets> allIn(DemandCurves demand, State state) {
    Structure structure = state.structure;
    int first = 0;
    while (first < structure.marketCount && structure.crossMarkets[first].length == 0) {
      first++;
    }
    if (first == structure.marketCount) {
      return List.of();
    }
    Clusters joined = new Clusters(structure.marketCount);
    boolean[] crossed = new boolean[structure.marketCount];
    for (int market = 0; market < crossed.length; market++) {
      for (int other : structure.crossMarkets[market]) {
        joined.join(market, other);
        crossed[market] = true;
        crossed[other] = true;
      }
    }
    int[] cluster = joined.numbered();
    Map<Integer, IntStream.Builder> members = new TreeMap<>();
    for (int market = 0; market < crossed.length; market++) {
      if (crossed[market]) {
        members.computeIfAbsent(cluster[market], key -> IntStream.builder()).add(market);
      }
    }
    List<CrossedMarkets> all = new ArrayList<>();
    members
        .values()
        .forEach(one -> all.add(new CrossedMarkets(demand, state, one.build().toArray())));
    return all;
  }

  /** Sets the benefit of each member that has cross terms. All three arrays are by market. */
  void fill(double[] benefit, double[] level, double[] delivered) {
    Line line = new Line(level, delivered);
    double[] mean = line.meanPrices();
    for (int i = 0; i < markets.length; i++) {
      if (named[i].length > 0) {
        benefit[markets[i]] = delivered[markets[i]] * mean[i];
      }
    }
  }

  /** The way from no deliveries, at share 0, to those made, at share 1. */
  private final class Line {
    private final double[] level;
    private final double[] delivered;
    private final double[] mean = new double[markets.length];
    private final double[] size = new double[markets.length];

    Line(double[] level, double[] delivered) {
      this.level = level;
      this.delivered = delivered;
    }

    double[] meanPrices() {
      double[] first = pricesAt(0, new double[markets.length]);
      double[] last = pricesAt(1, first);
      Arrays.setAll(size, i -> Math.max(first[i], last[i]));
      add(0, 1, first, pricesAt(0.5, between(first, last)), last);
      return mean;
    }

    private void add(double from, double width, double[] first, double[] middle, double[] last) {
      double[] early = pricesAt(from + width / 4, between(first, middle));
      double[] late = pricesAt(from + 3 * width / 4, between(middle, last));
      for (int i = 0; i < mean.length && width > INTEGRATED; i++) {
        // Simpson's rule on the whole step and on its halves differ by width·bend/12.
        double bend = first[i] - 4 * early[i] + 6 * middle[i] - 4 * late[i] + last[i];
        if (width * Math.abs(bend) > 12 * INTEGRATED * Math.max(size[i], middle[i])) {
          add(from, width / 2, first, early, middle);
          add(from + width / 2, width / 2, middle, late, last);
          return;
        }
      }
      for (int i = 0; i < mean.length; i++) {
        mean[i] += width * (first[i] + 4 * early[i] + 2 * middle[i] + 4 * late[i] + last[i]) / 12;
      }
    }

    private double[] between(double[] one, double[] other) {
      double[] halfway = new double[one.length];
      Arrays.setAll(halfway, i -> (one[i] + other[i]) / 2);
      return halfway;
    }

    /** Markets clear in turn. Where strong cross terms make that slow, they clear all at once. */
    private double[] pricesAt(double share, double[] guess) {
      double[] price = guess.clone();
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
          if (!clearInTurn(share, price, sweep == 0 || attempt == 0 ? 1 : 1.0 / attempt)) {
            return price;
          }
        }
        clearAtOnce(share, price);
      }
      return price;
    }

    /** Returns whether any price moved. */
    private boolean clearInTurn(double share, double[] price, double step) {
      boolean moved = false;
      for (int i = 0; i < price.length; i++) {
        InverseDemand curve = curve(i, price);
        // A market that is shut has no price of its own, so it keeps the one that the others saw.
        boolean shut = !demand.respondsToPrice(markets[i]) && demand.level[markets[i]] <= 0;
        double quantity = share * delivered[markets[i]];
        double own =
            demand.hasBids(markets[i]) ? demand.bidPrice(markets[i], quantity) : curve.at(quantity);
        double clearing = shut ? state.price[markets[i]] : own;
        moved |= Math.abs(clearing - price[i]) > Tolerance.ARITHMETIC * Math.max(clearing, size[i]);
        price[i] += step * (clearing - price[i]);
      }
      return moved;
    }

    private InverseDemand curve(int member, double[] price) {
      double height = level[markets[member]];
      for (int j = 0; j < named[member].length; j++) {
        height += demand.crossWeights[markets[member]][j] * price[named[member][j]];
      }
      return InverseDemand.of(demand, markets[member], height);
    }

    /** Solves for the prices that lie between their bounds, and leaves the others. */
    private void clearAtOnce(double share, double[] price) {
      RealMatrix matrix = new Array2DRowRealMatrix(price.length, price.length);
      double[] right = price.clone();
      for (int i = 0; i < price.length; i++) {
        int market = markets[i];
        matrix.setEntry(i, i, 1);
        if (demand.slope[market] > 0 && price[i] > 0 && price[i] < demand.maxPrice[market]) {
          right[i] = (level[market] - share * delivered[market]) / demand.slope[market];
          for (int j = 0; j < named[i].length; j++) {
            matrix.addToEntry(
                i, named[i][j], -demand.crossWeights[market][j] / demand.slope[market]);
          }
        }
      }
      DecompositionSolver solver = new LUDecomposition(matrix).getSolver();
      if (solver.isNonSingular()) {
        double[] solved = solver.solve(new ArrayRealVector(right, false)).toArray();
        Arrays.setAll(price, i -> Math.max(0, Math.min(demand.maxPrice[markets[i]], solved[i])));
      }
    }
  }
}
