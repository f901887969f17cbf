package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.RandomGames;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.scenario.Choice;
import equichain.economy.scenario.ReserveGame;
import equichain.equilibrium.ReserveSolver;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Effect;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.Owner;
import equichain.model.RandomStreams;
import equichain.model.Risk;
import equichain.model.Scenario;
import equichain.simulation.ReserveTalks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Searches each holder's own reserves on grids, at an engine's prices. Profits and objectives are
 * written out here, and use neither the ledger, nor the weights, nor the judge.
 */
class HolderDeviationsTest {
  private static final int GAMES = Integer.getInteger("equichain.seeds", 12);

  /** Profits are in the thousands. */
  private static final double DUST = 0.01;

  private static Model game(int seed) {
    return RandomGames.of(seed, RandomGames.Holders.MIXED, seed % 2 == 1);
  }

  private static Choice solved(ReserveGame game) {
    return new ReserveSolver(game, digits -> {}).solve();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noHolderGainsWhereAnEngineHasSettled(boolean byAgents) {
    int settled = 0;
    for (int seed = 0; seed < GAMES; seed++) {
      ReserveGame game = new ReserveGame(game(seed));
      Choice choice =
          byAgents
              ? new ReserveTalks(game, new RandomStreams(1, 0))
                  .negotiate(new double[game.reserves.size()])
              : solved(game);
      if (choice.settled()) {
        settled++;
        assertThat(largestGain(game, choice, game.model.owners()))
            .as("seed " + seed)
            .isLessThan(DUST);
      }
    }
    assertThat((double) settled).isGreaterThanOrEqualTo(0.9 * GAMES);
  }

  @Test
  void theSearchFindsGainsWhereHoldersHaveChosenAsIfNeutral() {
    int caught = 0;
    for (int seed = 0; seed < GAMES; seed++) {
      Model model = game(seed);
      List<Owner> neutral =
          model.owners().stream()
              .map(one -> one.toBuilder().risk(new Risk.Neutral()).build())
              .toList();
      ReserveGame game = new ReserveGame(model.toBuilder().owners(neutral).build());
      Choice choice = solved(game);
      assertThat(largestGain(game, choice, neutral)).as("seed " + seed).isLessThan(DUST);
      caught += largestGain(game, choice, model.owners()) > 100 * DUST ? 1 : 0;
    }
    assertThat(caught).isGreaterThan(GAMES / 2);
  }

  private static double largestGain(ReserveGame game, Choice choice, List<Owner> owners) {
    List<Scenario> scenarios = new ArrayList<>(game.model.scenarios());
    scenarios.add(
        0,
        new Scenario(
            Scenario.NORMAL,
            1 - scenarios.stream().mapToDouble(Scenario::probability).sum(),
            List.of()));
    double[] odds = scenarios.stream().mapToDouble(Scenario::probability).toArray();
    double[][] rents = new double[odds.length][game.reserves.size()];
    List<State> states = new ArrayList<>();
    for (int s = 0; s < odds.length; s++) {
      Scenario scenario = scenarios.get(s);
      assertThat(game.nameOf(s)).isEqualTo(scenario.id());
      State state = choice.states().get(s).in(game.scenario(s));
      states.add(state);
      Arrays.setAll(
          rents[s],
          r ->
              state.price[game.poolOf(r)]
                  * RandomGamesTest.factor(
                      scenario, game.reserves.get(r).capacityOf(), Effect::capacity));
    }
    double largest = 0;
    for (Owner owner : owners) {
      // A supplier pays the rent on all that is reserved at it.
      double[] withoutReserves = new double[odds.length];
      Arrays.setAll(
          withoutReserves,
          s ->
              tradingProfit(game.scenario(s).problem.network, states.get(s), owner.id())
                  - IntStream.range(0, game.reserves.size())
                      .filter(r -> game.reserves.get(r).capacityOf().equals(owner.id()))
                      .mapToDouble(r -> rents[s][r] * choice.units()[r])
                      .sum());
      int[] own =
          IntStream.range(0, game.reserves.size())
              .filter(r -> game.reserves.get(r).holder().equals(owner.id()))
              .toArray();
      ToDoubleFunction<double[]> worth =
          units -> {
            double[] profits = withoutReserves.clone();
            for (int r : own) {
              Arrays.setAll(
                  profits,
                  s ->
                      profits[s]
                          + rents[s][r] * units[r]
                          - cost(game.reserves.get(r).cost(), units[r]));
            }
            return objective(owner.risk(), profits, odds);
          };
      for (double step : new double[] {30, 3, 0.3}) {
        largest =
            Math.max(
                largest,
                best(worth, choice.units(), own, 0, step) - worth.applyAsDouble(choice.units()));
      }
    }
    return largest;
  }

  /** Over every combination of up to three steps either way, in the reserves from one on. */
  private static double best(
      ToDoubleFunction<double[]> worth, double[] units, int[] own, int from, double step) {
    if (from == own.length) {
      return worth.applyAsDouble(units);
    }
    return IntStream.rangeClosed(-3, 3)
        .mapToDouble(
            steps -> {
              double[] other = units.clone();
              other[own[from]] = Math.max(0, units[own[from]] + steps * step);
              return best(worth, other, own, from + 1, step);
            })
        .max()
        .orElseThrow();
  }

  private static double cost(Cost cost, double units) {
    return cost.linear().mean() * units + cost.quadratic() * units * units;
  }

  private static double tradingProfit(Network network, State state, String firm) {
    double profit = 0;
    double sold = 0;
    for (int l = 0; l < network.linkCount; l++) {
      Link link = network.model.links().get(l);
      double price = state.price[network.structure.to[l]];
      if (link.from().equals(firm)) {
        int market = network.marketOf(l);
        boolean listed = market >= 0 && network.market(market).demand() instanceof Demand.Fixed;
        profit +=
            (listed ? network.market(market).demand().maxPrice() : price) * state.flow[l]
                - cost(link.cost(), state.flow[l]);
        sold += state.flow[l];
      } else if (link.to().equals(firm)) {
        profit -= price * state.flow[l];
      }
    }
    return profit - cost(network.model.firms().get(network.agent(firm)).cost(), sold);
  }

  private static double objective(Risk risk, double[] profits, double[] odds) {
    double mean = mean(profits, odds, profit -> profit);
    if (risk instanceof Risk.MeanVariance variance) {
      return mean
          - variance.weight() * mean(profits, odds, profit -> (profit - mean) * (profit - mean));
    }
    if (risk instanceof Risk.Cvar cvar) {
      // Rockafellar and Uryasev's formula is at its best at one of the profits.
      double tail =
          Arrays.stream(profits)
              .map(
                  edge ->
                      edge
                          - mean(profits, odds, profit -> Math.max(0, edge - profit))
                              / (1 - cvar.level()))
              .max()
              .orElseThrow();
      return cvar.tailWeight() * tail + (1 - cvar.tailWeight()) * mean;
    }
    return risk instanceof Risk.WorstCase ? Arrays.stream(profits).min().orElseThrow() : mean;
  }

  private static double mean(double[] profits, double[] odds, DoubleUnaryOperator of) {
    return IntStream.range(0, odds.length)
        .mapToDouble(s -> odds[s] * of.applyAsDouble(profits[s]))
        .sum();
  }
}
