package equichain.ui.playback;

import equichain.economy.Network;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Foresight;
import equichain.model.Internal;
import equichain.model.Limits;
import equichain.model.RandomValue;
import equichain.simulation.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A closure by hand: a capacity of 0, or for a market a demand of 0. It comes without warning.
 *
 * @param at its first period
 * @param duration the periods that it was ordered for, which the agents know; null for good
 * @param broughtBack the period from which the user ended it early; null if they did not
 */
@Internal
public record KnockOut(
    int object, int at, @Nullable Integer duration, @Nullable Integer broughtBack) {

  /** The first period after it; infinite if there is none. */
  public double end() {
    return broughtBack == null ? orderedEnd() : broughtBack;
  }

  private double orderedEnd() {
    return duration == null ? Double.POSITIVE_INFINITY : (double) at + duration;
  }

  boolean holdsIn(int period) {
    return at <= period && period < end();
  }

  KnockOut endedAt(int period) {
    return new KnockOut(object, at, duration, period);
  }

  /** As it was ordered. An early end has to withdraw it. */
  Event event(Network network) {
    boolean market = network.isMarket(object);
    Event.Blow blow = new Event.Blow(new int[] {object}, market ? 1 : 0, 1, market ? 0 : 1, 0, 1);
    return new Event(
        network.id(object), null, at, orderedEnd(), 0, List.of(blow), Foresight.DEFAULT);
  }

  /** As a model file has it. Agents who plan must not foresee an early end. */
  Disruption disruption(String id, Network network) {
    Effect on = Effect.on(network.id(object));
    Double expected = null;
    if (broughtBack != null && network.isInTime()) {
      expected = duration == null ? Limits.PERIODS : (double) duration;
    }
    return new Disruption.Scripted(
        id,
        List.of(network.isMarket(object) ? on.withDemand(0) : on.withCapacity(0)),
        at,
        Double.isFinite(end()) ? RandomValue.of(end() - at) : null,
        0,
        new Foresight(0, expected));
  }
}
