package equichain.assess;

import equichain.economy.Factors;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.study.Workers;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes each firm and link in use out in turn, and solves again from the normal equilibrium. */
final class Ranking {
  private final Solution normal;
  private final Remarks remarks;
  private final Network network;
  private final @Nullable Double normalPerformance;
  private final double normalService;
  private final boolean normalPricesOpen;

  Ranking(Solution normal, Remarks remarks) {
    this.normal = normal;
    this.remarks = remarks;
    network = normal.terms().network;
    normalPerformance = Performance.at(normal);
    normalService = service(normal, normal.state());
    normalPricesOpen = Performance.restsOnOpenPrices(normal);
  }

  List<Loss> losses(Workers workers) {
    Comparator<Loss> order =
        Comparator.<Loss>comparingLong(loss -> rank(loss.performanceLoss()))
            .thenComparingLong(loss -> rank(loss.serviceLoss()));
    return workers
        .map(
            network.firmCount + network.linkCount,
            i -> lossOf(i < network.firmCount ? i : i + network.marketCount))
        .stream()
        .sorted(order)
        .toList();
  }

  /** Rounded, so that equals stay in the model's order. What is unknown comes first, to be seen. */
  private static long rank(@Nullable Double loss) {
    return loss == null ? Long.MIN_VALUE : -Math.round(loss * 1e9);
  }

  private Loss lossOf(int object) {
    boolean isFirm = object < network.firmCount;
    Loss.Kind kind = isFirm ? Loss.Kind.FIRM : Loss.Kind.LINK;
    String id = network.id(object);
    double flow = normal.state().flow[network.activity(object)];
    // What carries nothing can still cap an open price, but that moves no lowest price.
    if (flow == 0) {
      return new Loss(
          id,
          kind,
          0,
          normalPerformance,
          lossTo(normalPerformance),
          normalService,
          0.0,
          normalPricesOpen);
    }
    Factors closed = new Factors(network);
    closed.multiply(object, 0, 1, 1);
    Solution without =
        Solver.solve(normal.terms().under(closed), normal.scales(), SolverSettings.DEFAULT, normal);
    if (!remarks.solved(without, "the network without " + id)) {
      return new Loss(id, kind, flow, null, null, null, null, false);
    }
    Double performance = Performance.at(without);
    double service = service(without, normal.state());
    return new Loss(
        id,
        kind,
        flow,
        performance,
        lossTo(performance),
        service,
        normalService - service,
        normalPricesOpen || Performance.restsOnOpenPrices(without));
  }

  private @Nullable Double lossTo(@Nullable Double performance) {
    return normalPerformance == null || performance == null || normalPerformance == 0
        ? null
        : 1 - performance / normalPerformance;
  }

  /** Of the demand that the markets plan for at the normal prices. */
  static double service(Solution solution, State normal) {
    double wanted = 0;
    double served = 0;
    for (int market = 0; market < normal.structure.marketCount; market++) {
      double want = solution.terms().demand.at(market, normal.price);
      if (want > 1e-9 * solution.scales().flowAt(market)) {
        double delivered = solution.state().delivered(market);
        wanted += want;
        served += delivered > want * (1 - 1e-9) ? want : delivered;
      }
    }
    return wanted > 0 ? served / wanted : 1;
  }
}
