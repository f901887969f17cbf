package equichain.simulation;

import equichain.agents.Population;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.RandomStreams;
import sim.engine.SimState;

/** One negotiation outside any run, played to its end by agents who have seen no answer to it. */
@Internal
public record Rehearsal(State state, boolean settled) {

  /** They start a plan from the steady state that it ends in, and terms as they do an opening. */
  public static Rehearsal of(
      Problem problem, Scales scales, RandomStreams streams, boolean mayUseThreads) {

    return by(
        new Population(problem, scales, problem.ownStart(), streams, null, mayUseThreads),
        problem,
        scales);
  }

  /** By agents who have not played before, from where they are. */
  public static Rehearsal by(Population agents, Problem problem, Scales scales) {
    Negotiation negotiation = new Negotiation(agents, problem, scales, null, null);
    SimState stage = new SimState(0);
    while (negotiation.wantsRound(true, 0)) {
      negotiation.playRound(stage, true, 0);
    }
    return new Rehearsal(negotiation.state(), negotiation.isSettled());
  }
}
