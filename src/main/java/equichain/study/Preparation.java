package equichain.study;

import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Reserves;
import equichain.model.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reserves that a model's holders choose. A model with reserves is prepared before anything
 * else is done with it: {@code Run.of(Preparation.byAgents(model).model())}.
 *
 * @param model the model with these reserves held
 * @param chosenBy the agents or the solver
 * @param steps the agents' rounds, or the solver's iterations
 * @param verdict of the solver's reserves, {@code MATCH} says only that the judge finds no gain
 * @param window the periods over which holders count their profit; 1 without time
 * @param scenarios the undisrupted one first
 * @param withNone the prospect with no reserves; null if the solver found none
 * @param withNeutralHolders that with the reserves of neutral holders who know the odds; null if
 *     the holders are such, or the solver found none
 * @param course the agents' reserves as their rounds went on; empty for the solver
 */
public record Preparation(
    Model model,
    Settings.Engine chosenBy,
    int steps,
    Check.Verdict verdict,
    double window,
    List<Holding> reserves,
    List<Outcome> scenarios,
    List<Stance> holders,
    Prospect prospect,
    @Nullable Prospect withNone,
    @Nullable Prospect withNeutralHolders,
    List<Round> course,
    List<String> warnings) {
  @Internal
  public Preparation {}

  /**
   * One reserve as it was chosen.
   *
   * @param cost a period, with the holding of its goods
   * @param solversUnits null if the solver failed
   */
  public record Holding(
      String id, String holder, double units, double cost, @Nullable Double solversUnits) {
    @Internal
    public Holding {}
  }

  /**
   * One scenario, with its true probability over the window.
   *
   * @param loss of surplus, beside the undisrupted scenario with the same reserves
   */
  public record Outcome(String id, double probability, double loss) {
    @Internal
    public Outcome {}
  }

  /**
   * How a holder sees the scenarios.
   *
   * @param profits by scenario: over the window, after its reserves' cost
   * @param regret at least the most that it could still gain over the window
   * @param fearsMost the scenario whose weighted fall in profit is largest; null if none lowers it
   */
  public record Stance(
      String id,
      List<Double> profits,
      List<Double> weights,
      double regret,
      @Nullable String fearsMost) {
    @Internal
    public Stance {}
  }

  /**
   * What some reserves lead to a period, at the true odds.
   *
   * @param expectedSurplus after the reserves' cost
   * @param burden the reserves' cost plus the expected loss
   */
  public record Prospect(double expectedSurplus, double burden) {
    @Internal
    public Prospect {}
  }

  /** The units of each reserve after so many of the agents' rounds. */
  @Internal
  public record Round(int round, List<Double> units) {}

  @Internal
  @Override
  public List<Round> course() {
    return course;
  }

  /** Has the solver choose the reserves. */
  public static Preparation bySolver(Model model) {
    return new Preparer(model, (done, total) -> {}).bySolver();
  }

  /** Has the holders negotiate their reserves, and the solver check them. */
  public static Preparation byAgents(Model model) {
    return new Preparer(model, (done, total) -> {}).byAgents();
  }

  /** The model with its reserves as plain capacities, inventories and fixed costs. */
  public Model plainModel() {
    return Reserves.plain(model);
  }
}
