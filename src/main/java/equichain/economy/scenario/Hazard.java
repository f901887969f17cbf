package equichain.economy.scenario;

import equichain.model.Effect;
import equichain.model.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One scenario that holders prepare for. Its effects are certain.
 *
 * @param source what it is an outcome of: a disruption's id, with its one target or its scenario
 * @param odds without time its probability, and in time its rate a period
 * @param duration in whole periods; 1 without time
 * @param start the period in which it becomes known; 0 without seasons
 */
@Internal
public record Hazard(
    String id,
    Source source,
    double odds,
    List<Effect> effects,
    int duration,
    double recovery,
    int notice,
    int start) {

  /** In one cycle: every fourth week of a year. */
  public static final int MOST_STARTS = 13;

  /** As an event names it. The disruption is null for a scenario that any draw may bring. */
  public record Source(@Nullable String disruption, @Nullable String detail) {}

  Hazard withOdds(double other) {
    return new Hazard(id, source, other, effects, duration, recovery, notice, start);
  }

  /** As one of so many starts that are equally likely. */
  Hazard startingIn(int period, int starts) {
    return new Hazard(
        id + " from " + period,
        source,
        odds / starts,
        effects,
        duration,
        recovery,
        notice,
        period - notice);
  }

  /** The periods from the news to the end of the recovery. */
  int span() {
    return notice + (int) Math.ceil(duration + recovery);
  }

  /** 1 while it is in force, so many periods after the news, and then falling to 0. */
  double strength(int ahead) {
    double past = ahead - notice - duration;
    return ahead < notice ? 0 : past < 0 ? 1 : past < recovery ? 1 - past / recovery : 0;
  }
}
