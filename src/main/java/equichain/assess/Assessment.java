package equichain.assess;

import equichain.model.Internal;
import equichain.model.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Assess} found. An indicator that does not fit the model is null, and a note says why.
 *
 * @param normal the undisrupted equilibrium
 * @param ranking every firm, link and resource, the largest loss first
 * @param failures where the solver failed; the figures that depend on it are null
 * @param owner whose loss of profit orders the ranking; null where the loss of surplus does
 */
public record Assessment(
    Outcome normal,
    @Nullable Performance performance,
    @Nullable CriticalNeeds criticalNeeds,
    List<Loss> ranking,
    @Nullable ScenarioStatistics scenarioStatistics,
    List<String> notes,
    List<String> failures,
    @Nullable String owner) {

  @Internal
  public Assessment {}

  /** For no owner in particular. */
  public Assessment(
      Outcome normal,
      @Nullable Performance performance,
      @Nullable CriticalNeeds criticalNeeds,
      List<Loss> ranking,
      @Nullable ScenarioStatistics scenarioStatistics,
      List<String> notes,
      List<String> failures) {
    this(normal, performance, criticalNeeds, ranking, scenarioStatistics, notes, failures, null);
  }
}
