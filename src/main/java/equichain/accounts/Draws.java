package equichain.accounts;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.model.RandomStreams;
import equichain.model.RandomValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * A period's random costs and demands. Every random value is drawn in every period, used or not, so
 * that compared models meet the same draws.
 */
@Internal
public final class Draws {
  /** A random unit cost of a firm or link. */
  record RandomCost(int object, int payer, double mean, DoubleSupplier draws) {}

  final List<RandomCost> costs = new ArrayList<>();

  /** By random cost: the draw less its mean. */
  final double[] surprise;

  /** By market: its demand's random parameter. */
  final double[] demand;

  private final List<DoubleSupplier> demands;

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
    demand =
        network.model.markets().stream()
            .mapToDouble(market -> market.demand().effectiveLevel().mean())
            .toArray();
    demands =
        network.model.markets().stream()
            .map(market -> streams.draws(market.demand().effectiveLevel(), "demand", market.id()))
            .toList();
  }

  private void addCost(
      Network network, int object, int payer, RandomValue cost, RandomStreams streams) {
    if (cost.isRandom()) {
      costs.add(
          new RandomCost(
              object, payer, cost.mean(), streams.draws(cost, "cost", network.id(object))));
    }
  }

  /** Moves on to the next period. */
  public void next() {
    for (int i = 0; i < surprise.length; i++) {
      surprise[i] = costs.get(i).draws().getAsDouble() - costs.get(i).mean();
    }
    for (int market = 0; market < demand.length; market++) {
      demand[market] = demands.get(market).getAsDouble();
    }
  }

  /** How a market's random parameter came out. */
  public double demand(int market) {
    return demand[market];
  }
}
