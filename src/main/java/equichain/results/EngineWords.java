package equichain.results;

import equichain.model.Internal;
import equichain.model.Settings;

/** Says which engine played. */
@Internal
public final class EngineWords {
  private EngineWords() {}

  /** A sentence without its end. */
  public static String played(Settings.Engine engine) {
    return switch (engine) {
      case AGENTS -> "The engine was the agents";
      case SOLVER -> "The engine was the solver";
      case POLICIES -> "The engine was the stores' order policies, at the opening's prices";
    };
  }
}
