package equichain.results.page;

import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Internal;
import equichain.simulation.Settlement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The goods that are on their way along the links of an {@link Excerpt}. */
@Internal
public final class Shipments {
  /** A link with more shipments on it shows those that are close together as one. */
  private static final int MOST_ON_A_LINK = 8;

  /** How many numbers {@link #positions} gives for each. */
  private static final int NUMBERS_EACH = 4;

  /**
   * @param link its place in the excerpt
   */
  private record Shipment(int link, int sent, int leadTime, double units) {}

  private final int[] links;
  private final List<Shipment> underWay = new ArrayList<>();

  /** Counted from the opening. */
  private int period;

  /** Starts from a steady state, which has sent the same in every period before the first. */
  public Shipments(Excerpt excerpt, Terms terms, State steady) {
    links = followed(excerpt);
    for (int i = 0; i < links.length; i++) {
      int leadTime = terms.leadTime(links[i]);
      for (int age = 0; age < leadTime && steady.flow[links[i]] > 0; age++) {
        underWay.add(new Shipment(i, period - age, leadTime, steady.flow[links[i]]));
      }
    }
  }

  private static int[] followed(Excerpt excerpt) {
    return excerpt.network.isInTime() && !excerpt.isGrouped ? excerpt.links : new int[0];
  }

  /** About how many numbers the positions take. One more shipment a link allows for delays. */
  public static int size(Excerpt excerpt, Terms terms) {
    int size = 0;
    for (int link : followed(excerpt)) {
      size += NUMBERS_EACH * Math.min(MOST_ON_A_LINK, terms.leadTime(link) + 1);
    }
    return size;
  }

  /** Takes in the next period. */
  public void send(Settlement settlement) {
    Terms terms = settlement.terms();
    State shipped = settlement.shipped();
    period++;
    for (int i = 0; i < links.length; i++) {
      if (shipped.flow[links[i]] > 0) {
        underWay.add(new Shipment(i, period, terms.leadTime(links[i]), shipped.flow[links[i]]));
      }
    }
    underWay.removeIf(shipment -> shipment.sent() + shipment.leadTime() <= period);
  }

  /**
   * For each shipment in turn: its link's place in the excerpt, its units, the share of the way
   * that it has come, and the share that it covers in a period.
   */
  double[] positions() {
    Map<Integer, double[]> byStretch = new TreeMap<>();
    for (Shipment one : underWay) {
      double come = (period - one.sent() + 0.5) / one.leadTime();
      double[] numbers =
          byStretch.computeIfAbsent(
              one.link() * MOST_ON_A_LINK + (int) (come * MOST_ON_A_LINK),
              stretch -> new double[] {one.link(), 0, come, 1.0 / one.leadTime()});
      numbers[1] += one.units();
    }
    return byStretch.values().stream().flatMapToDouble(Arrays::stream).toArray();
  }
}
