package equichain.agents;

import equichain.economy.Closures;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;

/**
 * What agents post and read. The arrays are shared for speed, yet an agent reads only its own data,
 * its own links, and what {@link #seen} holds of those that its terms name.
 */
final class Board {
  final Network network;
  final Scales scales;

  /** The agents' own state. Its flows are the quantities agreed on the links. */
  final State state;

  /** The state as agents see it: the last round's if they move at once, or else the live one. */
  final State seen;

  final double[] linkPrice;

  /** By link: the quantity that inertia holds offers and orders to. */
  final double[] anchor;

  final double[] offer;
  final double[] order;

  Terms terms;

  /** Sellers with nothing to offer say so, and their buyers stop bidding up the link's price. */
  Closures closures;

  double inertia;

  Board(Terms terms, Scales scales, boolean simultaneous) {
    this.terms = terms;
    this.scales = scales;
    closures = new Closures(terms);
    network = terms.network;
    state = new State(network);
    seen = simultaneous ? new State(network) : state;
    linkPrice = new double[network.linkCount];
    anchor = new double[network.linkCount];
    offer = new double[network.linkCount];
    order = new double[network.linkCount];
  }

  boolean isSimultaneous() {
    return seen != state;
  }

  /** For rules under which a link's seller alone sets its flow. */
  void offerAndOrderTheFlows() {
    System.arraycopy(state.flow, 0, offer, 0, offer.length);
    System.arraycopy(state.flow, 0, order, 0, order.length);
  }
}
