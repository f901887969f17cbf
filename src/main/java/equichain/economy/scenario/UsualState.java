package equichain.economy.scenario;

import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.economy.time.Outlook;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.stream.IntStream;

/**
 * What the hazards of a model in time strike: its steady state, or with seasons its cycle.
 *
 * @param mean the steady state of the mean period
 * @param outlook the same, or the cycle
 * @param state of scenario 0, with its prices settled
 */
@Internal
public record UsualState(Outlook mean, Outlook outlook, State state, Scales scales) {
  public boolean hasFlowsOf(UsualState other) {
    return state.flow.length == other.state.flow.length
        && IntStream.range(0, state.flow.length)
            .allMatch(
                a ->
                    Math.abs(state.flow[a] - other.state.flow[a])
                        <= Tolerance.WORTH_A_WORD * scales.flowOf(a));
  }
}
