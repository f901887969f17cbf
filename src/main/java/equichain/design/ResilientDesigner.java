package equichain.design;

import equichain.design.DesignResult.Status;
import equichain.design.DesignSearch.Candidate;
import equichain.design.DesignSearch.Nominal;
import equichain.design.DesignSearch.Proof;
import equichain.design.ResilientDesign.PolicyValue;
import equichain.design.ResilientDesign.Sampling;
import equichain.model.Effect;
import equichain.model.Keywords;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomStreams;
import equichain.model.Scenario;
import equichain.model.Scenarios;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The resilient problem: picks the scenarios and the grid, shares out the time, and compares. */
final class ResilientDesigner {
  private static final int[] DEFAULT_SPLITS = {4, 2};
  private static final int MOST_SOURCINGS = 300_000;

  /** Of the search's time, for the design that ignores disruptions. */
  private static final double SHARE_FOR_NOMINAL = 0.1;

  /** Of the search's time that is then left. The rest is for the designs without a policy. */
  private static final double SHARE_FOR_CHOSEN = 0.7;

  /**
   * Of all the time, for the search, where its designs still have to be valued on other scenarios.
   */
  private static final double SHARE_BEFORE_FRESH_DRAWS = 0.6;

  /** Of the time for valuing, for the chosen design. The compared ones get the rest. */
  private static final double SHARE_FOR_VALUING_CHOSEN = 0.4;

  /** What tells scenarios apart. An id alone does not: "A+B" can be one firm or two. */
  private record Kind(String id, List<Effect> effects) {
    static Kind of(Scenario scenario) {
      return new Kind(scenario.id(), scenario.effects());
    }
  }

  private final String owner;
  private final DesignOptions options;
  private final OwnerNetwork network;
  private final Scenarios scenarios;
  private final boolean sampled;
  private final boolean freshlyDrawn;
  private final List<Situation> designedOn;
  private final List<Situation> valuedOn;
  private final Notes notes = new Notes();
  private final Rules rules;
  private boolean valuedExactly = true;

  ResilientDesigner(Model model, String owner, DesignOptions options) {
    this.owner = owner;
    this.options = options;
    network = new OwnerNetwork(model, owner);
    network.explain(notes);
    scenarios = new Scenarios(model);
    sampled = scenarios.count() > options.maxScenarios();
    freshlyDrawn = sampled && scenarios.count() > options.freshDraws();
    RandomStreams streams = new RandomStreams(model.simulation().seed(), 0);
    designedOn =
        situations(
            sampled
                ? scenarios.sample(options.maxScenarios(), streams.stream("design", "sample"))
                : scenarios.all());
    rules = rules();
    if (freshlyDrawn) {
      valuedOn =
          situations(scenarios.sample(options.freshDraws(), streams.stream("design", "fresh")));
    } else {
      valuedOn = sampled ? situations(scenarios.all()) : designedOn;
    }
  }

  ResilientDesign design() {
    Milp.load();
    Deadline deadline = Deadline.after(options.timeLimit());
    Deadline searching = deadline.share(sampled ? SHARE_BEFORE_FRESH_DRAWS : 1);
    DesignSearch search = new DesignSearch(network, designedOn, options);
    // However short the limit, there should be a design to return.
    Nominal nominal =
        search.ignoreDisruptions(rules, searching.share(SHARE_FOR_NOMINAL).atLeast(1));
    List<Policy> compared = options.comparison() ? List.copyOf(rules.policies()) : List.of();
    Proof proof = search.search(rules, searching.share(compared.isEmpty() ? 1 : SHARE_FOR_CHOSEN));
    Map<Policy, Proof> proofs = new EnumMap<>(Policy.class);
    for (Policy policy : compared) {
      boolean used = search.best(rules).commitments().policies().contains(policy);
      Deadline share = searching.share(1.0 / (compared.size() - proofs.size()));
      proofs.put(policy, used ? search.search(rules.without(policy), share) : proof);
    }

    Candidate chosen = search.best(rules);
    Plan plan =
        plan(
            chosen,
            rules,
            proof,
            deadline.share(options.comparison() ? SHARE_FOR_VALUING_CHOSEN : 1));
    List<PolicyValue> values = new ArrayList<>();
    for (Map.Entry<Policy, Proof> entry : proofs.entrySet()) {
      Policy policy = entry.getKey();
      Rules fewer = rules.without(policy);
      Deadline share = deadline.share(1.0 / (proofs.size() - values.size() + 1));
      Plan without =
          plan.policies().contains(policy)
              ? plan(search.best(fewer), fewer, entry.getValue(), share)
              : plan;
      values.add(new PolicyValue(policy, plan.profit().mean() - without.profit().mean(), without));
    }
    Plan ignoring =
        options.comparison()
            ? report(nominal.candidate(), rules, deadline).plan(nominal.status(), nominal.gap())
            : null;
    explainLimits(plan, proof, proofs, nominal);
    if (options.quantities() == Quantities.FLEXIBLE) {
      explainSteps(chosen);
    } else {
      UnservedMarkets.explain(
          network, chosen, options.comparison() ? nominal.candidate() : null, notes);
    }
    return new ResilientDesign(
        owner,
        options.quantities(),
        rules.splits(),
        sampling(chosen, plan),
        plan,
        ignoring,
        List.copyOf(values),
        ChosenNetwork.of(network, chosen.commitments()),
        notes.toList());
  }

  /** A model may list the normal state itself, which then counts as one with what is left. */
  private List<Situation> situations(List<Scenario> among) {
    Map<Kind, Scenario> byKind = new LinkedHashMap<>();
    for (Scenario scenario : among) {
      byKind.merge(
          Kind.of(scenario),
          scenario,
          (first, again) ->
              new Scenario(first.id(), first.probability() + again.probability(), first.effects()));
    }
    return byKind.values().stream()
        .map(scenario -> new Situation(network, scenario, options.quantities()))
        .toList();
  }

  private Rules rules() {
    Integer asked = options.splits();
    boolean flexible = options.quantities() == Quantities.FLEXIBLE;
    Rules rules =
        new Rules(options.policies(), asked == null ? 1 : asked, asked == null && flexible);
    double count = sourcingCount(rules);
    if (count > MOST_SOURCINGS) {
      throw new ModelException(
          "design",
          "there are "
              + Notes.number(Math.min(count, 1e18))
              + " or more ways to serve the markets in the scenarios, and a design can weigh "
              + MOST_SOURCINGS
              + "; lower --splits or --max-scenarios, or remove candidate firms or links");
    }
    if (asked != null) {
      return rules;
    }
    for (int splits : DEFAULT_SPLITS) {
      if (sourcingCount(rules.withSplits(splits)) <= DesignProgram.SMALL) {
        return rules.withSplits(splits);
      }
    }
    if (!flexible && sourcingCount(rules.withSplits(2)) > count) {
      notes.add(
          "To keep this large problem quick, a market's supply is not split between paths within"
              + " a scenario. --splits 2 allows halves.");
    }
    return rules;
  }

  private double sourcingCount(Rules under) {
    return designedOn.stream().mapToDouble(situation -> situation.splitCount(under)).sum();
  }

  private Plan plan(Candidate candidate, Rules under, Proof proof, Deadline deadline) {
    PlanReport report = report(candidate, under, deadline);
    return report.plan(
        sampled ? Status.FEASIBLE : proof.status(), proof.gap(report.expectedProfit()));
  }

  /** How a design fares in the scenarios on which designs are valued. */
  private PlanReport report(Candidate candidate, Rules under, Deadline deadline) {
    if (!sampled) {
      return new PlanReport(network, candidate.commitments(), candidate.plan());
    }
    Map<Kind, Choices> known = new HashMap<>();
    candidate
        .plan()
        .forEach(choices -> known.put(Kind.of(choices.situation().scenario()), choices));
    List<Choices> plan = new ArrayList<>();
    for (Situation situation : valuedOn) {
      Choices choices = known.get(Kind.of(situation.scenario()));
      if (choices == null) {
        Recourse recourse = new Recourse(network, candidate.commitments(), under, situation);
        choices = recourse.solve(deadline);
        valuedExactly &= recourse.isProved();
      }
      plan.add(new Choices(situation, choices.byMarket()));
    }
    return new PlanReport(network, candidate.commitments(), plan);
  }

  private @Nullable Sampling sampling(Candidate chosen, Plan plan) {
    if (!sampled) {
      return null;
    }
    int fresh = freshlyDrawn ? options.freshDraws() : 0;
    double error = freshlyDrawn ? plan.profit().standardDeviation() / Math.sqrt(fresh - 1.0) : 0;
    return new Sampling(
        scenarios.count(), options.maxScenarios(), fresh, chosen.expectedProfit(), error);
  }

  /** Names the markets where the steps of a split may be what holds sales back. */
  private void explainSteps(Candidate chosen) {
    List<String> markets = new ArrayList<>();
    for (Choices choices : rules.anySplit() ? chosen.plan() : List.<Choices>of()) {
      for (int market = 0; market < network.marketCount(); market++) {
        CournotMarket cournot = choices.situation().market(market);
        List<Sourcing> ways = choices.situation().sourcings(market, rules, source -> true);
        double value = choices.byMarket().get(market).value();
        if (ways.size() > 1
            && !cournot.allowsBlending(ways)
            && ways.stream().anyMatch(way -> way.value() > value)) {
          markets.add(cournot.id());
        }
      }
    }
    notes.addFor(
        markets.stream(),
        "Where maxPrice or a rival's capacity binds, supply is split between paths in steps of 1/"
            + rules.splits()
            + " only, so a higher --splits may earn more in");
  }

  private void explainLimits(Plan plan, Proof proof, Map<Policy, Proof> proofs, Nominal nominal) {
    if (sampled) {
      notes.add(
          "There are over "
              + options.maxScenarios()
              + " scenarios, so the design was made on that many draws and valued on "
              + (freshlyDrawn
                  ? options.freshDraws() + " fresh ones. Its figures and its gap are estimates."
                  : "every scenario. Its gap is an estimate."));
    }
    if (!valuedExactly) {
      notes.add(
          "In some scenarios outside the sample the best sourcing was not proved, so profits"
              + " may be a little low.");
    }
    if (!proof.optimal()) {
      notes.add(
          "The time ran out before the design was proved best: its gap is "
              + Notes.percent(plan.gap())
              + ". Any comparison is no more exact, and another run may end with another design.");
      return;
    }
    Stream<String> unproved =
        proofs.entrySet().stream()
            .filter(entry -> !entry.getValue().optimal())
            .map(entry -> "without " + Keywords.of(entry.getKey()));
    if (options.comparison() && nominal.status() != Status.OPTIMAL) {
      unproved = Stream.concat(Stream.of("ignoring disruptions"), unproved);
    }
    notes.addFor(
        unproved,
        "The time ran out before these compared designs were proved best, so their shortfalls may"
            + " be too high");
  }
}
