package equichain.results.assess;

import equichain.assess.Assessment;
import equichain.assess.CriticalNeeds;
import equichain.assess.ScenarioStatistics;
import equichain.equilibrium.Solver;
import equichain.model.Model;
import equichain.results.Fields;
import equichain.results.page.Rows;
import equichain.results.state.StatePage;
import org.jspecify.annotations.Nullable;

/** The data for the page of {@code assess}. */
final class AssessPage {
  private static final int MOST_IN_A_CUT = 20;

  private AssessPage() {}

  /** The normal state is solved anew, since an assessment does not keep which prices are open. */
  static Fields of(Model model, Assessment assessment) {
    return StatePage.of(Solver.solve(model))
        .put("owner", assessment.owner())
        .put("performance", assessment.performance())
        .put("criticalNeeds", criticalNeeds(assessment.criticalNeeds()))
        .put("ranking", Rows.first(assessment.ranking()))
        .put("statistics", statistics(assessment.scenarioStatistics()));
  }

  private static @Nullable Fields criticalNeeds(@Nullable CriticalNeeds needs) {
    if (needs == null) {
      return null;
    }

    return new Fields()
        .put("indicator", needs.indicator())
        .put(
            "plans",
            Rows.largest(
                AssessResults.plans(needs), CriticalNeeds.Plan::probability, AssessPage::row));
  }

  private static Fields row(CriticalNeeds.Plan plan) {
    return Fields.of(plan)
        .without("firms", "links", "resources")
        .put("bottleneck", plan.bottleneck().stream().limit(MOST_IN_A_CUT).toList())
        .put("bottlenecks", plan.bottleneck().size());
  }

  private static @Nullable Fields statistics(@Nullable ScenarioStatistics statistics) {
    return statistics == null
        ? null
        : Fields.of(statistics)
            .put("owners", Rows.largest(statistics.owners(), owner -> owner.profit().mean()))
            .put("markets", Rows.largest(statistics.markets(), market -> market.price().worst()))
            .put(
                "scenarios",
                Rows.largest(statistics.scenarios(), one -> -one.service(), AssessResults::row));
  }
}
