package equichain.model;

/** The design problem that a model poses. */
public sealed interface DesignProblem {
  /** The cheapest single path to the one market. */
  record SingleChain() implements DesignProblem {}

  /** The most profitable network of one owner, against rivals and disruptions. */
  record Resilient(String owner) implements DesignProblem {}
}
