package equichain.agents;

import java.util.List;

/** A rule of your own that also sees its agent's {@link Circumstances}. */
@FunctionalInterface
public interface InformedRule extends AgentRule {
  /** Is called in the place of {@link #revise(List)}. */
  void revise(List<Unknown> unknowns, Circumstances circumstances);

  @SuppressWarnings("FunctionalInterfaceMethodChanged") // Agents call only the other form.
  @Override
  default void revise(List<Unknown> unknowns) {
    throw new IllegalStateException("this rule needs its agent's circumstances");
  }
}
