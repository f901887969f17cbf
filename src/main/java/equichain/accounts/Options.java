package equichain.accounts;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.model.Reserve;
import java.util.Map;
import java.util.Objects;

/**
 * A holder gets what its reserve earns when it is scarce, whoever owns what it adds to. The ledger
 * leaves that rent with those who use the capacity, or who buy from it under contract, so they pay
 * it on. Holders are paid at their first firms.
 */
final class Options {
  private final Network network;
  private final Map<String, int[]> firmsByOwner;

  Options(Network network) {
    this.network = network;
    firmsByOwner = Owners.of(network.model);
  }

  int firstFirmOf(Reserve reserve) {
    return Objects.requireNonNull(firmsByOwner.get(reserve.holder()))[0];
  }

  /** Moves a rent on a resource from its users to a holder, within some gains by firm. */
  void payOnResource(double[] gains, State state, int resource, Reserve reserve, double rent) {
    Structure structure = network.structure;
    double used = -state.netSupply(resource);
    for (int i = 0; used > 0 && i < structure.othersAt[resource].length; i++) {
      int user = structure.othersAt[resource][i];
      payOnActivity(
          gains,
          state,
          user,
          reserve,
          rent * -structure.othersUnits[resource][i] * state.flow[user] / used);
    }
  }

  /** Whether a reserve is of goods at a firm that its holder does not own. */
  boolean isAtOthersFirm(Reserve reserve, int good) {
    return !network
        .model
        .firms()
        .get(network.keeperOf(good))
        .ownerOrSelf()
        .equals(reserve.holder());
  }

  /**
   * Moves the rent on such goods to their holder, and what keeping them has cost.
   *
   * @param upkeep their holding cost, and the usual value of those that were destroyed
   */
  void payOnGoods(
      double[] gains, State state, int good, Reserve reserve, double rent, double upkeep) {
    int firm = network.keeperOf(good);
    payOnActivity(gains, state, network.activity(firm), reserve, rent);
    gains[firm] += upkeep;
    gains[firstFirmOf(reserve)] -= upkeep;
  }

  /** Moves a rent on a link or a work. */
  void payOnActivity(double[] gains, State state, int activity, Reserve reserve, double rent) {
    gains[firstFirmOf(reserve)] += rent;
    int firm = activity - network.linkCount;
    int[] sales = firm < 0 ? new int[] {activity} : network.outgoing[firm];
    double sold = state.sum(sales);
    double left = rent;
    for (int link : sales) {
      if (sold > 0 && network.contracts.covers(link)) {
        gains[network.buyer[link]] -= rent * state.flow[link] / sold;
        left -= rent * state.flow[link] / sold;
      }
    }
    gains[firm < 0 ? network.seller[activity] : firm] -= left;
  }
}
