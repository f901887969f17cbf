package equichain.equilibrium;

import equichain.economy.scenario.Attitude;
import equichain.economy.scenario.ReserveGame;
import equichain.equilibrium.Cuts.Cut;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the equilibrium of a reserve game in which each scenario is replaced by its {@link Cuts},
 * by an interior-point method. While the barrier is high, every holder weighs the scenarios by
 * their probabilities, so the path leads from neutral holders to their own attitudes. Shares and
 * weights are eliminated, which leaves one equation for each reserve.
 */
final class ReserveSearch {
  /** And two more for each reserve. */
  private static final int MOST_STEPS = 300;

  /** Of the way to the nearest bound. */
  private static final double STEP_SHARE = 0.95;

  private static final int MOST_DAMPINGS = 40;

  /** A linear bound {@code use·units ≤ most}, with its price. */
  private static final class Bound {
    final double[] use;
    double slack;
    double price;
    double slackMove;

    Bound(double[] use, double slack, double barrier) {
      this.use = use;
      this.slack = slack;
      price = barrier / slack;
    }

    double priceMove(double barrier) {
      return (barrier - price * slackMove) / slack - price;
    }
  }

  private final ReserveGame game;
  private final List<Cuts> cuts;
  private final int count;
  private final double[] units;

  /** The lands, and then each reserve's floor and ceiling. */
  private final List<Bound> bounds = new ArrayList<>();

  private final List<Mixture> prices = new ArrayList<>();

  /** By holder; null for one with no tail. */
  private final List<@Nullable Mixture> tails = new ArrayList<>();

  /** By scenario and then by reserve: the rents, and their change if the reserves stay. */
  private final double[][] rent;

  private final double[][] rentDrift;

  /** By holder and scenario: the profit's slope in each reserve; empty for a neutral holder. */
  private final double[][][] profitSlope;

  private final double[][] weights;
  private double barrier;

  /**
   * @param ceilings by reserve; finite and above 0
   */
  ReserveSearch(ReserveGame game, List<Cuts> cuts, double[] ceilings, double firstBarrier) {
    this.game = game;
    this.cuts = cuts;
    barrier = firstBarrier;
    count = ceilings.length;
    units = new double[count];
    Arrays.setAll(units, r -> Math.min(ceilings[r] / 2, game.size(r)));
    for (ReserveGame.Land land : game.lands) {
      double share = Math.min(1, roomOn(land) / 2 / Cuts.dot(land.use(), units));
      Arrays.setAll(units, r -> land.use()[r] > 0 ? share * units[r] : units[r]);
    }
    game.lands.forEach(
        land ->
            bounds.add(new Bound(land.use(), roomOn(land) - Cuts.dot(land.use(), units), barrier)));
    for (int r = 0; r < count; r++) {
      bounds.add(new Bound(axis(r, -1), units[r], barrier));
      bounds.add(new Bound(axis(r, 1), ceilings[r] - units[r], barrier));
    }
    for (Cuts own : cuts) {
      double[] even = new double[own.all.size()];
      Arrays.fill(even, 1.0 / even.length);
      prices.add(
          new Mixture(
              even, Arrays.stream(even).map(share -> Double.POSITIVE_INFINITY).toArray(), barrier));
    }
    for (ReserveGame.Holder holder : game.holders()) {
      Attitude attitude = holder.attitude();
      double[] caps =
          Arrays.stream(holder.probabilities())
              .map(attitude::mostOfTail)
              .map(most -> most == 1 ? Double.POSITIVE_INFINITY : most)
              .toArray();
      tails.add(
          attitude.tailWeight() == 0 ? null : new Mixture(holder.probabilities(), caps, barrier));
    }
    rent = new double[cuts.size()][count];
    rentDrift = new double[cuts.size()][count];
    profitSlope = new double[tails.size()][][];
    weights =
        game.holders().stream()
            .map(holder -> holder.probabilities().clone())
            .toArray(double[][]::new);
  }

  /** The method needs some room, even on a resource of none. */
  private double roomOn(ReserveGame.Land land) {
    double typical = IntStream.range(0, count).mapToDouble(r -> land.use()[r] * game.size(r)).sum();
    return Math.max(land.capacity(), Tolerance.ROUNDING * typical);
  }

  private double[] axis(int reserve, double length) {
    double[] axis = new double[count];
    axis[reserve] = length;
    return axis;
  }

  /** Follows the path down to a barrier, or as far as it can. */
  void descendTo(double lastBarrier) {
    int fullSteps = 0;
    for (int step = 0; step < MOST_STEPS + 2 * count && fullSteps < 2; step++) {
      double length = step();

      if (!(length > 0)) {
        break;
      }
      fullSteps = barrier == lastBarrier && length == 1 ? fullSteps + 1 : 0;
      barrier = Math.max(lastBarrier, barrier * (length > 0.9 ? 0.15 : length > 0.5 ? 0.5 : 1));
    }
    for (int s = 0; s < cuts.size(); s++) {
      cuts.get(s).shares = MathArrays.normalizeArray(prices.get(s).share, 1);
    }
  }

  double[] units() {
    return units.clone();
  }

  /** By holder and then by scenario. */
  double[][] weights() {
    return weights;
  }

  double[] landPrices() {
    return bounds.stream().limit(game.lands.size()).mapToDouble(bound -> bound.price).toArray();
  }

  /** Returns the share of a full step that it took. */
  private double step() {
    double[][] matrix = new double[count][count];
    double[] margin = new double[count];
    IntStream.range(0, cuts.size()).forEach(this::linearisePrices);
    IntStream.range(0, tails.size()).forEach(holder -> addWeights(holder, matrix, margin));
    IntStream.range(0, cuts.size()).forEach(scenario -> addRents(scenario, matrix, margin));
    for (int r = 0; r < count; r++) {
      margin[r] -= game.marginalCost(r, units[r]);
      matrix[r][r] += 2 * game.window * game.quadraticCost(r);
    }
    for (Bound bound : bounds) {
      for (int r = 0; r < count; r++) {
        margin[r] -= bound.use[r] * barrier / bound.slack;
        for (int other = 0; bound.use[r] != 0 && other < count; other++) {
          matrix[r][other] += bound.use[r] * bound.use[other] * bound.price / bound.slack;
        }
      }
    }
    double[] move = solve(matrix, margin);
    return move == null ? 0 : take(move);
  }

  private void linearisePrices(int scenario) {
    Cuts own = cuts.get(scenario);
    List<Cut> all = own.all;
    Mixture mix = prices.get(scenario);
    double[] values = new double[all.size()];
    Arrays.setAll(values, k -> own.at(all.get(k), units));
    mix.linearise(values, barrier);
    Arrays.fill(rent[scenario], 0);
    Arrays.fill(rentDrift[scenario], 0);
    for (int k = 0; k < values.length; k++) {
      double[] rents = all.get(k).rents();
      for (int r : own.scarce) {
        rent[scenario][r] += mix.share[k] * rents[r];
        rentDrift[scenario][r] += mix.drift[k] * rents[r];
      }
    }
  }

  /** By scarce reserve and then by cut: its rent, less the mean by the gives. */
  private double[][] spreads(int scenario) {
    List<Cut> all = cuts.get(scenario).all;
    int[] scarce = cuts.get(scenario).scarce;
    double[][] spreads = new double[scarce.length][all.size()];
    for (int i = 0; i < scarce.length; i++) {
      int r = scarce[i];
      double[] own = spreads[i];
      Arrays.setAll(own, k -> all.get(k).rents()[r] - all.get(0).rents()[r]);
      double mean = prices.get(scenario).meanByGive(k -> own[k]);
      Arrays.setAll(own, k -> own[k] - mean);
    }
    return spreads;
  }

  /** More of a reserve shifts a scenario toward the cuts with lower rents. */
  private void addRents(int scenario, double[][] matrix, double[] margin) {
    int[] scarce = cuts.get(scenario).scarce;
    double[][] spreads = spreads(scenario);
    for (int i = 0; i < scarce.length; i++) {
      int r = scarce[i];
      double weight = game.count(scenario, weights[game.holderOf[r]]);
      margin[r] += weight * (rent[scenario][r] + rentDrift[scenario][r]);
      double[] given = MathArrays.ebeMultiply(prices.get(scenario).give, spreads[i]);
      for (int other = 0; other < scarce.length; other++) {
        matrix[r][scarce[other]] += weight * Cuts.dot(given, spreads[other]);
      }
    }
  }

  /** Reserves move a holder's profits, and those move its weights. */
  private void addWeights(int holder, double[][] matrix, double[] margin) {
    ReserveGame.Holder own = game.holders().get(holder);
    Attitude attitude = own.attitude();
    if (attitude.equals(Attitude.NEUTRAL)) {
      return;
    }
    double[] profits = new double[cuts.size()];
    double[][] slopes = new double[cuts.size()][count];
    Arrays.setAll(profits, s -> game.isCertain(s) ? 0 : profit(holder, s, slopes[s]));
    profitSlope[holder] = slopes;
    Mixture tail = tails.get(holder);
    double[] give = new double[profits.length];
    double[] drift = new double[profits.length];
    if (tail == null) {
      weights[holder] = attitude.weights(profits, own.probabilities());
      Arrays.setAll(give, s -> 2 * attitude.varianceWeight() * own.probabilities()[s]);
    } else {
      tail.linearise(profits, barrier);
      Arrays.setAll(give, s -> attitude.tailWeight() * tail.give[s]);
      Arrays.setAll(drift, s -> attitude.tailWeight() * tail.drift[s]);
    }
    double[] mean = new double[count];
    double totalGive = Arrays.stream(give).sum();
    for (int s = 0; s < give.length; s++) {
      for (int r = 0; r < count; r++) {
        mean[r] += give[s] / totalGive * slopes[s][r];
      }
    }
    for (int s = 0; s < give.length; s++) {
      for (int r = 0; r < count; r++) {
        if (game.holderOf[r] == holder && !game.isCertain(s)) {
          margin[r] += drift[s] * rent[s][r];
          for (int other = 0; rent[s][r] != 0 && other < count; other++) {
            matrix[r][other] += give[s] * rent[s][r] * (slopes[s][other] - mean[other]);
          }
        }
      }
    }
  }

  /** A holder's profit in a scenario once the prices have drifted; fills in its slopes. */
  private double profit(int holder, int scenario, double[] slopes) {
    Mixture mix = prices.get(scenario);
    double[][] spreads = spreads(scenario);
    int[] scarce = cuts.get(scenario).scarce;
    double[] byCut = new double[mix.share.length];
    for (int k = 0; k < byCut.length; k++) {
      Cut cut = cuts.get(scenario).all.get(k);
      byCut[k] = cut.profits()[holder];
      for (int r : scarce) {
        byCut[k] += game.holderOf[r] == holder ? cut.rents()[r] * units[r] : 0;
      }
    }
    double mean = mix.meanByGive(k -> byCut[k]);
    double profit = mean;
    Arrays.setAll(slopes, r -> game.holderOf[r] == holder ? rent[scenario][r] : 0);
    for (int k = 0; k < byCut.length; k++) {
      profit += (mix.share[k] + mix.drift[k]) * (byCut[k] - mean);
      for (int i = 0; i < scarce.length; i++) {
        slopes[scarce[i]] -= mix.give[k] * (byCut[k] - mean) * spreads[i][k];
      }
    }
    return profit;
  }

  /**
   * Newton's step; null if there is none. A negative determinant marks an equilibrium that play
   * would leave, or a fold in the path. The step is then damped until it goes the way of play.
   */
  private double @Nullable [] solve(double[][] matrix, double[] margin) {
    double[] scale = new double[count];
    Arrays.setAll(scale, r -> 1 / Math.sqrt(Math.abs(matrix[r][r])));
    RealMatrix scaled = MatrixUtils.createRealMatrix(count, count);
    for (int r = 0; r < count; r++) {
      for (int other = 0; other < count; other++) {
        scaled.setEntry(r, other, scale[r] * matrix[r][other] * scale[other]);
      }
    }
    RealVector right = new ArrayRealVector(MathArrays.ebeMultiply(margin, scale), false);
    for (int attempt = 0; attempt < MOST_DAMPINGS; attempt++) {
      double damping = attempt == 0 ? 0 : Tolerance.ARITHMETIC * Math.pow(3, attempt);
      LUDecomposition factors =
          new LUDecomposition(
              scaled.add(MatrixUtils.createRealIdentityMatrix(count).scalarMultiply(damping)),
              Double.MIN_NORMAL);
      if (factors.getSolver().isNonSingular() && Math.copySign(1, factors.getDeterminant()) > 0) {
        return MathArrays.ebeMultiply(factors.getSolver().solve(right).toArray(), scale);
      }
    }
    return null;
  }

  private double take(double[] move) {
    double longest = Double.POSITIVE_INFINITY;
    for (Bound bound : bounds) {
      bound.slackMove = -Cuts.dot(bound.use, move);
      longest =
          Math.min(
              longest,
              Math.min(
                  Mixture.room(bound.slack, bound.slackMove),
                  Mixture.room(bound.price, bound.priceMove(barrier))));
    }
    for (int s = 0; s < cuts.size(); s++) {
      Cuts own = cuts.get(s);
      double[] changes = own.all.stream().mapToDouble(cut -> own.earned(cut, move)).toArray();
      longest = Math.min(longest, prices.get(s).aim(changes));
    }
    for (int holder = 0; holder < tails.size(); holder++) {
      Mixture tail = tails.get(holder);
      if (tail != null) {
        longest =
            Math.min(
                longest,
                tail.aim(
                    Arrays.stream(profitSlope[holder])
                        .mapToDouble(slopes -> Cuts.dot(slopes, move))
                        .toArray()));
      }
    }
    double length = Math.min(1, STEP_SHARE * longest);
    for (Bound bound : bounds) {
      bound.price += length * bound.priceMove(barrier);
      bound.slack += length * bound.slackMove;
    }
    Arrays.setAll(units, r -> bounds.get(game.lands.size() + 2 * r).slack);
    prices.forEach(mix -> mix.step(length));
    for (int holder = 0; holder < tails.size(); holder++) {
      Mixture tail = tails.get(holder);
      if (tail != null) {
        tail.step(length);
        ReserveGame.Holder own = game.holders().get(holder);
        double onTail = own.attitude().tailWeight();
        double[] shares = MathArrays.normalizeArray(tail.share, 1);
        Arrays.setAll(
            weights[holder], s -> (1 - onTail) * own.probabilities()[s] + onTail * shares[s]);
      }
    }
    return length;
  }
}
