package equichain.accounts;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.time.Outlook;

/**
 * Goods that a plan leaves to be replaced count at their usual value. Under contracts that value
 * holds the suppliers' markups, which are no loss, since the suppliers will earn them.
 */
final class Refills {
  private Refills() {}

  /**
   * Adds those markups to some gains by firm, as if the goods came from the usual sources.
   *
   * @param lacking by balance; it gains what is needed upstream
   */
  static void addMarkups(double[] gains, double[] lacking, Outlook usual) {
    Network network = usual.terms.network;
    Structure structure = network.structure;
    State steady = usual.steady;
    for (int i = network.firmCount - 1; i >= 0; i--) {
      int work = network.activity(network.upstreamFirst[i]);
      double made = lacking[structure.to[work]];
      structure.visit(
          work,
          (input, units) -> {
            double arrived = units < 0 ? steady.delivered(input) : 0;
            for (int link : arrived > 0 ? structure.linksIn[input] : new int[0]) {
              double sent = (lacking[input] - units * made) * steady.flow[link] / arrived;
              lacking[structure.from[link]] += sent;
              gains[network.seller[link]] += usual.terms.markup(link) * sent;
            }
          });
    }
  }
}
