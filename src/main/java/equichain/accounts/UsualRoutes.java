package equichain.accounts;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.scale.Scales;
import equichain.model.Tolerance;
import java.util.Arrays;

/**
 * The baseline's flows, changed only by the change in sales. Each market's lost sales are followed
 * upstream along the flows that fell, in proportion, and further sales along those that rose. What
 * a period costs beyond these flows at the usual costs is the price of working around a disruption.
 *
 * <p>Say that a plant of 60 units closes, and a dearer one adds 20. Then 40 sales are lost, and the
 * usual routes have the closed plant make the other 20.
 */
final class UsualRoutes {
  private static final int PASSES_ROUND_CYCLES = 200;

  private final Structure structure;
  private final Scales scales;

  /** By activity. Like the two arrays that follow, it counts what arrives. */
  private final double[] baseline;

  /** By activity: the baseline's flow less the period's. */
  private final double[] fall;

  /** By activity: the flow that goes with the change in sales. */
  private final double[] forgone;

  private UsualRoutes(State baseline, State shipped, Scales scales) {
    this.scales = scales;
    structure = baseline.structure;
    this.baseline = new double[structure.activityCount];
    Arrays.setAll(this.baseline, a -> structure.arrives(a) * baseline.flow[a]);
    fall = new double[structure.activityCount];
    forgone = new double[fall.length];
    Arrays.setAll(fall, a -> structure.arrives(a) * (baseline.flow[a] - shipped.flow[a]));
  }

  static State of(Network network, State baseline, State shipped, Scales scales) {
    UsualRoutes routes = new UsualRoutes(baseline, shipped, scales);
    routes.followUpstream(network);
    State usual = baseline.copy();
    Arrays.setAll(usual.flow, a -> Math.max(0, baseline.flow[a] - routes.forgoneSent(a)));
    return usual;
  }

  private double forgoneSent(int activity) {
    return forgone[activity] / structure.arrives(activity);
  }

  private void followUpstream(Network network) {
    for (int market = 0; market < structure.marketCount; market++) {
      shareOut(structure.linksIn[market], sum(fall, structure.linksIn[market]));
    }
    boolean moved = true;
    for (int pass = 0; moved && pass < (structure.hasCycles ? PASSES_ROUND_CYCLES : 1); pass++) {
      moved = false;
      for (int i = network.firmCount - 1; i >= 0; i--) {
        int work = structure.activity(network.upstreamFirst[i]);
        double before = forgone[work];
        shareOut(
            new int[] {work},
            Arrays.stream(structure.linksOut[structure.to[work]])
                .mapToDouble(this::forgoneSent)
                .reduce(0, Double::sum));
        structure.visit(
            work,
            (balance, units) -> {
              if (units < 0) {
                shareOut(structure.linksIn[balance], -units * forgone[work]);
              }
            });
        moved |= Math.abs(forgone[work] - before) > Tolerance.ARITHMETIC * scales.flowOf(work);
      }
    }
  }

  /**
   * First among the activities that changed in the same direction, by no more than they did. The
   * rest was diverted to others on the way, and goes in proportion to the flows that remain.
   */
  private void shareOut(int[] activities, double amount) {
    double room = 0;
    for (int activity : activities) {
      room += fall[activity] * amount > 0 ? fall[activity] : 0;
    }
    double rest = amount;
    double remaining = 0;
    for (int activity : activities) {
      forgone[activity] =
          fall[activity] * amount > 0 ? fall[activity] * Math.min(1, amount / room) : 0;
      rest -= forgone[activity];
      remaining += baseline[activity] - forgone[activity];
    }
    for (int i = 0; remaining > 0 && i < activities.length; i++) {
      forgone[activities[i]] +=
          Math.min(1, rest / remaining) * (baseline[activities[i]] - forgone[activities[i]]);
    }
  }

  private static double sum(double[] values, int[] activities) {
    double sum = 0;
    for (int activity : activities) {
      sum += values[activity];
    }
    return sum;
  }
}
