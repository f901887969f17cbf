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

  /**
   * How much of a passing fall in a contract's markup a plan leaves out. The seller's costs have
   * risen then, and its buyer must not count that off goods that were made before.
   */
  double markupKept(int link, int ahead, double usual, boolean sellerHasInventory) {
    double own = terms.get(ahead).markup(link);
    if (own >= usual || sellerHasInventory) {
      return Math.max(0, usual - own);
    }
    double earlier =
        IntStream.rangeClosed(0, ahead)
            .mapToDouble(then -> terms.get(then).markup(link))
            .max()
            .orElse(own);
    return Math.min(usual, earlier) - own;
  }

  /** Whether anything costs less for a while than it will for good. */
  boolean hasBargain() {
    Factors lasting = lasting().factors;
    return terms.stream()
        .distinct()
        .anyMatch(
            some ->
                IntStream.range(0, some.network.objectCount())
                    .anyMatch(object -> some.factors.isCheaperThan(lasting, object)));
  }
}
