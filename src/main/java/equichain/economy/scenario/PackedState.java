package equichain.economy.scenario;

import equichain.economy.State;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A scenario's state, as the values in which it differs from the usual one. An event reaches only a
 * part of a network, so this is small, and it outlasts a plan that is not kept.
 */
@Internal
public final class PackedState {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Changes(int[] places, double[] values) {
    static Changes between(double[] usual, double[] own) {
      int[] places = new int[own.length];
      int count = 0;
      for (int i = 0; i < own.length; i++) {
        if (!(Math.abs(own[i] - usual[i]) <= Tolerance.ARITHMETIC * Math.abs(usual[i]))) {
          places[count++] = i;
        }
      }
      double[] values = new double[count];
      Arrays.setAll(values, k -> own[places[k]]);
      return new Changes(Arrays.copyOf(places, count), values);
    }

    void writeTo(double[] array) {
      for (int k = 0; k < places.length; k++) {
        array[places[k]] = values[k];
      }
    }
  }

  /** In the order of {@link State#arrays}. */
  private final List<Changes> changes = new ArrayList<>();

  public PackedState(Case scenario, State state) {
    List<double[]> usual = scenario.usual().arrays();
    for (int i = 0; i < usual.size(); i++) {
      changes.add(Changes.between(usual.get(i), state.arrays().get(i)));
    }
  }

  /** The same prices, with the usual flows. It takes less room. */
  public static PackedState pricesOf(Case scenario, State state) {
    State priced = scenario.usual();
    System.arraycopy(state.price, 0, priced.price, 0, priced.price.length);
    return new PackedState(scenario, priced);
  }

  /** A new state of the scenario that it came from. */
  public State in(Case scenario) {
    State state = scenario.usual();
    for (int i = 0; i < changes.size(); i++) {
      changes.get(i).writeTo(state.arrays().get(i));
    }
    return state;
  }

  public boolean isFinite() {
    return changes.stream()
        .flatMapToDouble(own -> Arrays.stream(own.values()))
        .allMatch(Double::isFinite);
  }
}
