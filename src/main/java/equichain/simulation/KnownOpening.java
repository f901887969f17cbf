package equichain.simulation;

import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import org.jspecify.annotations.Nullable;

/** An opening that agents have negotiated once, for all runs that negotiate nothing else. */
record KnownOpening(UsualTrade usual) implements Engine {
  @Override
  public Found solve(Problem problem, Scales scales, @Nullable State near) {
    return new Found(shipped().shipped(), true);
  }

  Settlement shipped() {
    return usual.rest.mean;
  }
}
