package equichain.conditions;

import equichain.economy.State;
import equichain.economy.scenario.Attitude;
import equichain.economy.scenario.Case;
import equichain.economy.scenario.Choice;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Judges reserves, whoever chose them. Trade has to be in equilibrium in every scenario, and no
 * holder may gain by other reserves at those prices.
 *
 * <p>A holder's regret comes from its own objective. The engine's weights serve only as a proof:
 * the objective is the least weighted profit over all weights that the attitude allows, so any such
 * weights bound what it could gain.
 */
@Internal
public final class ReserveJudge {
  /**
   * What the judge found.
   *
   * @param regrets by holder: at least the most that it could gain over the window, by changing
   *     each reserve by up to its typical size
   * @param flaw the largest residual of trade, or regret as a share of what its holder has at stake
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Finding(double[] regrets, double flaw) {}

  /** Of one scenario: its trade's residual, and the rents by reserve. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sight(double residual, double[] rents) {}

  private final ReserveGame game;

  /** By scenario; null where the game does not keep it. */
  private final @Nullable Conditions[] trade;

  private int lastViolated;

  /** In time, once the game's hazards have struck. */
  public ReserveJudge(ReserveGame game) {
    this.game = game;
    trade = new Conditions[game.scenarioCount()];
  }

  /** Whether trade is in equilibrium in every scenario; nearly free while it is not. */
  public boolean tradeHolds(Choice choice, double tolerance) {
    for (int tried = 0; tried < trade.length; tried++) {
      if (look(choice, game.scenario(lastViolated)).residual() > tolerance) {
        return false;
      }
      lastViolated = (lastViolated + 1) % trade.length;
    }
    return true;
  }

  /**
   * Judges trade in every scenario, and every holder.
   *
   * @param profits by holder and then by scenario
   */
  public Finding of(Choice choice, double[][] profits) {
    List<Sight> seen = game.inEach(own -> look(choice, own));
    double flaw =
        Math.max(
            residualOfLands(choice),
            seen.stream().mapToDouble(Sight::residual).max().orElseThrow());
    double[][] rents = seen.stream().map(Sight::rents).toArray(double[][]::new);
    double[] regrets = new double[profits.length];

    for (int holder = 0; holder < regrets.length; holder++) {
      regrets[holder] = regret(choice, holder, profits[holder], rents);
      flaw = Math.max(flaw, regrets[holder] / stake(choice, holder));
    }
    return new Finding(regrets, Double.isNaN(flaw) ? Double.POSITIVE_INFINITY : flaw);
  }

  private Sight look(Choice choice, Case own) {
    Conditions conditions = trade[own.number];
    if (conditions == null) {
      // The audit knows the supplies as they were written, before any reserve.
      own.asWritten();
      conditions = new Conditions(own.problem, own.scales);
      trade[own.number] = game.keepsCases() ? conditions : null;
    }
    own.hold(choice.units());
    State state = choice.states().get(own.number).in(own);
    return new Sight(conditions.residual(state), own.rents(state.price));
  }

  private double residualOfLands(Choice choice) {
    double largest = 0;
    for (int l = 0; l < game.lands.size(); l++) {
      ReserveGame.Land land = game.lands.get(l);
      double usual =
          IntStream.range(0, land.use().length)
              .mapToDouble(r -> land.use()[r] * game.size(r))
              .max()
              .orElseThrow();
      double dearest =
          IntStream.range(0, land.use().length)
              .filter(r -> land.use()[r] > 0)
              .mapToDouble(r -> game.rentScale(r) / land.use()[r])
              .min()
              .orElseThrow();
      double spare = land.capacity() - MathArrays.linearCombination(land.use(), choice.units());
      largest =
          Math.max(largest, Math.abs(Math.min(spare / usual, choice.landPrices()[l] / dearest)));
    }
    return largest;
  }

  private IntStream reservesOf(int holder) {
    return IntStream.range(0, game.holderOf.length).filter(r -> game.holderOf[r] == holder);
  }

  private double stake(Choice choice, int holder) {
    return reservesOf(holder)
        .mapToDouble(
            r ->
                game.size(r) * Math.max(game.rentScale(r), game.marginalCost(r, choice.units()[r])))
        .sum();
  }

  private double regret(Choice choice, int holder, double[] profits, double[][] rents) {
    ReserveGame.Holder own = game.holders().get(holder);
    double[] truest = own.attitude().weights(profits, own.probabilities());
    double[] weights = allows(own, choice.weights()[holder]) ? choice.weights()[holder] : truest;
    double regret = 0;
    for (int s = 0; s < profits.length; s++) {
      regret += (weights[s] - truest[s]) * (profits[s] - profits[0]);
    }
    return Math.max(0, regret)
        + reservesOf(holder).mapToDouble(r -> gainOn(choice, r, weights, rents)).sum();
  }

  /** Only a tail leaves a choice of weights. */
  private static boolean allows(ReserveGame.Holder holder, double[] weights) {
    Attitude attitude = holder.attitude();
    boolean allows =
        attitude.tailWeight() > 0 && Math.abs(Arrays.stream(weights).sum() - 1) <= Tolerance.SOLVER;
    for (int s = 0; allows && s < weights.length; s++) {
      double probability = holder.probabilities()[s];
      double ofTail =
          (weights[s] - (1 - attitude.tailWeight()) * probability) / attitude.tailWeight();
      allows =
          ofTail >= -Tolerance.SOLVER
              && ofTail <= attitude.mostOfTail(probability) + Tolerance.SOLVER;
    }
    return allows;
  }

  private double gainOn(Choice choice, int reserve, double[] weights, double[][] rents) {
    double units = choice.units()[reserve];
    double limit = game.reserves.get(reserve).limit();
    if (!(units >= 0 && units <= limit)) {
      return Double.POSITIVE_INFINITY;
    }
    double margin = -game.marginalCost(reserve, units);
    for (int s = 0; s < rents.length; s++) {
      margin += game.count(s, weights) * rents[s][reserve];
    }
    for (int l = 0; l < game.lands.size(); l++) {
      margin -= game.lands.get(l).use()[reserve] * choice.landPrices()[l];
    }
    // The bound leaves a rising cost out, so that an error in the units counts in full.
    return Math.max(
        margin * Math.min(game.size(reserve), limit - units),
        -margin * Math.min(game.size(reserve), units));
  }
}
