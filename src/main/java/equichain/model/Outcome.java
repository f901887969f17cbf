package equichain.model;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Who trades what at which prices, in the model's order and units. */
public record Outcome(
    List<FirmOutcome> firms, List<LinkOutcome> links, List<MarketOutcome> markets) {

  /**
   * One firm.
   *
   * @param value what a finished unit is worth to the firm
   * @param profit expected revenue less purchases and costs, with no risk charge
   * @param riskCharge what its attitude and robustness add to the costs that it plans with
   */
  public record FirmOutcome(
      String id, double throughput, double value, double profit, double riskCharge) {}

  /**
   * One link.
   *
   * @param price what the seller gets for a unit
   */
  public record LinkOutcome(String id, double flow, double price) {}

  /** One market. */
  public record MarketOutcome(String id, double price, double delivered) {}

  /** The outcome of a state, with the expected profits at that state. */
  @Internal
  public static Outcome of(Terms terms, State state) {
    return of(
        terms,
        state,
        IntStream.range(0, terms.network.firmCount)
            .mapToDouble(f -> terms.profit(f, state))
            .toArray());
  }

  /** The outcome of a state, with given profits. */
  @Internal
  public static Outcome of(Terms terms, State state, double[] profits) {
    Network network = terms.network;
    State kept = state.copy();
    double[] keptProfits = profits.clone();
    return new Outcome(
        view(
            network.firmCount,
            f ->
                new FirmOutcome(
                    network.firm(f).id(),
                    kept.throughput[f],
                    kept.value[f],
                    keptProfits[f],
                    terms.riskCharge(f, kept))),
        view(
            network.linkCount,
            l -> new LinkOutcome(network.link(l).id(), kept.flow[l], terms.linkPrice(l, kept))),
        view(
            network.marketCount,
            k -> new MarketOutcome(network.market(k).id(), kept.price[k], kept.delivered(k))));
  }

  /** The firm with this id. */
  public FirmOutcome firm(String id) {
    return firms.stream()
        .filter(f -> f.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("firm", id));
  }

  /** The link with this id. */
  public LinkOutcome link(String id) {
    return links.stream()
        .filter(l -> l.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("link", id));
  }

  /** The market with this id. */
  public MarketOutcome market(String id) {
    return markets.stream()
        .filter(k -> k.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("market", id));
  }

  private static ModelException unknown(String kind, String id) {
    return new ModelException(id, "no " + kind + " has this id");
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
