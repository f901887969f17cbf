package equichain.economy.scenario;

import equichain.model.Internal;
import java.util.List;

/**
 * Reserves that an engine has found, with the trade and the weights that go with them.
 *
 * @param units by reserve
 * @param states by scenario
 * @param weights by holder, and then by scenario
 * @param landPrices by resource that reserves use, for the whole window
 * @param settled whether the engine came to rest. Only the judge says whether it is an equilibrium
 * @param steps the solver's iterations, or the agents' rounds
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Choice(
    double[] units,
    List<PackedState> states,
    double[][] weights,
    double[] landPrices,
    boolean settled,
    int steps) {
  public Choice unsettled() {
    return new Choice(units, states, weights, landPrices, false, steps);
  }
}
