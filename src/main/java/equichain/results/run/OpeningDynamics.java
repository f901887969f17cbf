package equichain.results.run;

import equichain.model.Internal;
import equichain.results.Attractor;
import equichain.results.Fields;
import equichain.results.page.Rounded;
import equichain.simulation.Episode;
import equichain.study.Dynamics;
import equichain.study.LongRun;
import equichain.study.OpeningWatch;
import equichain.study.Orbit;
import equichain.study.Stability;
import java.util.List;
import java.util.Objects;

/**
 * The opening's stability, long-run behaviour and orbit, in the forms that results need.
 *
 * @param allowsUnsettled whether it is a result, and no fault, if the agents do not settle
 */
@Internal
public record OpeningDynamics(OpeningWatch watch, boolean allowsUnsettled) {

  Dynamics found() {
    return watch.dynamics();
  }

  /** For the section {@code opening}, whose cycle length it may know better. */
  Fields fields() {
    return new Fields()
        .put("stability", found().stability())
        .put("stabilityNote", found().stabilityNote())
        .put("leftWhenNudged", found().leftWhenNudged())
        .putAll(
            Fields.of(found().longRun())
                .without(found().longRun().cycleLength() == null ? "cycleLength" : ""));
  }

  /** Whether there is more to say than that a rule with no radius settled. */
  boolean isTelling(Episode opening) {
    return found().stability() != null
        || (opening.status() != Episode.Status.SETTLED && opening.rounds() > 0);
  }

  Fields headlines(Episode opening) {
    Stability stability = found().stability();
    return isTelling(opening)
        ? new Fields()
            .put("behaviour", found().longRun().behaviour())
            .put("radius", stability == null ? null : stability.radius())
        : new Fields();
  }

  /** With the values of so many rounds at most. */
  Attractor attractor(Episode opening, int most) {
    LongRun longRun = found().longRun();
    int rounds =
        switch (opening.status()) {
          case SETTLED -> 1;
          case DIVERGED -> 0;
          case CYCLE -> Objects.requireNonNullElse(opening.cycleLength(), most);
          case UNSETTLED, INTERRUPTED -> opening.rounds() / 2;
        };
    int kept = Math.min(most, rounds);
    List<Orbit.Series> series = most == 0 ? List.of() : watch.orbit().series();
    return new Attractor(
        found().stability(),
        longRun.behaviour(),
        series.stream().filter(Orbit.Series::chosen).map(one -> one.last(kept)).toList());
  }

  Fields orbit() {
    Orbit orbit = watch.orbit();
    return new Fields()
        .put("beforeGap", orbit.beforeGap())
        .put("skipped", orbit.skipped())
        .put(
            "series",
            orbit.series().stream()
                .map(one -> Fields.of(one).put("values", Rounded.of(one.values())))
                .toList());
  }
}
