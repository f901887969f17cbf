package equichain.economy.time;

import equichain.economy.Terms;
import equichain.model.Internal;
import java.util.List;
import java.util.Map;

/**
 * What agents expect of the coming periods.
 *
 * @param terms by periods ahead, as far as the plan reaches. The last are taken to hold for good.
 * @param surviving by periods ahead and then by firm: the share of goods on hand that will survive
 *     that period's start, where it is known to be below 1
 * @param sinceNews the periods since they last learnt anything
 * @param refilling within so many periods they mean to refill their inventories
 * @param clearing within so many periods they mean to have worked a surplus off
 */
@Internal
public record Forecast(
    List<Terms> terms,
    Map<Integer, Map<Integer, Double>> surviving,
    int sinceNews,
    int refilling,
    int clearing) {

  public int horizon() {
    return terms.size();
  }

  public Terms lasting() {
    return terms.get(terms.size() - 1);
  }

  double surviving(int ahead, int firm) {
    return surviving.getOrDefault(ahead, Map.of()).getOrDefault(firm, 1.0);
  }
}
