package equichain.economy.time;

import equichain.economy.Factors;
import equichain.economy.Terms;
import equichain.model.Internal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What agents expect of the coming periods.
 *
 * @param terms by periods ahead, as far as the plan reaches. The last are taken to hold for good.
 * @param surviving by periods ahead and then by firm: the share of goods on hand that will survive
 *     that period's start, where it is known to be below 1
 * @param usualReach the periods that the plan would cover by default. Firms mean to refill their
 *     inventories within them, however long the plan is.
 */
@Internal
public record Forecast(
    List<Terms> terms, Map<Integer, Map<Integer, Double>> surviving, int usualReach) {

  public int horizon() {
    return terms.size();
  }

  public Terms lasting() {
    return terms.get(terms.size() - 1);
  }

  double surviving(int ahead, int firm) {
    return surviving.getOrDefault(ahead, Map.of()).getOrDefault(firm, 1.0);
  }

  /** Whether anything costs less for a while than it will for good. */
  boolean hasBargain() {
    Factors lasting = lasting().factors;
    return terms.stream()
        .distinct()
        .anyMatch(
            some ->
                IntStream.range(0, some.network.objectCount())
                    .anyMatch(object -> some.factors.cost(object) < lasting.cost(object)));
  }
}
