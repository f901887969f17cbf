package equichain.ui.playback;

import equichain.economy.State;
import equichain.economy.time.Plan;
import equichain.model.Internal;
import equichain.simulation.Simulation;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One period's trade, in the model's own shape, though it may be part of a plan.
 *
 * @param plannedPrices by link: what is paid at dispatch; null unless it is part of a plan
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
@Internal
public record Trade(
    State state, double[] offer, double[] order, double @Nullable [] plannedPrices) {

  /** A copy of where the agents stand on the present period. */
  static Trade ofAgents(Simulation simulation) {
    if (simulation.rests() && simulation.period() != null) {
      return agreed(simulation.settlement().shipped().copy(), null);
    }
    Trade agreed = of(simulation, simulation.state().copy());
    return new Trade(
        agreed.state,
        byLink(simulation, simulation.agents()::offer),
        byLink(simulation, simulation.agents()::order),
        agreed.plannedPrices);
  }

  /** The present period of a state of what is being negotiated, or at rest of the steady state. */
  static Trade of(Simulation simulation, State state) {
    Plan plan = simulation.plan();
    return plan != null
        ? agreed(
            plan.slice(state, Objects.requireNonNull(simulation.period())),
            IntStream.range(0, plan.network.linkCount)
                .mapToDouble(
                    link ->
                        plan.linkPrice(link, Objects.requireNonNull(simulation.period()), state))
                .toArray())
        : agreed(state, null);
  }

  private static Trade agreed(State state, double @Nullable [] plannedPrices) {
    return new Trade(state, state.flow, state.flow, plannedPrices);
  }

  private static double[] byLink(Simulation simulation, IntToDoubleFunction byActivity) {
    Plan plan = simulation.plan();
    return IntStream.range(0, simulation.terms().network.linkCount)
        .map(
            link ->
                plan != null
                    ? plan.activity(
                        Plan.Role.OWN, link, Objects.requireNonNull(simulation.period()))
                    : link)
        .mapToDouble(byActivity)
        .toArray();
  }
}
