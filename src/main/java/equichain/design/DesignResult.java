package equichain.design;

import equichain.model.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a model's design problem. */
public sealed interface DesignResult permits SingleChainDesign, ResilientDesign {

  /** How good a design is known to be. */
  enum Status {
    /** Proved best. */
    OPTIMAL,
    /** The best found, when time ran out or the scenarios were sampled. */
    FEASIBLE
  }

  /** Whether the design is proved best. */
  Status status();

  /** The design as an ordinary model; null where it opens nothing and there are no rivals. */
  @Nullable Model network();

  /** What a reader has to know: assumptions made, and fields of the model that played no part. */
  List<String> notes();
}
