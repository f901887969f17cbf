package equichain.ui.draw;

import equichain.accounts.Ledger;
import equichain.economy.Network;
import equichain.model.Internal;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Wording;
import equichain.view.ProductClasses;

/** The few words and numbers that stand with an agent's name. */
@Internal
public final class Captions {
  private Captions() {}

  /** The numbers under an agent's name. */
  public static String caption(Snapshot snapshot, int agent) {
    Reading now = snapshot.now();
    int market = agent - now.network.firmCount;
    if (snapshot.isClosed(agent)) {
      return snapshot.isKnockedOut(agent) ? "knocked out" : "closed";
    }
    String lacking = RecipeWords.lacking(now, agent);
    if (lacking != null) {
      return "no " + lacking;
    }
    if (now.network.isMarket(agent)) {
      return Wording.brief(now.state.delivered(market), now.dust.flow(agent))
          + " at "
          + Wording.brief(Ledger.price(now.terms, now.state, market), now.dust.price(agent));
    }
    String load = Wording.brief(now.load(agent), now.dust.flow(agent));
    double capacity = now.capacity(agent);
    String use =
        load + (Double.isFinite(capacity) ? " of " + Wording.brief(capacity, 0) : ", no limit");
    return now.network.isResource(agent) && Double.isFinite(capacity)
        ? use
            + " at "
            + Wording.brief(now.state.price[now.network.balance(agent)], now.dust.price(agent))
        : use;
  }

  /** An agent's name, product and numbers, in one line. */
  static String description(Snapshot snapshot, int agent) {
    Network network = snapshot.now().network;
    String product = ProductClasses.productOf(network, agent);
    return network.id(agent)
        + (product == null || product.equals(network.id(agent)) ? "" : " (" + product + ")")
        + ": "
        + caption(snapshot, agent);
  }
}
