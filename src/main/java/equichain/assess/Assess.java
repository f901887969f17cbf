package equichain.assess;

import equichain.accounts.Owners;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomStreams;
import equichain.model.Scenario;
import equichain.model.Scenarios;
import equichain.study.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The resilience indicators that fit a model, all by the solver. Stock plays no part: a scenario
 * here is a state that lasts.
 *
 * <pre>{@code
 * Assessment assessment = Assess.of(model).level(0.99).execute();
 * }</pre>
 */
public final class Assess {
  /** More scenarios than this are sampled, with as many draws. */
  static final int MOST_SCENARIOS = 4096;

  private static final double PERFORMANCE_WEIGHT = 0.5;
  private static final double CRITICAL_NEEDS_WEIGHT = 0.2;

  private final Model model;
  private double level = 0.95;
  private @Nullable Double weight;
  private @Nullable String owner;
  private boolean ranking = true;
  private Workers workers = Workers.allCores();

  private Assess(Model model) {
    this.model = model;
  }

  /** An assessment with the papers' level and weights, on all cores. */
  public static Assess of(Model model) {
    return new Assess(model);
  }

  /** The quantile at which the stressed performance fixes every random cost. */
  public Assess level(double quantile) {
    if (!(quantile > 0 && quantile <= 1)) {
      throw new ModelException("level", "must be above 0 and at most 1, but is " + quantile);
    }
    level = quantile;
    return this;
  }

  /**
   * The weight ε of both indicators, in place of 0.5 for performance and 0.2 for critical needs.
   */
  public Assess weight(double epsilon) {
    if (!(epsilon >= 0 && epsilon <= 1)) {
      throw new ModelException("weight", "must be from 0 to 1, but is " + epsilon);
    }
    weight = epsilon;
    return this;
  }

  /** Ranks by the profit that this owner, or this firm with no owner, loses. */
  public Assess owner(String name) {
    // Refuses an unknown name before anything is solved.
    Owners.firmsOf(model, name);
    owner = name;
    return this;
  }

  /**
   * Leaves out the ranking, which takes up to one solve for each firm, link and resource in use.
   */
  public Assess withoutRanking() {
    ranking = false;
    return this;
  }

  @Internal
  public Assess on(Workers chosen) {
    workers = chosen;
    return this;
  }

  /** Computes the indicators. */
  public Assessment execute() {
    Remarks remarks = new Remarks();
    Solution normal = Solver.solve(model);
    Baseline baseline = new Baseline(normal);
    Scenarios all = new Scenarios(model);
    boolean sampled = !all.outages().isEmpty() && all.count() > MOST_SCENARIOS;
    List<Scenario> scenarios =
        sampled
            ? all.sample(
                MOST_SCENARIOS, new RandomStreams(model.simulation().seed(), 0).stream("assess"))
            : all.all();
    Performance performance =
        Performance.of(baseline, level, weight == null ? PERFORMANCE_WEIGHT : weight, remarks);
    CriticalNeeds criticalNeeds =
        CriticalNeeds.of(
            baseline, scenarios, weight == null ? CRITICAL_NEEDS_WEIGHT : weight, workers, remarks);
    boolean solved = remarks.solved(normal, "the normal state");
    if (!model.hasScenarios()) {
      remarks.note(
          "No scenario statistics: the model has neither scenarios nor failure probabilities.");
    } else if (sampled) {
      remarks.note(
          "The "
              + all.outages().size()
              + " things that may fail make too many scenarios to list, so all figures over scenarios come from "
              + MOST_SCENARIOS
              + " random draws. The true worst case may be worse.");
    }
    if (solved && !normal.hasUniqueFlows()) {
      remarks.note(
          "The flows need not be unique; the figures are those of the equilibria that the solver finds.");
    }
    return new Assessment(
        normal.outcome(),
        performance,
        criticalNeeds,
        solved && ranking ? new Ranking(baseline, owner, remarks).losses(workers) : List.of(),
        solved && model.hasScenarios()
            ? new ScenarioSurvey(baseline, remarks).of(scenarios, sampled, workers)
            : null,
        remarks.notes(),
        remarks.failures(),
        owner);
  }
}
