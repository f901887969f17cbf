package equichain.design;

import equichain.design.DesignResult.Status;
import equichain.model.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Searches for designs on one set of scenarios, under one set of rules after another. A design
 * found under some rules also stands in under all others that it obeys, so that leaving a policy
 * out never seems to pay because time ran out.
 */
final class DesignSearch {
  /** Of the time left. The rest is for solving each scenario again. */
  private static final double SHARE_FOR_THE_PROGRAM = 0.9;

  /** Choices for every scenario, the normal one first, and what they need and earn. */
  record Candidate(List<Choices> plan, Commitments commitments, double expectedProfit) {}

  /** What a search proved of any design under its rules. */
  record Proof(double bound, boolean optimal) {
    Status status() {
      return optimal ? Status.OPTIMAL : Status.FEASIBLE;
    }

    /** The share of the bound that this profit falls short by. */
    double gap(double profit) {
      return bound > Math.max(0, profit) ? (bound - profit) / bound : 0;
    }
  }

  /** The design for the normal state alone, with what is proved of it there. */
  record Nominal(Candidate candidate, Status status, double gap) {}

  private final OwnerNetwork network;
  private final List<Situation> situations;
  private final DesignOptions options;
  private final List<Candidate> found = new ArrayList<>();

  DesignSearch(OwnerNetwork network, List<Situation> situations, DesignOptions options) {
    this.network = network;
    this.situations = situations;
    this.options = options;
    found.add(candidate(situations.stream().map(Situation::stayingOut).toList()));
  }

  /** Designs for the normal state, and then makes the best of that design in every scenario. */
  Nominal ignoreDisruptions(Rules rules, Deadline deadline) {
    Scenario certain = new Scenario(Scenario.NORMAL, 1, List.of());
    Situation normal = new Situation(network, certain, options.quantities());
    DesignProgram.Result result = solve(List.of(normal), rules, deadline);
    Candidate alone = candidate(result.plan());
    Proof proof = new Proof(result.bound(), result.optimal());
    List<Choices> plan = new ArrayList<>(situations.stream().map(Situation::stayingOut).toList());
    plan.set(0, new Choices(situations.get(0), alone.plan().get(0).byMarket()));
    Candidate candidate = candidate(improved(plan, alone.commitments(), rules, deadline));
    found.add(candidate);
    return new Nominal(candidate, proof.status(), proof.gap(alone.expectedProfit()));
  }

  Proof search(Rules rules, Deadline deadline) {
    DesignProgram.Result result = solve(situations, rules, deadline);
    List<Choices> plan = result.plan();
    found.add(candidate(improved(plan, new Commitments(network, plan), rules, deadline)));
    return new Proof(result.bound(), result.optimal());
  }

  /** The best design so far that obeys these rules; of equals, the first. */
  Candidate best(Rules rules) {
    return found.stream()
        .filter(candidate -> rules.policies().containsAll(candidate.commitments().policies()))
        .max(Comparator.comparingDouble(Candidate::expectedProfit))
        .orElseThrow();
  }

  private DesignProgram.Result solve(List<Situation> among, Rules rules, Deadline deadline) {
    return new DesignProgram(network, among, rules)
        .solve(options.gap(), deadline.share(SHARE_FOR_THE_PROGRAM));
  }

  /**
   * Solves each scenario again by itself. The program weighs an unlikely one so little that it may
   * leave poor choices there, which would spoil the worst case.
   */
  private List<Choices> improved(
      List<Choices> plan, Commitments commitments, Rules rules, Deadline deadline) {
    List<Choices> improved = new ArrayList<>();
    for (Choices choices : plan) {
      boolean setsLimits = improved.isEmpty() && !rules.allows(Policy.BACKUP);
      Choices again =
          setsLimits
              ? choices
              : new Recourse(network, commitments, rules, choices.situation()).solve(deadline);
      improved.add(again.value() > choices.value() * (1 + 1e-12) ? again : choices);
    }
    return improved;
  }

  private Candidate candidate(List<Choices> plan) {
    Commitments commitments = new Commitments(network, plan);
    return new Candidate(plan, commitments, commitments.expectedProfit(plan));
  }
}
