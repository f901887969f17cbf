package equichain.results.run;

import equichain.economy.Network;
import equichain.policy.Bullwhip;
import equichain.policy.PolicyChain;
import equichain.policy.Store;
import equichain.results.Fields;
import equichain.results.page.Rounded;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stores' orders in a run's first periods. Means over longer steps would hide their swings. */
final class OrderCurves {
  private static final int MOST_PERIODS = 400;
  private static final int MOST_NUMBERS = 2_000_000;
  private static final int MOST_CURVES = 8;

  private final Network network;
  private final List<Store> stores;
  private final List<double[]> byPeriod = new ArrayList<>();
  private final double[] demand = new double[MOST_PERIODS];

  OrderCurves(Network network, PolicyChain chain) {
    this.network = network;
    stores = chain.stores();
  }

  void add(PolicyChain chain, double wanted) {
    if (byPeriod.size() < Math.min(MOST_PERIODS, MOST_NUMBERS / stores.size())) {
      demand[byPeriod.size()] = wanted;
      byPeriod.add(stores.stream().mapToDouble(one -> chain.ordered()[one.balance()]).toArray());
    }
  }

  /** The stores with the largest bullwhip, from the markets upstream. */
  Fields fields(List<Bullwhip> bullwhip) {
    List<Fields> curves =
        IntStream.range(0, stores.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                        (Integer i) -> -Objects.requireNonNullElse(bullwhip.get(i).ratio(), 0.0))
                    .thenComparingDouble(i -> -swing(ordersOf(i))))
            .limit(MOST_CURVES)
            .sorted(Comparator.comparingInt(i -> -network.tier[stores.get(i).firm()]))
            .map(i -> Fields.of(bullwhip.get(i)).put("ordered", Rounded.of(ordersOf(i))))
            .toList();
    return new Fields()
        .put("stores", curves)
        .put("total", stores.size())
        .put("demand", demandInLikeUnits());
  }

  /** Null unless all stores hold one product, which the markets then take too. */
  private @Nullable Rounded demandInLikeUnits() {
    return stores.stream().map(Store::product).distinct().count() > 1
        ? null
        : Rounded.of(Arrays.copyOf(demand, byPeriod.size()));
  }

  private double[] ordersOf(int store) {
    return byPeriod.stream().mapToDouble(orders -> orders[store]).toArray();
  }

  private static double swing(double[] orders) {
    var all = Arrays.stream(orders).summaryStatistics();
    return all.getMax() > 0 ? (all.getMax() - all.getMin()) / all.getAverage() : 0;
  }
}
