package equichain.equilibrium;

import static equichain.equilibrium.ArcNetwork.NONE;
import static equichain.equilibrium.ArcNetwork.flowOn;

import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.equilibrium.ArcNetwork.Point;
import java.util.Arrays;

/** Translates between a state of the model and a point of its {@link ArcNetwork}. */
final class StateMapping {
  private final ArcNetwork arcs;
  private final Terms terms;
  private final Network network;
  private final Scales scales;

  StateMapping(ArcNetwork arcs) {
    this.arcs = arcs;
    terms = arcs.terms;
    network = arcs.network;
    scales = arcs.scales;
  }

  State toState(Point point) {
    State state = new State(network);
    Arrays.setAll(state.flow, l -> unscaled(arcs.linkArc[l], point, terms.links.capacity[l]));
    for (int f = 0; f < network.firmCount; f++) {
      state.throughput[f] = unscaled(arcs.throughputArc[f], point, terms.firms.capacity[f]);
      state.fromStock[f] = unscaled(arcs.stockArc[f], point, terms.stockLimit[f]);
      state.value[f] = point.potential[f] * scales.price();
      state.inputValue[f] =
          arcs.inputNode[f] == NONE ? 0 : point.potential[arcs.inputNode[f]] * scales.price();
    }
    for (int k = 0; k < network.marketCount; k++) {
      double cap = terms.demand.maxPrice[k];
      state.price[k] =
          arcs.starved[k] || arcs.price(k, point) > cap * (1 - 1e-15)
              ? cap
              : Math.max(0, arcs.price(k, point));
      state.markupCut[k] = arcs.starved[k] ? 1 : flowOn(arcs.cutArc[k], point.flow);
    }
    for (int i = network.firmCount - 1; i >= 0; i--) {
      int f = network.upstreamFirst[i];
      if (arcs.closures.isCutOff(f)) {
        state.value[f] = arcs.closures.bestBid(f, state);
        if (terms.firms.capacity[f] > 0) {
          state.inputValue[f] =
              state.value[f] - terms.firms.linear[f] - terms.rivalCost(f, state.throughput);
        }
      }
    }
    return state;
  }

  private double unscaled(int arc, Point point, double limit) {
    return arc != NONE && point.flow[arc] >= arcs.capacity[arc]
        ? limit
        : flowOn(arc, point.flow) * scales.flow();
  }

  Point toPoint(State state) {
    Point point = arcs.origin();
    for (int l = 0; l < network.linkCount; l++) {
      put(point, arcs.linkArc[l], state.flow[l]);
    }
    for (int f = 0; f < network.firmCount; f++) {
      put(point, arcs.throughputArc[f], state.throughput[f]);
      put(point, arcs.stockArc[f], state.fromStock[f]);
      point.potential[f] = state.value[f] / scales.price();
      if (arcs.inputNode[f] != NONE) {
        point.potential[arcs.inputNode[f]] = state.inputValue[f] / scales.price();
      }
    }
    for (int k = 0; k < network.marketCount; k++) {
      point.potential[network.firmCount + k] = state.price[k] / scales.price();
      double excess = state.delivered(k) - terms.demand.at(k, state.price);
      put(point, arcs.unmetArc[k], state.price[k] >= terms.demand.maxPrice[k] ? -excess : 0);
      put(point, arcs.surplusArc[k], state.price[k] <= 0 ? excess : 0);
      put(point, arcs.cutArc[k], state.markupCut[k] * scales.flow());
    }
    for (int group = 0; group < arcs.groupArc.length; group++) {
      if (network.groupLinks[group].length > 1 && arcs.groupArc[group] != NONE) {
        int arc = arcs.groupArc[group];
        put(point, arc, state.sum(network.groupLinks[group]));
        double markup =
            arcs.markupShare(arcs.marketOf(arc), point)
                * arcs.markupPerUnit(arcs.marketOf(arc), point)
                * point.flow[arc];
        point.potential[arcs.tail[arc]] = point.potential[arcs.head[arc]] - markup;
      }
    }
    return point;
  }

  private void put(Point point, int arc, double flow) {
    if (arc != NONE) {
      point.flow[arc] = Math.max(0, Math.min(arcs.capacity[arc], flow / scales.flow()));
    }
  }
}
