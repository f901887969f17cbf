package equichain.simulation;

import equichain.economy.Factors;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Stock;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.stream.IntStream;

/** The emergency stock of all firms over a run. */
final class Stocks {
  /** Supply at the usual price goes first, then stock, then dearer backups. */
  private static final double PREMIUM = 0.001;

  /** In flow scales. Less than this is the dust that the agents' tolerance leaves. */
  private static final double DUST = 1e-6;

  private final Network network;
  private final Scales scales;
  private final int[] holders;
  private final Stock[] stock;
  private final double[] level;
  private final double[] limit;
  private final double[] askingValue;
  private final boolean[] exposed;
  private final State opening;

  Stocks(Network network, Scales scales) {
    this.network = network;
    this.scales = scales;
    stock =
        network.model.firms().stream()
            .map(firm -> firm.stock() == null ? new Stock(0, 0, 0) : firm.stock())
            .toArray(Stock[]::new);
    holders = IntStream.range(0, stock.length).filter(firm -> stock[firm].units() > 0).toArray();
    level = Arrays.stream(stock).mapToDouble(Stock::units).toArray();
    limit = new double[stock.length];
    askingValue = new double[stock.length];
    exposed = new boolean[stock.length];
    opening = new State(network.structure);
  }

  void open(State state) {
    opening.copyFrom(state);
    Arrays.setAll(askingValue, firm -> state.value(firm) + PREMIUM * Math.abs(state.value(firm)));
  }

  /** Marks the firms whose own capacity, or one upstream, is cut. */
  void expose(Factors factors) {
    Arrays.fill(exposed, false);
    Deque<Integer> reached = new ArrayDeque<>();
    for (int firm = 0; holders.length > 0 && firm < network.firmCount; firm++) {
      if (isCut(factors, firm)
          || Arrays.stream(network.incoming[firm])
              .anyMatch(link -> isCut(factors, network.agentCount() + link))) {
        reached.add(firm);
      }
    }
    while (!reached.isEmpty()) {
      int firm = reached.remove();
      if (firm < network.firmCount && !exposed[firm]) {
        exposed[firm] = true;
        Arrays.stream(network.outgoing[firm]).forEach(link -> reached.add(network.buyer[link]));
      }
    }
  }

  /** Whether a firm or link has lost capacity, or uses a resource that has. */
  private boolean isCut(Factors factors, int object) {
    Map<String, Double> uses =
        object < network.firmCount
            ? network.firm(object).uses()
            : network.link(object - network.agentCount()).uses();
    return factors.capacity(object) < 1
        || uses.keySet().stream().anyMatch(id -> factors.capacity(network.object(id)) < 1);
  }

  /** Sets what each firm may sell from stock in this period; returns whether that has changed. */
  boolean updateLimits() {
    boolean changed = false;
    for (int firm : holders) {
      double most = exposed[firm] ? Math.min(level[firm], opening.throughput(firm)) : 0;
      most = most < DUST * scales.flowAt(network.balance(firm)) ? 0 : most;
      changed |= most != limit[firm];
      limit[firm] = most;
    }
    return changed;
  }

  Terms offeredUnder(Terms terms) {
    return terms.withStock(limit, askingValue);
  }

  /** Takes out a period's sales and puts in its refills. */
  void turnOver(State shipped) {
    for (int firm : holders) {
      double refill = exposed[firm] ? 0 : stock[firm].refillRate();
      level[firm] =
          Math.min(
              stock[firm].units(), Math.max(0, level[firm] - shipped.fromStock(firm)) + refill);
    }
  }

  double level(int firm) {
    return level[firm];
  }

  /** A period's charge for the units sold and the units left. */
  double charge(int firm, State shipped) {
    return opening.value(firm) * shipped.fromStock(firm) + stock[firm].holdingCost() * level[firm];
  }

  /** What it costs to hold all stock, full, for a period. */
  double fullHoldingCost() {
    return Arrays.stream(holders)
        .mapToDouble(firm -> stock[firm].holdingCost() * stock[firm].units())
        .sum();
  }
}
