package equichain.ui;

import equichain.accounts.Ledger;
import equichain.economy.Network;
import equichain.view.ProductClasses;

/** The few words and numbers that stand with an agent's name. */
final class Captions {
  private Captions() {}

  /** The numbers under an agent's name. */
  static String caption(Snapshot snapshot, int agent) {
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
      return Theme.brief(now.state.delivered(market), now.dust.flow(agent))
          + " at "
          + Theme.brief(Ledger.price(now.terms, now.state, market), now.dust.price(agent));
    }
    String load = Theme.brief(now.load(agent), now.dust.flow(agent));
    double capacity = now.capacity(agent);
    String use =
        load + (Double.isFinite(capacity) ? " of " + Theme.brief(capacity, 0) : ", no limit");
    return now.network.isResource(agent) && Double.isFinite(capacity)
        ? use
            + " at "
            + Theme.brief(now.state.price[now.network.balance(agent)], now.dust.price(agent))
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
