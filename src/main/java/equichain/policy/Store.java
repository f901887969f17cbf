package equichain.policy;

import equichain.model.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Goods that a firm orders by one policy: its product, or one of its inputs.
 *
 * @param id {@code firm}, or {@code firm/input}
 * @param product null where the model names none
 */
@Internal
public record Store(int balance, int firm, String id, @Nullable String product) {}
