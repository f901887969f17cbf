package equichain.simulation;

import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import org.jspecify.annotations.Nullable;

/** Finds each equilibrium of a run at once, in the place of the agents. */
@Internal
public interface Engine {

  /** The state is the best one found, even if it is no equilibrium. */
  record Found(State state, boolean isEquilibrium) {}

  /** The state {@code near} is one that it found itself, or is made of such. */
  Found solve(Problem problem, Scales scales, @Nullable State near);
}
