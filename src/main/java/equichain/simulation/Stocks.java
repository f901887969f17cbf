package equichain.simulation;

import equichain.accounts.Costs;
import equichain.accounts.Ledger;
import equichain.economy.Factors;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Stock;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The emergency stock of all firms over a run. */
final class Stocks {
  /** Supply at the usual price goes first, then stock, then dearer backups. */
  private static final double PREMIUM = 0.001;

  /** In flow scales. Less than this is the dust that the agents' tolerance leaves. */
  private static final double DUST = 1e-6;

  /** A limit that just met the need would leave the price open, so it is this many times that. */
  private static final double HEADROOM = 2;

  private final Network network;
  private final Scales scales;
  private final int[] holders;
  private final Stock[] stock;
  private final double[] level;
  private final double[] limit;
  private final double[] value;
  private final double[] askingValue;

  /** By firm: what its customers, and theirs, bought at the opening from others now exposed. */
  private final double[] atRisk;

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
    value = new double[stock.length];
    askingValue = new double[stock.length];
    atRisk = new double[stock.length];
    exposed = new boolean[stock.length];
    opening = new State(network.structure);
  }

  void open(Terms terms, State state) {
    opening.copyFrom(state);
    for (int i = 0; holders.length > 0 && i < network.firmCount; i++) {
      int firm = network.upstreamFirst[i];
      value[firm] = isIdle(firm) ? idleValue(terms, firm) : state.value(firm);
    }
    Arrays.setAll(askingValue, firm -> value[firm] + PREMIUM * Math.abs(value[firm]));
  }

  private boolean isIdle(int firm) {
    return opening.throughput(firm) < dust(firm);
  }

  private double dust(int firm) {
    return DUST * scales.flowAt(network.balance(firm));
  }

  /** An idle firm's value is open. This is what its first unit costs, or the best bid if more. */
  private double idleValue(Terms terms, int firm) {
    Structure structure = network.structure;
    int work = structure.activity(firm);
    double cost = terms.economy.firstUnitCost(work);
    for (int i = 0; i < network.products.inputsOf(firm).size(); i++) {
      int input = network.numbering.input(firm, i);
      cost -=
          structure.units(work, input)
              * Arrays.stream(structure.linksIn[input])
                  .mapToDouble(link -> sellersValue(link) + terms.economy.firstUnitCost(link))
                  .min()
                  .orElse(0);
    }
    return Arrays.stream(structure.linksOut[structure.output(firm)])
        .filter(link -> network.marketOf(link) >= 0 || !isIdle(network.buyer[link]))
        .mapToDouble(link -> opening.price[structure.to[link]] - terms.economy.firstUnitCost(link))
        .reduce(cost, Math::max);
  }

  private double sellersValue(int link) {
    int from = network.structure.from[link];
    boolean known = from == network.balance(network.seller[link]) && !network.leadsBack(link);
    return known ? value[network.seller[link]] : opening.price[from];
  }

  /**
   * Marks the firms whose own capacity, or one upstream, is cut; and the idle firms that stand by
   * for those.
   */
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
    if (holders.length > 0) {
      findSalesAtRisk(factors);
    }
    for (int firm : holders) {
      exposed[firm] |= isIdle(firm) && atRisk[firm] > dust(firm);
    }
  }

  private void findSalesAtRisk(Factors factors) {
    Structure structure = network.structure;
    double[] onLink = new double[network.linkCount];
    double[] atBalance = new double[structure.balanceCount];
    for (int link = 0; link < onLink.length; link++) {
      if (opening.flow[link] > DUST * scales.flowOf(link)
          && (exposed[network.seller[link]] || isCut(factors, network.agentCount() + link))) {
        onLink[link] = opening.flow[link];
        atBalance[structure.to[link]] += onLink[link];
      }
    }
    Arrays.fill(atRisk, 0);
    for (int i = network.firmCount - 1; i >= 0; i--) {
      int firm = network.upstreamFirst[i];
      for (int link : structure.linksOut[structure.output(firm)]) {
        int buyer = network.buyer[link];
        atRisk[firm] += atBalance[structure.to[link]] - onLink[link];
        if (network.marketOf(link) < 0) {
          atRisk[firm] -=
              structure.units(structure.activity(buyer), structure.to[link]) * atRisk[buyer];
        }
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
      double needed = opening.throughput(firm) + HEADROOM * atRisk[firm];
      double most = exposed[firm] ? Math.min(level[firm], needed) : 0;
      most = most < dust(firm) ? 0 : most;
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

  double total() {
    double total = 0;
    for (int firm : holders) {
      total += level[firm];
    }
    return total;
  }

  boolean areFull() {
    return Arrays.stream(holders).allMatch(firm -> level[firm] > stock[firm].units() - dust(firm));
  }

  boolean areSold(State shipped) {
    return Arrays.stream(holders).anyMatch(firm -> shipped.fromStock(firm) > dust(firm));
  }

  void fill() {
    Arrays.setAll(level, firm -> stock[firm].units());
  }

  /** Charges a period for the units sold and the units left. */
  Ledger charge(Ledger ledger) {
    State shipped = ledger.state();
    return holders.length == 0
        ? ledger
        : ledger
            .charged(Costs.Kind.INVENTORY, byFirm(firm -> value[firm] * shipped.fromStock(firm)))
            .charged(Costs.Kind.HOLDING, byFirm(firm -> stock[firm].holdingCost() * level[firm]));
  }

  /** Charges a period for holding all stock, full. */
  Ledger chargeWhenFull(Ledger ledger) {
    return ledger.charged(
        Costs.Kind.HOLDING, byFirm(firm -> stock[firm].holdingCost() * stock[firm].units()));
  }

  private double[] byFirm(IntToDoubleFunction amount) {
    double[] amounts = new double[stock.length];
    Arrays.setAll(amounts, amount);
    return amounts;
  }
}
