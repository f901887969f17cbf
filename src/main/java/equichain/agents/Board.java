package equichain.agents;

import equichain.economy.Part;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.scale.Scales;
import org.jspecify.annotations.Nullable;

/**
 * What the agents of one part post and read. The arrays are shared for speed, yet an agent reads
 * only its own data, its own channels, and what {@link #seen} holds of those that its terms name.
 *
 * <p>A <em>channel</em> is where two agents meet, one with an offer and one with an order. The
 * part's links come first. Then come the <em>claims</em>: one for each user of a limited resource.
 */
final class Board {
  final Structure structure;
  final Part part;
  final Scales scales;

  /** The agents' own state. Its links' flows are the quantities agreed on them. */
  final State state;

  /** The state as agents see it: the last round's if they move at once, or else the live one. */
  final State seen;

  final Channels channels;
  final SideTable sides;

  /** By channel. */
  final double[] price;

  /** By channel: the quantity that inertia holds offers and orders to. */
  final double[] anchor;

  final double[] offer;
  final double[] order;

  /**
   * By channel: its price and its anchor as one figure for each side, which then reads only that.
   */
  final double[] drawOnOffer;

  final double[] drawOnOrder;

  /** By channel: a typical flow and a typical price. */
  final double[] flowScale;

  final double[] priceScale;

  /** By channel, in price per flow. */
  final double[] inertia;

  /**
   * Counts the changes of inertia and of news, so that agents know when to work figures out anew.
   */
  int edition;

  News news;

  /** Null where channels move only at the end of a round. */
  @Nullable Relay relay;

  Board(Part part, News news, Scales scales, State state, State seen, Channels channels) {
    this.part = part;
    this.news = news;
    this.scales = scales;
    this.state = state;
    this.seen = seen;
    this.channels = channels;
    structure = state.structure;
    int count = channels.countIn(part);
    sides = new SideTable(count);
    price = new double[count];
    anchor = new double[count];
    drawOnOffer = new double[count];
    drawOnOrder = new double[count];
    offer = new double[count];
    order = new double[count];
    inertia = new double[count];
    flowScale = new double[count];
    priceScale = new double[count];
    for (int activity : part.activities) {
      if (activity < structure.linkCount) {
        flowScale[channels.ofLink(activity)] = scales.flowOf(activity);
        priceScale[channels.ofLink(activity)] = scales.priceOf(activity);
      }
      for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
        if (channels.ofEntry(e) != Structure.NONE) {
          double units = Math.abs(structure.entryUnits[e]);
          flowScale[channels.ofEntry(e)] = scales.flowOf(activity) * units;
          priceScale[channels.ofEntry(e)] = scales.priceOf(activity) / units;
        }
      }
    }
  }

  /** A good's value in the last round; the best bid for it if it cannot be had. */
  double lastValue(int balance) {
    return news.closures().isCutOff(balance)
        ? news.closures().bestBid(balance, seen)
        : state.price[balance];
  }

  void postOffer(int channel, double quantity) {
    offer[channel] = quantity;
    if (relay != null) {
      relay.pass(channel, quantity, -1);
    }
  }

  void postOrder(int channel, double quantity) {
    order[channel] = quantity;
    if (relay != null) {
      relay.pass(channel, quantity, 1);
    }
  }

  void postDraws() {
    for (int channel = 0; channel < price.length; channel++) {
      postDraw(channel);
    }
  }

  void postDraw(int channel) {
    double held = inertia[channel] * anchor[channel];
    drawOnOffer[channel] = held + price[channel];
    drawOnOrder[channel] = held - price[channel];
  }

  /** Whether every offer is within so many flow scales of the mean of itself and its order. */
  boolean agreeWithin(double tolerance) {
    for (int channel = 0; channel < offer.length; channel++) {
      if (Math.abs(offer[channel] - order[channel]) > 2 * tolerance * flowScale[channel]) {
        return false;
      }
    }
    return true;
  }

  boolean isSimultaneous() {
    return seen != state;
  }

  /** For rules under which a link's seller alone sets its flow. */
  void offerAndOrderTheFlows() {
    for (int channel = 0; channel < part.linkCount; channel++) {
      offer[channel] = state.flow[part.activities[channel]];
      order[channel] = offer[channel];
    }
  }
}
