package equichain.study;

import equichain.agents.AgentRule;
import equichain.model.Internal;
import equichain.model.Model;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The stability of the opening's equilibrium, and what play does in the long run.
 *
 * @param stability null where it is not defined or not known
 * @param stabilityNote why it is null
 * @param leftWhenNudged whether agents whose rule has no radius settled where they would not stay
 *     after a nudge. It is tried on small models whose conditions may not be monotone
 */
public record Dynamics(
    @Nullable Stability stability,
    @Nullable String stabilityNote,
    LongRun longRun,
    boolean leftWhenNudged) {

  @Internal
  public Dynamics {}

  /** Plays the opening under the model's own rules, and takes the time that its size needs. */
  public static Dynamics of(Model model) {
    return of(Run.of(openingOf(model)));
  }

  /** The same under a rule of your own, as for {@link Run#rule}. More instances of it are made. */
  public static Dynamics of(Model model, Function<String, @Nullable AgentRule> ruleOfAgent) {
    return of(Run.of(openingOf(model)).rule(ruleOfAgent));
  }

  private static Model openingOf(Model model) {
    return model.toBuilder().simulation(model.simulation().toBuilder().periods(0).build()).build();
  }

  private static Dynamics of(Run run) {
    OpeningWatch watch = new OpeningWatch(List.of(), true);
    run.observe(watch).execute();
    return watch.dynamics();
  }
}
