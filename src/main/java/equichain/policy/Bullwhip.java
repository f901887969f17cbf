package equichain.policy;

import equichain.model.Internal;
import org.jspecify.annotations.Nullable;

/**
 * How much more a store's orders vary than the final demand that it serves.
 *
 * @param product null where the model names none
 * @param ratio the variance of its orders over that of this demand, in the store's own units; null
 *     if the demand did not vary
 */
public record Bullwhip(String firm, @Nullable String product, @Nullable Double ratio) {
  @Internal
  public Bullwhip {}
}
