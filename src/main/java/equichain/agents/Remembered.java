package equichain.agents;

import equichain.economy.Part;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** So many numbers that shape the agents' future, each read live and in units of its scale. */
@Internal
public record Remembered(int count, IntToDoubleFunction scaled) {

  /** A part's flows, prices and markups in a state. */
  static List<Remembered> of(State state, Part part, Scales scales) {
    int[] activities = part.activities;
    int[] balances = part.balances;
    int[] groups =
        Arrays.stream(part.markets)
            .flatMap(k -> Arrays.stream(state.structure.sellers.groupsAt[k]))
            .toArray();
    return List.of(
        new Remembered(
            groups.length,
            i ->
                state.spillover[groups[i]]
                    / scales.flowAt(state.structure.sellers.market[groups[i]])),
        new Remembered(
            activities.length, i -> state.flow[activities[i]] / scales.flowOf(activities[i])),
        new Remembered(
            balances.length, i -> state.price[balances[i]] / scales.priceAt(balances[i])),
        new Remembered(part.markets.length, i -> state.markupCut[part.markets[i]]));
  }
}
