package equichain.accounts;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Outcome;
import equichain.model.Outcome.FirmOutcome;
import equichain.model.Outcome.LinkOutcome;
import equichain.model.Outcome.MarketOutcome;
import equichain.model.Products;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Shows a state as the public {@link Outcome}. */
@Internal
public final class OutcomeView {
  private OutcomeView() {}

  /** The outcome of a state, with the expected profits at that state. */
  public static Outcome of(Terms terms, State state) {
    return of(HeldReserves.ledgerOf(terms, state.copy()));
  }

  /** The same, with 0 for a profit that is only the tolerance's dust. */
  public static Outcome of(Terms terms, State state, Scales scales) {
    return of(HeldReserves.ledgerOf(terms, state.copy()).without(new Dust(terms, state, scales)));
  }

  /** The outcome of a ledger's state, with its profits. */
  public static Outcome of(Ledger ledger) {
    Terms terms = ledger.terms();
    Network network = terms.network;
    State kept = ledger.state();
    return new Outcome(
        view(
            network.firmCount,
            f ->
                new FirmOutcome(
                    network.firm(f).id(),
                    kept.throughput(f),
                    kept.value(f),
                    ledger.profit(f),
                    terms.riskCharge(f, kept),
                    Products.nameOrNull(network.products.madeBy(f)),
                    inputValues(network, f, kept))),
        view(
            network.linkCount,
            l ->
                new LinkOutcome(
                    network.link(l).id(),
                    kept.flow[l],
                    Ledger.linkPrice(terms, kept, l),
                    Products.nameOrNull(network.products.carriedBy(l)))),
        view(
            network.marketCount,
            k -> new MarketOutcome(network.market(k).id(), ledger.price(k), kept.delivered(k))),
        view(
            network.resourceCount,
            r -> {
              int balance = network.numbering.resource(r);
              return new Outcome.ResourceOutcome(
                  network.resource(r).id(), 0 - kept.netSupply(balance), kept.price[balance]);
            }));
  }

  private static Map<String, Double> inputValues(Network network, int firm, State state) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String input : network.products.inputsOf(firm).keySet()) {
      values.put(input, state.price[network.numbering.input(firm, values.size())]);
    }
    return values;
  }

  /** Makes rows as they are read, so that a million links need not be a million objects. */
  private static <T> List<T> view(int size, IntFunction<T> row) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return row.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
