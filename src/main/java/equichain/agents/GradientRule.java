package equichain.agents;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Euler steps of the projected dynamical system.
 *
 * @param step in the model's own units, as in the literature; null for a small one in any units
 */
record GradientRule(@Nullable Double step) implements AgentRule {
  private static final double DEFAULT_SCALED_STEP = 0.02;

  @Override
  public void revise(List<Unknown> unknowns) {
    for (Unknown unknown : unknowns) {
      unknown.moveTo(unknown.value() - length(unknown) * unknown.condition());
    }
  }

  double length(Unknown unknown) {
    return step == null ? DEFAULT_SCALED_STEP * unknown.scale() / unknown.conditionScale() : step;
  }
}
