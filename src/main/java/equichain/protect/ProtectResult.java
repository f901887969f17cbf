package equichain.protect;

import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.stress.CheckCounts;
import equichain.stress.Metric;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Protect} found. Every valuation is from replications that played no part in choosing.
 *
 * @param model as it was given
 * @param periods of a run
 * @param replications for each valuation; 1 where nothing is random
 * @param budget a period; null for none
 * @param level of the bad tail
 * @param loss from disruptions with no remedy: of surplus, or of the owner's profit
 * @param remedies each alone, the best first; none for one that needs another
 * @param best the chosen set, which may be empty
 * @param frontier the set that the search found best at each budget, by rising cost
 * @param proposals only where the model lists no remedies; the most valuable first
 * @param protectedModel with the chosen set applied, and no remedies listed
 * @param checks made on the model with no remedy and with the chosen set
 * @param faults what makes the result unsound, in words
 * @param warnings what to know although it stands
 */
public record ProtectResult(
    Model model,
    int periods,
    int replications,
    Settings.Engine engine,
    Objective objective,
    @Nullable Double budget,
    double level,
    @Nullable String owner,
    Metric loss,
    List<Valuation> remedies,
    Valuation best,
    List<Valuation> frontier,
    List<Proposal> proposals,
    Model protectedModel,
    Search search,
    CheckCounts checks,
    List<String> faults,
    List<String> warnings) {

  /**
   * How the set was chosen.
   *
   * @param seed of the replications that chose it
   * @param sets that were tried, the empty one included
   * @param exact whether those were all within the budget
   */
  public record Search(long seed, int sets, boolean exact) {}

  @Internal
  public ProtectResult {
    remedies = List.copyOf(remedies);
    frontier = List.copyOf(frontier);
    proposals = List.copyOf(proposals);
    faults = List.copyOf(faults);
    warnings = List.copyOf(warnings);
  }
}
