package equichain.accounts;

import equichain.model.Internal;
import java.util.Map;

/**
 * One model's opening prices, by which the service of others is measured too. At its own prices, a
 * network that can supply less would also seem to be asked for less.
 *
 * @param marketPrices by id: the prices at which markets' wants are taken
 * @param productPrices by name: what weighs a unit
 */
@Internal
public record Yardstick(Map<String, Double> marketPrices, Map<String, Double> productPrices) {
  /** Leaves a model to be measured at its own opening. */
  public static final Yardstick OWN = new Yardstick(Map.of(), Map.of());
}
