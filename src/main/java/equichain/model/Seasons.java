package equichain.model;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** The lists that give a field a value for every period, and the cycle in which they repeat. */
@Internal
public final class Seasons {
  /** In the place of a period: the one in which every list has its mean. */
  public static final int MEAN = Integer.MIN_VALUE;

  private Seasons() {}

  /** A list's value in any period of a run, or its {@link #MEAN}. */
  public static double valueIn(List<Double> values, int period) {
    if (period != MEAN || values.size() == 1) {
      return values.get(Math.floorMod(period, values.size()));
    }
    // The mean of equal values has to be just that value.
    return repeatsAfter(values) == 1
        ? values.get(0)
        : values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }

  /** The fewest periods after which a list's values come again. */
  public static int repeatsAfter(List<Double> values) {
    int count = values.size();
    return IntStream.range(1, count)
        .filter(
            n -> count % n == 0 && values.subList(n, count).equals(values.subList(0, count - n)))
        .findFirst()
        .orElse(count);
  }

  /** The fewest periods after which all of a valid model's lists repeat; 1 with no seasons. */
  static int cycleLength(Model model) {
    int[] length = {1};
    visit(
        model, (place, values) -> length[0] = ArithmeticUtils.lcm(length[0], repeatsAfter(values)));
    return length[0];
  }

  /** The length of the longest list whose values differ; 1 with none. */
  public static int longestList(Model model) {
    int[] longest = {1};
    visit(
        model,
        (place, values) ->
            longest[0] = Math.max(longest[0], repeatsAfter(values) > 1 ? values.size() : 1));
    return longest[0];
  }

  /** Hands on each list of several values, with its path. */
  public static void visit(Model model, BiConsumer<String, List<Double>> visitor) {
    for (Market market : model.markets()) {
      if (market.demand().level() instanceof RandomValue.Seasonal level) {
        String field = Kinds.DEMANDS.tableOf(market.demand()).levelName();
        visitor.accept("markets." + market.id() + ".demand." + field, level.means());
      }
    }
    for (Firm firm : model.firms()) {
      if (hasList(firm.capacities(), firm.cost())) {
        visit("firms." + firm.id(), firm.capacities(), firm.cost(), visitor);
      }
    }
    for (Link link : model.links()) {
      if (hasList(link.capacities(), link.cost())) {
        visit("links." + link.id(), link.capacities(), link.cost(), visitor);
      }
    }
    for (Resource resource : model.resources()) {
      visit("resources." + resource.id(), resource.capacities(), Cost.NONE, visitor);
    }
  }

  private static boolean hasList(List<Double> capacities, Cost cost) {
    return capacities.size() > 1 || cost.linear() instanceof RandomValue.Seasonal;
  }

  private static void visit(
      String place, List<Double> capacities, Cost cost, BiConsumer<String, List<Double>> visitor) {
    if (capacities.size() > 1) {
      visitor.accept(place + ".capacity", capacities);
    }
    if (cost.linear() instanceof RandomValue.Seasonal linear) {
      visitor.accept(place + ".cost.linear", linear.means());
    }
  }
}
