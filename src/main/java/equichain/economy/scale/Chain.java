package equichain.economy.scale;

import equichain.economy.Clusters;
import equichain.economy.Indices;
import equichain.economy.Network;
import equichain.economy.Part;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Firms and markets that links join. Unlike a {@link Part}, it ignores what else they share. */
final class Chain {
  /** From upstream to downstream. */
  final int[] firms;

  final int[] markets;

  /** Whether its firms all make one product from nothing, or resell it. */
  final boolean hasOneProduct;

  private Chain(Network network, int[] firms, int[] markets) {
    this.firms = firms;
    this.markets = markets;
    hasOneProduct =
        Arrays.stream(firms)
            .allMatch(
                firm ->
                    (network.produces(firm) || network.resells(firm))
                        && network.firm(firm).byproducts().isEmpty()
                        && network.products.madeBy(firm).equals(network.products.madeBy(firms[0])));
  }

  static List<Chain> allOf(Network network) {
    Clusters joined = new Clusters(network.agentCount());
    for (int link = 0; link < network.linkCount; link++) {
      joined.join(network.seller[link], network.buyer[link]);
    }
    int[] chainOf = joined.numbered();
    int count = Indices.countOf(chainOf);
    int[][] ranks =
        Indices.byKey(
            Arrays.stream(network.upstreamFirst).map(firm -> chainOf[firm]).toArray(), count);
    int[][] markets =
        Indices.byKey(Arrays.copyOfRange(chainOf, network.firmCount, chainOf.length), count);
    return IntStream.range(0, count)
        .mapToObj(
            chain ->
                new Chain(
                    network,
                    Arrays.stream(ranks[chain]).map(rank -> network.upstreamFirst[rank]).toArray(),
                    markets[chain]))
        .toList();
  }
}
