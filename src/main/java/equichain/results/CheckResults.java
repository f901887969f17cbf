package equichain.results;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;

import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.Terms;
import equichain.equilibrium.Monotonicity;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Risk;
import equichain.model.Scenarios;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The results of {@code check}: what a valid model holds. */
@Internal
public final class CheckResults implements Results {
  private final Model model;
  private final Scales scales;
  private final Monotonicity monotonicity;
  private final long producers;
  private final int tiers;
  private final double scenarios;

  public CheckResults(Terms terms) {
    Network network = terms.network;
    model = network.model;
    scales = Scales.of(terms);
    monotonicity = Monotonicity.of(terms);
    producers = IntStream.range(0, network.firmCount).filter(network::produces).count();
    tiers = Arrays.stream(network.tier).max().orElse(-1) + 1;
    scenarios = new Scenarios(model).count() - 1;
  }

  private long firms(Predicate<Firm> test) {
    return model.firms().stream().filter(test).count();
  }

  private Fields counts() {
    return new Fields()
        .put("firms", model.firms().size())
        .put("producers", producers)
        .put("tiers", tiers)
        .put("markets", model.markets().size())
        .put("links", model.links().size())
        .put(
            "scenarios",
            scenarios < Long.MAX_VALUE ? (Object) (long) scenarios : (Object) scenarios)
        .put("disruptions", model.effectiveDisruptions().size())
        .put("periods", model.periods());
  }

  @Override
  public Fields fields() {
    return new Fields()
        .put("valid", true)
        .put("name", model.name())
        .put("counts", counts())
        .put("scales", scales.typical())
        .put(
            "monotone",
            monotonicity.verdict() == Monotonicity.Verdict.UNKNOWN
                ? null
                : monotonicity.verdict() == Monotonicity.Verdict.MONOTONE)
        .put("monotoneReasons", monotonicity.reasons())
        .put("warnings", model.warnings().stream().map(Object::toString).toList());
  }

  @Override
  public void writeFiles(ResultFolder folder) {}

  @Override
  public void summarize(Summary summary) {
    summary.say(
        "The model is valid. It has "
            + count(model.firms().size(), "firm")
            + " in "
            + count(tiers, "tier")
            + " ("
            + producers
            + " producing), "
            + count(model.markets().size(), "market")
            + " and "
            + count(model.links().size(), "link")
            + ".");
    summary.say(
        "Of the firms, "
            + firms(firm -> !(firm.risk() instanceof Risk.Neutral))
            + " risk-averse, "
            + firms(firm -> firm.robust() != null)
            + " robust, "
            + firms(firm -> firm.conduct() == Firm.Conduct.COURNOT)
            + " with Cournot conduct and "
            + firms(firm -> firm.stock() != null)
            + " with stock.");
    summary.say(
        "A run has "
            + count(model.periods(), "period")
            + " and "
            + count(model.effectiveDisruptions().size(), "source")
            + " of disruption. Scenarios beside the normal state: "
            + number(scenarios)
            + ". Tolerances refer to a flow of "
            + number(scales.typical().flow())
            + " and a price of "
            + number(scales.typical().price())
            + ".");
    String reasons = String.join("; ", monotonicity.reasons());
    summary
        .gap()
        .say(
            switch (monotonicity.verdict()) {
              case MONOTONE ->
                  "The equilibrium conditions are monotone. So there are no separate equilibria: they form one convex set, and the projection method converges to it. That does not make flows unique where costs are linear, nor does it make any rule of play settle.";
              case NOT_MONOTONE ->
                  "The equilibrium conditions are not monotone: "
                      + reasons
                      + ". There may be separate equilibria, which run --starts looks for, and neither solver nor agents are sure to converge. What is reported as solved or settled is an equilibrium all the same.";
              case UNKNOWN ->
                  "The equilibrium conditions are not known to be monotone: "
                      + reasons
                      + ". So neither a single equilibrium nor convergence is guaranteed. What is reported as solved or settled is an equilibrium all the same.";
            });
  }

  @Override
  public List<String> faults() {
    return List.of();
  }
}
