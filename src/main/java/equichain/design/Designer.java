package equichain.design;

import equichain.model.DesignProblem;
import equichain.model.Model;
import equichain.model.ModelException;

/**
 * Solves the design problem that a model poses.
 *
 * <pre>{@code
 * ResilientDesign design = Designer.resilient(model, DesignOptions.DEFAULT);
 * Map<String, Double> stock = design.plan().stock();
 * Model toSimulate = design.network();
 * }</pre>
 *
 * <p>A model that cannot be designed exactly is refused with a {@link ModelException}.
 */
public final class Designer {
  private Designer() {}

  /** Solves whichever problem the model poses. The options concern the resilient one only. */
  public static DesignResult design(Model model, DesignOptions options) {
    if (model.design() == null) {
      throw new ModelException(
          "design",
          "the model poses no design problem; add \"design\": {\"type\": \"single-chain\"} or"
              + " \"design\": {\"type\": \"resilient\", \"owner\": ...}");
    }
    return model.design() instanceof DesignProblem.SingleChain
        ? singleChain(model)
        : resilient(model, options);
  }

  /** The cheapest single path to the model's one market. It needs no native library. */
  public static SingleChainDesign singleChain(Model model) {
    return new SingleChainDesigner(model).design();
  }

  /**
   * The most profitable network of the owner that the model's design problem names.
   *
   * @throws SolverUnavailableException where OR-Tools cannot be loaded
   */
  public static ResilientDesign resilient(Model model, DesignOptions options) {
    if (!(model.design() instanceof DesignProblem.Resilient problem)) {
      throw new ModelException(
          "design",
          "the model poses no resilient design; add \"design\": {\"type\": \"resilient\","
              + " \"owner\": ...}");
    }
    return new ResilientDesigner(model, problem.owner(), options).design();
  }
}
