package equichain.assess;

import equichain.economy.Network;
import equichain.economy.Terms;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.BoykovKolmogorovMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/**
 * The shortfall of a network that passes one product on unit for unit. Its bottleneck is the
 * minimum cut nearest the producers. The method is Boykov and Kolmogorov's, which unlike JGraphT's
 * Dinic does not recurse along a chain.
 */
final class MaximumFlow {
  private static final int SOURCE = -1;
  private static final int SINK = -2;

  /** Capacities are shares of all demand, so this is as good as no limit. */
  private static final double UNLIMITED = 2;

  private MaximumFlow() {}

  static Shortfall shortfall(Terms terms) {
    Network network = terms.network;
    double demand = Arrays.stream(terms.demand.level).sum();
    if (demand <= 0) {
      return Shortfall.NONE;
    }
    // An agent's number is its input, and a firm's output comes after all agents.
    int outputs = network.agentCount();
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    for (int firm = 0; firm < network.firmCount; firm++) {
      add(graph, input(network, firm), outputs + firm, terms.capacity(firm) / demand);
    }
    for (int link = 0; link < network.linkCount; link++) {
      add(
          graph,
          outputs + network.seller[link],
          network.buyer[link],
          terms.costs.capacity[link] / demand);
    }
    for (int market = 0; market < network.marketCount; market++) {
      add(graph, network.firmCount + market, SINK, terms.demand.level[market] / demand);
    }
    var algorithm = new BoykovKolmogorovMFImpl<>(graph, Tolerance.ROUNDING);
    double unmet = 1 - algorithm.calculateMinCut(SOURCE, SINK);
    if (unmet <= Tolerance.SOLVER) {
      return Shortfall.NONE;
    }
    Set<Integer> supplied = algorithm.getSourcePartition();
    List<String> cut = new ArrayList<>();
    for (int firm = 0; firm < network.firmCount; firm++) {
      if (supplied.contains(input(network, firm)) && !supplied.contains(outputs + firm)) {
        cut.add(network.id(firm));
      }
    }
    for (int link = 0; link < network.linkCount; link++) {
      if (supplied.contains(outputs + network.seller[link])
          && !supplied.contains(network.buyer[link])) {
        cut.add(network.link(link).id());
      }
    }
    return new Shortfall(unmet, List.copyOf(cut));
  }

  private static int input(Network network, int firm) {
    return network.produces(firm) ? SOURCE : firm;
  }

  /** Parallel links share an edge. */
  private static void add(
      Graph<Integer, DefaultWeightedEdge> graph, int from, int to, double capacity) {
    graph.addVertex(from);
    graph.addVertex(to);
    DefaultWeightedEdge edge = graph.getEdge(from, to);
    double earlier = edge == null ? 0 : graph.getEdgeWeight(edge);
    graph.setEdgeWeight(
        edge == null ? graph.addEdge(from, to) : edge, Math.min(UNLIMITED, earlier + capacity));
  }
}
