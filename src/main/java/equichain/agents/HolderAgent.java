package equichain.agents;

import equichain.economy.scenario.Attitude;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * An owner who holds reserves. It sees only the prices of its own reserves and its own profits. In
 * each round it moves every reserve toward where its weighted rent meets its cost, and its weights
 * toward the scenarios in which it earns least.
 */
@Internal
@SuppressWarnings("serial")
public final class HolderAgent implements Steppable {
  /** A gap in profit of a whole stake moves a weight by so many times its probability at once. */
  private static final double LEANING = 1;

  /**
   * The share of that move which it keeps in each round. The rest lasts only while the gap does.
   */
  private static final double KEPT = 0.02;

  /** It leans harder while its tail keeps moving one way, and less when that turns round. */
  private static final double HARDER = 1.01;

  private static final double SOFTER = 0.7;
  private static final double RANGE = 1e4;

  private static final int HALVINGS = 100;

  private final ReserveBoard board;
  private final ReserveGame game;
  private final int number;
  private final ReserveGame.Holder holder;
  private final int[] reserves;

  /** By scenario: the shares of its tail that it has come to hold. */
  private final double[] tail;

  private final double[] lastMove;
  private double keenness = 1;

  HolderAgent(ReserveBoard board, int number) {
    this.board = board;
    this.number = number;
    game = board.game;
    holder = game.holders().get(number);
    reserves =
        IntStream.range(0, game.holderOf.length).filter(r -> game.holderOf[r] == number).toArray();
    tail = holder.probabilities().clone();
    lastMove = new double[tail.length];
  }

  @Override
  public void step(SimState simulation) {
    double[] weights = weigh(board.profits[number]);
    board.weights[number] = weights;
    for (int r : reserves) {
      double margin = -game.marginalCost(r, board.units[r]) - board.landCost(r);
      double inertia = 2 * game.window * game.quadraticCost(r) + board.landInertia(r);
      for (int s = 0; s < weights.length; s++) {
        margin += game.count(s, weights) * board.rents[s][r];
        inertia +=
            Math.max(Math.abs(game.count(s, weights)), holder.probabilities()[s])
                * board.inertia[s][r];
      }
      board.units[r] =
          Math.max(0, Math.min(game.reserves.get(r).limit(), board.units[r] + margin / inertia));
    }
  }

  private double[] weigh(double[] profits) {
    Attitude attitude = holder.attitude();
    double[] probabilities = holder.probabilities();
    if (attitude.tailWeight() == 0) {
      return attitude.equals(Attitude.NEUTRAL)
          ? probabilities
          : attitude.weights(profits, probabilities);
    }
    double stake = Arrays.stream(reserves).mapToDouble(r -> game.size(r) * game.rentScale(r)).sum();
    double[] leaning = nearestTail(s -> keenness * LEANING * (profits[0] - profits[s]) / stake);
    double[] weights = new double[tail.length];
    double agreement = 0;
    for (int s = 0; s < tail.length; s++) {
      double move = leaning[s] - tail[s];
      agreement += move * lastMove[s];
      lastMove[s] += (move - lastMove[s]) * KEPT;
      tail[s] += KEPT * (leaning[s] - tail[s]);
      weights[s] =
          (1 - attitude.tailWeight()) * probabilities[s] + attitude.tailWeight() * leaning[s];
    }
    keenness =
        Math.max(
            1 / RANGE,
            Math.min(RANGE, keenness * (agreement > 0 ? HARDER : agreement < 0 ? SOFTER : 1)));
    return weights;
  }

  /** Its tail, with each share pulled by a multiple of its cap, and all shifted to add up to 1. */
  private double[] nearestTail(IntToDoubleFunction pull) {
    double[] caps =
        Arrays.stream(holder.probabilities()).map(holder.attitude()::mostOfTail).toArray();
    double[] pulls = IntStream.range(0, caps.length).mapToDouble(pull).toArray();
    double low = Arrays.stream(pulls).min().orElseThrow() - 1;
    double high = Arrays.stream(pulls).max().orElseThrow() + 1;
    double[] shares = new double[caps.length];
    for (int halving = 0; halving < HALVINGS && low < high; halving++) {
      double shift = (low + high) / 2;
      Arrays.setAll(
          shares, s -> Math.max(0, Math.min(caps[s], tail[s] + caps[s] * (pulls[s] - shift))));
      double sum = Arrays.stream(shares).sum();
      low = sum >= 1 - Tolerance.ARITHMETIC ? shift : low;
      high = sum <= 1 + Tolerance.ARITHMETIC ? shift : high;
    }
    return shares;
  }
}
