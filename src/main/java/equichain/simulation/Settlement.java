package equichain.simulation;

import equichain.accounts.Clearing;
import equichain.accounts.Ledger;
import equichain.accounts.Passage;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Internal;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is shipped in a period, whether or not the agents have settled. A link ships no more than is
 * both offered and ordered, or than {@link Shipping} finds possible. A firm makes only what it
 * ships. What it receives and cannot use is lost.
 */
@Internal
public final class Settlement {
  private final Terms terms;
  private final Network network;
  private final State shipped;

  private final @Nullable Passage passage;
  private final @Nullable Clearing clearing;

  Settlement(Terms terms, State shipped, @Nullable Passage passage, @Nullable Clearing clearing) {
    this.clearing = clearing;
    this.terms = terms;
    this.shipped = shipped;
    this.passage = passage;
    network = terms.network;
  }

  /**
   * Of one period's equilibrium, or of a steady state. The opening is null for the opening itself.
   */
  static Settlement of(Terms terms, Negotiation agreed, @Nullable Settlement opening) {
    double[] usual =
        opening == null ? new double[terms.network.structure.balanceCount] : opening.shipped.price;
    State shipped = agreed.cleared(usual).copy();
    for (int link = 0; link < terms.network.linkCount; link++) {
      shipped.flow[link] = agreed.quantity(link);
    }
    Shipping.makeFeasible(terms, shipped, null);
    return new Settlement(terms, shipped, null, agreed.clearing(usual));
  }

  /** How its prices, or those of its plan, were settled; null if it is no equilibrium. */
  public @Nullable Clearing clearing() {
    return clearing;
  }

  /** Null unless the period is one of a plan. */
  @Nullable Passage passage() {
    return passage;
  }

  public Terms terms() {
    return terms;
  }

  /** The quantities shipped and the prices paid, which callers must leave alone. */
  public State shipped() {
    return shipped;
  }

  /** What is paid for a unit at dispatch. */
  public double linkPrice(int link) {
    return passage == null ? Ledger.linkPrice(terms, shipped, link) : passage.linkPrice()[link];
  }

  public double delivered(int market) {
    return passage == null ? shipped.delivered(market) : passage.arrived()[market];
  }

  /**
   * The units of all its inputs that a firm received and could not use. In a plan it keeps them.
   */
  public double lost(int firm) {
    return passage != null
        ? 0
        : IntStream.range(0, network.products.inputsOf(firm).size())
            .map(i -> network.numbering.input(firm, i))
            .mapToDouble(
                input -> Math.max(0, terms.economy.supply[input] + shipped.netSupply(input)))
            .sum();
  }
}
