package equichain.results.design;

import equichain.design.Plan;
import equichain.design.ResilientDesign;
import equichain.results.Fields;
import equichain.results.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One of the designs in a comparison.
 *
 * @param shortfall how much less expected profit it has than the chosen design
 */
record ComparedPlan(String id, String title, Plan plan, double shortfall) {

  /** The chosen design first. */
  static List<ComparedPlan> allOf(ResilientDesign design) {
    List<ComparedPlan> plans = new ArrayList<>();
    plans.add(new ComparedPlan("chosen", "Chosen", design.plan(), 0));
    Plan ignoring = design.ignoringDisruptions();
    if (ignoring != null) {
      double shortfall = design.expectedProfit() - ignoring.profit().mean();
      plans.add(
          new ComparedPlan("ignoring-disruptions", "Ignoring disruptions", ignoring, shortfall));
    }
    for (ResilientDesign.PolicyValue value : design.policyValues()) {
      String policy = Summary.word(value.policy());
      plans.add(
          new ComparedPlan(
              "without-" + policy, "Without " + policy, value.without(), value.adds()));
    }
    return plans;
  }

  /** The policies that the plan uses as one word, which is what a sweep maps. */
  String policy() {
    return plan.policies().isEmpty()
        ? "none"
        : plan.policies().stream().map(Summary::word).collect(Collectors.joining("+"));
  }

  Fields fields() {
    return new Fields()
        .put("status", plan.status())
        .put("gap", plan.gap())
        .put("expectedProfit", plan.profit().mean())
        .put("policy", policy())
        .putAll(plan)
        .put(
            "scenarios",
            plan.scenarios().stream().map(one -> Fields.of(one).without("effects")).toList());
  }
}
