package equichain.view;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.model.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Finds the input that holds a firm back in a run in time. There a shortage can show long before
 * anything runs out, since firms ration what they have: the scarce input gains in value.
 */
@Internal
public final class ScarceInput {
  /** A change below this share of the usual throughput, or of the product's value, is not told. */
  private static final double NOTABLE = 0.01;

  private ScarceInput() {}

  /**
   * For a firm that works less than usual though it has capacity to spare, the input that has added
   * most to the cost of its product. Null if none has added much.
   */
  public static @Nullable RecipeEntry of(Loads loads, State usual, int firm) {
    Network network = loads.network;
    if (loads.terms.capacity(firm) == 0
        || loads.isFull(firm)
        || usual.throughput(firm) <= loads.dust.flow(firm)
        || loads.load(firm) >= (1 - NOTABLE) * usual.throughput(firm)) {
      return null;
    }
    RecipeEntry dearest = null;
    double mostAdded = NOTABLE * Math.abs(usual.price[network.balance(firm)]);
    for (RecipeEntry entry : RecipeEntry.of(network, firm)) {
      double rise = loads.state.price[entry.balance()] - usual.price[entry.balance()];
      if (entry.kind() == RecipeEntry.Kind.INPUT && entry.units() * rise > mostAdded) {
        dearest = entry;
        mostAdded = entry.units() * rise;
      }
    }
    return dearest;
  }
}
