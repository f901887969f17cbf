package equichain.assess;

import equichain.accounts.HeldReserves;
import equichain.accounts.Ledger;
import equichain.economy.Clusters;
import equichain.economy.Factors;
import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.equilibrium.Solution;
import equichain.model.Tolerance;
import equichain.study.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes each firm, link and resource in use out in turn, and solves again from the normal
 * equilibrium. Those that can only stop together, as along a chain with no choice, share one solve.
 */
final class Ranking {
  /** An amount of money, and how far off the solver's tolerance and rounding may have left it. */
  private record Amount(double raw, double noise) {
    static final Amount ZERO = new Amount(0, 0);

    double value() {
      return Math.abs(raw) > noise ? raw : 0;
    }

    boolean exceeds(Amount other) {
      return value() - other.value() > (value() * other.value() > 0 ? noise + other.noise : 0);
    }
  }

  /** The figures of a state with something closed; null where the solver failed. */
  private record Without(
      @Nullable Amount loss,
      @Nullable Amount ownerLoss,
      @Nullable Double performance,
      @Nullable Double service,
      boolean openPrices) {}

  private final Baseline normal;
  private final @Nullable String owner;
  private final Remarks remarks;
  private final Network network;
  private final @Nullable Double normalPerformance;
  private final double normalService;
  private final boolean normalPricesOpen;

  Ranking(Baseline normal, @Nullable String owner, Remarks remarks) {
    this.normal = normal;
    this.owner = owner;
    this.remarks = remarks;
    network = normal.network;
    normalPerformance = performance(normal.solution);
    normalService = normal.service(normal.solution);
    normalPricesOpen = Performance.restsOnOpenPrices(normal.solution);
  }

  List<Loss> losses(Workers workers) {
    int[] facilities = Baseline.facilities(network);
    int[] group = stoppingTogether();
    Map<Integer, Integer> solveOfGroup = new HashMap<>();
    List<Integer> closed = new ArrayList<>();
    for (int object : facilities) {
      // What carries nothing can still cap an open price, but that moves no lowest price.
      if (Baseline.flow(normal.solution, object) != 0
          && solveOfGroup.putIfAbsent(group[object], closed.size()) == null) {
        closed.add(object);
      }
    }
    List<Without> solved = workers.map(closed.size(), i -> without(closed.get(i)));
    Without unchanged =
        new Without(
            Amount.ZERO,
            owner == null ? null : Amount.ZERO,
            normalPerformance,
            normalService,
            false);
    List<Without> outcomes = new ArrayList<>();
    for (int object : facilities) {
      Integer solve = solveOfGroup.get(group[object]);
      outcomes.add(solve == null ? unchanged : solved.get(solve));
    }
    List<Loss> losses =
        largestFirst(outcomes.stream().map(this::leading).toList()).stream()
            .map(i -> lossOf(facilities[i], outcomes.get(i)))
            .toList();
    if (owner != null && losses.stream().anyMatch(Loss::openPrices)) {
      remarks.note(
          "Where the ranking marks prices as open, the owner's loss rests on the lowest of a range. The loss of surplus does not depend on them.");
    }
    return losses;
  }

  /** A firm stops just when its product's only link out does, or an input's only link in. */
  private int[] stoppingTogether() {
    Structure structure = network.structure;
    Clusters together = new Clusters(network.objectCount());
    for (int link = 0; link < network.linkCount; link++) {
      int object = network.agentCount() + link;
      int from = structure.from[link];
      if (from == structure.output(network.seller[link])
          && structure.linksOut[from].length == 1
          && normal.terms.economy.supply[from] == 0) {
        together.join(object, network.seller[link]);
      }
      if (network.marketOf(link) < 0 && structure.linksIn[structure.to[link]].length == 1) {
        together.join(object, network.buyer[link]);
      }
    }
    return together.numbered();
  }

  /** The positions of some amounts. Those that differ only by noise keep their order. */
  private static List<Integer> largestFirst(List<Amount> amounts) {
    Integer[] order = IntStream.range(0, amounts.size()).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(i -> -amounts.get(i).value()));
    int first = 0;
    for (int end = 1; end <= order.length; end++) {
      if (end == order.length || amounts.get(order[first]).exceeds(amounts.get(order[end]))) {
        Arrays.sort(order, first, end);
        first = end;
      }
    }
    return List.of(order);
  }

  /** What is unknown comes first, to be seen. */
  private Amount leading(Without without) {
    Amount amount = owner == null ? without.loss() : without.ownerLoss();
    return amount == null ? new Amount(Double.MAX_VALUE, 0) : amount;
  }

  private Loss lossOf(int object, Without without) {
    Double performance = without.performance();
    Double service = without.service();
    return new Loss(
        network.id(object),
        object < network.firmCount
            ? Loss.Kind.FIRM
            : network.isResource(object) ? Loss.Kind.RESOURCE : Loss.Kind.LINK,
        Baseline.flow(normal.solution, object),
        performance,
        normalPerformance == null || performance == null || normalPerformance == 0
            ? null
            : 1 - performance / normalPerformance,
        service,
        service == null ? null : normalService - service,
        service != null && (normalPricesOpen || without.openPrices()),
        without.loss() == null ? null : without.loss().value(),
        without.ownerLoss() == null ? null : without.ownerLoss().value());
  }

  private Without without(int object) {
    Factors closed = new Factors(network);
    closed.multiply(object, 0, 1, 1);
    Solution solution = normal.solve(normal.terms.under(closed));
    if (!remarks.solved(solution, "the network without " + network.id(object))) {
      return new Without(null, null, null, null, false);
    }
    Ledger ledger = HeldReserves.ledgerOf(solution.terms(), solution.state());
    double turnover =
        Baseline.flow(normal.solution, object) * normal.scales.priceAt(network.balance(object));
    double dust = Baseline.DUST * Math.abs(turnover);
    return new Without(
        surplusLost(ledger, dust),
        owner == null ? null : profitLost(ledger, dust),
        performance(solution),
        normal.service(solution),
        Performance.restsOnOpenPrices(solution));
  }

  /** Market by market, so that a huge maxPrice on a demand that is still met drowns nothing. */
  private Amount surplusLost(Ledger ledger, double dust) {
    Ledger before = normal.ledger;
    double lost = ledger.costs() - before.costs();
    double compared = Math.abs(before.costs());
    for (int market = 0; market < network.marketCount; market++) {
      double fall = before.delivered(market) - ledger.delivered(market);
      if (normal.terms.demand.respondsToPrice(market)
          || Math.abs(fall) > Baseline.DUST * before.delivered(market)) {
        double change = before.benefit(market) - ledger.benefit(market);
        lost += change;
        compared += change == 0 ? 0 : before.benefit(market);
      }
    }
    return new Amount(lost, dust + Tolerance.ELIMINATION * compared);
  }

  private Amount profitLost(Ledger ledger, double dust) {
    double lost = 0;
    double compared = 0;
    for (int firm = 0; firm < network.firmCount; firm++) {
      if (network.firm(firm).ownerOrSelf().equals(owner)) {
        lost += normal.ledger.profit(firm) - ledger.profit(firm);
        compared += Math.abs(ledger.revenue(firm)) + normal.scales.moneyOf(firm);
      }
    }
    // Profits rest on prices, which are only as exact as the solver's tolerance.
    return new Amount(lost, dust + Baseline.DUST * compared);
  }

  private @Nullable Double performance(Solution solution) {
    return normal.sellsSeveralProducts() ? null : Performance.at(solution);
  }
}
