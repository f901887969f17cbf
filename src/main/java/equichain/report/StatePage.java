package equichain.report;

import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.equilibrium.Solution;
import equichain.model.Outcome;
import equichain.results.Fields;
import equichain.results.SolveResults;
import java.util.ArrayList;
import java.util.List;

/** The data for a network at one time, with its bottlenecks and tables. */
final class StatePage {
  private StatePage() {}

  static Fields of(SolveResults results) {
    return of(results.solution())
        .put(
            "result",
            results
                .fields()
                .without("firms")
                .without("links")
                .without("markets")
                .without("openPrices"));
  }

  static Fields of(Solution solution) {
    return drawing(solution.terms(), solution.state(), solution.scales())
        .put("solved", solution.isSolved())
        .put("openPrices", Rows.first(solution.openPrices()))
        .put("bottlenecks", bottlenecks(solution.terms(), solution.state()))
        .putAll(tables(solution.outcome()));
  }

  static Fields drawing(Terms terms, State state, Scales scales) {
    Excerpt excerpt = new Excerpt(terms, state);
    return new Fields()
        .put("network", excerpt.fields())
        .put("scales", scales.typical())
        .put("snapshot", Snapshot.of(excerpt, terms, state, scales).fields());
  }

  static Fields tables(Outcome outcome) {
    return new Fields()
        .put("markets", Rows.largest(outcome.markets(), Outcome.MarketOutcome::delivered))
        .put("firms", Rows.largest(outcome.firms(), Outcome.FirmOutcome::throughput))
        .put("links", Rows.largest(outcome.links(), Outcome.LinkOutcome::flow));
  }

  private record Bottleneck(String id, String kind, double capacity, boolean disrupted) {}

  /** The firms and links that work at their capacity, the largest first. */
  private static Fields bottlenecks(Terms terms, State state) {
    Network network = terms.network;
    List<Bottleneck> full = new ArrayList<>();
    for (int firm = 0; firm < network.firmCount; firm++) {
      double capacity = terms.capacity(firm);
      if (Snapshot.isFull(state.throughput(firm), capacity)) {
        full.add(new Bottleneck(network.id(firm), "firm", capacity, terms.factors.touches(firm)));
      }
    }
    for (int link = 0; link < network.linkCount; link++) {
      double capacity = terms.costs.capacity[link];
      int object = network.agentCount() + link;
      if (Snapshot.isFull(state.flow[link], capacity)) {
        full.add(
            new Bottleneck(network.id(object), "link", capacity, terms.factors.touches(object)));
      }
    }
    return Rows.largest(full, Bottleneck::capacity);
  }
}
