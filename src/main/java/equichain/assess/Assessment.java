package equichain.assess;

import equichain.model.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Assess} found. An indicator that does not fit the model is null, and a note says why.
 *
 * @param normal the undisrupted equilibrium
 * @param ranking every firm and link, the one whose loss hurts most first
 * @param failures where the solver failed; the figures that depend on it are null
 */
public record Assessment(
    Outcome normal,
    @Nullable Performance performance,
    @Nullable CriticalNeeds criticalNeeds,
    List<Loss> ranking,
    @Nullable ScenarioStatistics scenarioStatistics,
    List<String> notes,
    List<String> failures) {}
