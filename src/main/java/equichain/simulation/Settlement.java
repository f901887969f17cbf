package equichain.simulation;

import equichain.agents.Population;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Internal;
import java.util.stream.IntStream;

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

  Settlement(Terms terms, Population agents) {
    this.terms = terms;
    network = terms.network;
    shipped = agents.state().copy();
    for (int link = 0; link < network.linkCount; link++) {
      shipped.flow[link] = Math.min(agents.offer(link), agents.order(link));
    }
    Shipping.makeFeasible(terms, shipped);
  }

  public Terms terms() {
    return terms;
  }

  /** The quantities shipped and the prices paid, which callers must leave alone. */
  public State shipped() {
    return shipped;
  }

  public double delivered(int market) {
    return shipped.delivered(market);
  }

  /** The units of all its inputs that a firm received and could not use. */
  public double lost(int firm) {
    return IntStream.range(0, network.products.inputsOf(firm).size())
        .mapToDouble(i -> Math.max(0, shipped.netSupply(network.numbering.input(firm, i))))
        .sum();
  }
}
