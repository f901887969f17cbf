package equichain.exposure;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.model.Tolerance;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds what a network leans on during a closure: the firms, links and resources that do more. */
final class Substitutes {
  /** At most so many links are kept, and as many firms and resources. */
  private static final int KEPT = 40;

  private final Network network;
  private final Scales scales;

  /** By activity: the flow beyond the baseline's, over all periods. */
  private final double[] extra;

  Substitutes(Network network, Scales scales) {
    this.scales = scales;
    this.network = network;
    extra = new double[network.linkCount + network.firmCount];
  }

  void add(State shipped, State usual) {
    for (int activity = 0; activity < extra.length; activity++) {
      double more = shipped.flow[activity] - usual.flow[activity];
      // Less counts too, so that catching up afterwards is not taken for standing in.
      extra[activity] += Math.abs(more) > Tolerance.SAME_STATE * scales.flowOf(activity) ? more : 0;
    }
  }

  /** The firms, links and resources that did more than usual, the greatest rise in money first. */
  List<Integer> greatest() {
    double[] worth = new double[network.objectCount()];
    for (int object = 0; object < network.resourceObject(0); object++) {
      if (!network.isMarket(object)) {
        int activity = network.activity(object);
        double more =
            extra[activity] > Tolerance.SAME_STATE * scales.flowOf(activity) ? extra[activity] : 0;
        worth[object] = more * scales.priceAt(network.balance(object));
        Map<String, Double> uses =
            network.isLink(object) ? network.link(activity).uses() : network.firm(object).uses();
        for (String resource : uses.keySet()) {
          worth[network.object(resource)] += worth[object];
        }
      }
    }
    Comparator<Integer> greatestFirst = Comparator.comparingDouble(object -> -worth[object]);
    // Links are many, and must not crowd out the firms.
    return List.of(false, true).stream()
        .flatMap(
            links ->
                IntStream.range(0, worth.length)
                    .filter(object -> worth[object] > 0 && network.isLink(object) == links)
                    .boxed()
                    .sorted(greatestFirst)
                    .limit(KEPT))
        .sorted(greatestFirst)
        .toList();
  }
}
