package equichain.results.state;

import equichain.economy.Closures;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Solution;
import equichain.model.Internal;
import equichain.model.Outcome;
import equichain.results.Fields;
import equichain.results.page.Excerpt;
import equichain.results.page.NetworkSnapshot;
import equichain.results.page.Rows;
import equichain.view.Loads;
import equichain.view.Negligible;
import java.util.ArrayList;
import java.util.List;

/** The data for a network at one time, with its bottlenecks and tables. */
@Internal
public final class StatePage {
  private StatePage() {}

  public static Fields of(Solution solution) {
    return drawing(solution.terms(), solution.state(), solution.scales())
        .put("solved", solution.isSolved())
        .put("openPrices", Rows.first(solution.openPrices()))
        .put("bottlenecks", bottlenecks(solution.terms(), solution.state(), solution.scales()))
        .putAll(tables(solution.outcome(), solution.terms().network, solution.scales()));
  }

  public static Fields drawing(Terms terms, State state, Scales scales) {
    Excerpt excerpt = new Excerpt(terms, state);
    return new Fields()
        .put("network", excerpt.fields())
        .put("scales", scales.typical())
        .put("snapshot", NetworkSnapshot.of(excerpt, terms, state, scales).fields());
  }

  public static Fields tables(Outcome outcome, Network network, Scales scales) {
    StateRows rows = new StateRows(outcome, network, scales);
    return new Fields()
        .put("markets", Rows.largest(rows.markets(), rows::size, rows::fields))
        .put("firms", Rows.largest(rows.firms(), rows::size, rows::fields))
        .put("links", Rows.largest(rows.links(), rows::size, rows::fields))
        .put("resources", Rows.largest(rows.resources(), rows::size, rows::fields));
  }

  private record Bottleneck(String id, String kind, double capacity, boolean disrupted) {}

  /** The firms, links and resources that work at their capacity, the largest first. */
  private static Fields bottlenecks(Terms terms, State state, Scales scales) {
    Network network = terms.network;
    Loads loads =
        new Loads(terms, new Closures(terms.economy), new Negligible(network, scales), state);
    List<Bottleneck> full = new ArrayList<>();
    for (int object = 0; object < network.objectCount(); object++) {
      if (loads.isFull(object)) {
        String kind =
            network.isResource(object) ? "resource" : network.isLink(object) ? "link" : "firm";
        full.add(
            new Bottleneck(
                network.id(object), kind, terms.capacity(object), terms.factors.touches(object)));
      }
    }
    return Rows.largest(full, Bottleneck::capacity);
  }
}
