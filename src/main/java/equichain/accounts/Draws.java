package equichain.accounts;

import equichain.economy.Network;
import equichain.model.Demand;
import equichain.model.Internal;
import equichain.model.Market;
import equichain.model.RandomStreams;
import equichain.model.RandomValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A period's random costs and demands. Every random value is drawn in every period, used or not, so
 * that compared models meet the same draws.
 */
@Internal
public final class Draws {
  /** A random unit cost of a firm or link, with its draws by period. */
  record RandomCost(int object, int payer, RandomValue value, IntToDoubleFunction draws) {}

  final List<RandomCost> costs = new ArrayList<>();

  /** By random cost: the draw less its mean. */
  final double[] surprise;

  /** By market: its demand's random parameter. */
  final double[] demand;

  private final List<IntToDoubleFunction> demands = new ArrayList<>();

  /** By market: its random parameter in each period of its cycle. */
  private final List<List<RandomValue>> levels = new ArrayList<>();

  /** Everything is at its mean until the first {@link #next}. */
  public Draws(Network network, RandomStreams streams) {
    for (int firm = 0; firm < network.firmCount; firm++) {
      addCost(network, firm, firm, network.firm(firm).cost().linear(), streams);
    }
    for (int link = 0; link < network.linkCount; link++) {
      RandomValue cost = network.link(link).cost().linear();
      addCost(network, network.agentCount() + link, network.contracts.payer(link), cost, streams);
    }
    surprise = new double[costs.size()];
    demand = new double[network.marketCount];
    for (Market market : network.model.markets()) {
      Demand own = market.demand();
      List<RandomValue> cycle =
          cycleOf(own.level(), period -> own.inPeriod(period).effectiveLevel());
      demand[levels.size()] = own.effectiveLevel().mean();
      levels.add(cycle);
      demands.add(streams.drawsByPeriod(cycle, "demand", market.id()));
    }
  }

  private static List<RandomValue> cycleOf(RandomValue value, IntFunction<RandomValue> inPeriod) {
    int length = value instanceof RandomValue.Seasonal seasonal ? seasonal.means().size() : 1;
    return IntStream.range(0, length).mapToObj(inPeriod).toList();
  }

  private void addCost(
      Network network, int object, int payer, RandomValue cost, RandomStreams streams) {
    if (cost.isRandom()) {
      List<RandomValue> cycle = cycleOf(cost, cost::inPeriod);
      costs.add(
          new RandomCost(
              object, payer, cost, streams.drawsByPeriod(cycle, "cost", network.id(object))));
    }
  }

  /** Moves on to the next period, which has this number. */
  public void next(int period) {
    for (int i = 0; i < surprise.length; i++) {
      RandomCost cost = costs.get(i);
      surprise[i] = cost.draws().applyAsDouble(period) - cost.value().inPeriod(period).mean();
    }
    Arrays.setAll(demand, market -> demands.get(market).applyAsDouble(period));
  }

  /** Moves on to a period in which nothing is drawn, so that each demand has its mean. */
  void nextAtMeans(int period) {
    for (int market = 0; market < demand.length; market++) {
      List<RandomValue> cycle = levels.get(market);
      demand[market] = cycle.get(Math.floorMod(period, cycle.size())).mean();
    }
  }

  /** How a market's random parameter came out. */
  public double demand(int market) {
    return demand[market];
  }
}
