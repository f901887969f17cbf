package equichain.accounts;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Internal;
import equichain.model.Reserve;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;

/**
 * Books what a model's held reserves cost in each period, and what their holders are paid on them.
 */
@Internal
public final class HeldReserves {
  /** A reserve of goods at another owner's firm, with the balance of those goods. */
  public record GoodsOption(Reserve reserve, int good) {}

  /**
   * What such a reserve has brought its holder in a period.
   *
   * @param rent on the units drawn, beyond their usual value
   * @param upkeep their holding cost, and the usual value of those that were destroyed
   */
  public record Yield(GoodsOption option, double rent, double upkeep) {}

  private final Network network;
  private final Options options;
  private final double[] costs;
  private final List<GoodsOption> goodsOptions = new ArrayList<>();

  public HeldReserves(Network network) {
    this.network = network;
    options = new Options(network);
    costs = new double[network.firmCount];
    Map<String, Integer> shelves = new HashMap<>();
    network.model.inventories().forEach(one -> shelves.put(one.id(), network.shelfOf(one)));
    for (Reserve reserve : network.model.reserves()) {
      costs[options.firstFirmOf(reserve)] += reserve.costOf(Objects.requireNonNull(reserve.held()));
      Integer good = shelves.get(reserve.inventoryOf());
      if (good != null && options.isAtOthersFirm(reserve, good)) {
        goodsOptions.add(new GoodsOption(reserve, good));
      }
    }
  }

  /** The ledger of a state that stands by itself, outside a run, with its reserves paid for. */
  public static Ledger ledgerOf(Terms terms, State state) {
    Ledger ledger = Ledger.of(terms, state);
    return terms.network.model.reserves().isEmpty()
        ? ledger
        : new HeldReserves(terms.network)
            .charge(ledger, activity -> terms.economy.margin(activity, state), List.of());
  }

  public List<GoodsOption> goodsOptions() {
    return goodsOptions;
  }

  /** These if the network is the same, and otherwise the other's. */
  public HeldReserves of(Network other) {
    return other == network ? this : new HeldReserves(other);
  }

  public boolean isEmpty() {
    return network.model.reserves().isEmpty();
  }

  /**
   * The ledger with the cost of the reserves, and with their earnings moved to their holders.
   *
   * @param margins by the model's activity: what one more unit would earn in this period
   */
  public Ledger charge(Ledger ledger, IntToDoubleFunction margins, List<Yield> yields) {
    State state = ledger.state();
    double[] gains = new double[costs.length];
    for (Reserve reserve : network.model.reserves()) {
      String place = reserve.capacityOf();
      if (place != null) {
        int object = network.object(place);
        double units =
            ledger.terms().factors.capacity(object) * Objects.requireNonNull(reserve.held());
        if (network.isResource(object)) {
          int resource = network.balance(object);
          options.payOnResource(gains, state, resource, reserve, units * state.price[resource]);
        } else {
          int activity = network.activity(object);
          double used = Math.min(units, state.flow[activity]);
          options.payOnActivity(
              gains, state, activity, reserve, used * Math.max(0, margins.applyAsDouble(activity)));
        }
      }
    }
    for (Yield one : yields) {
      options.payOnGoods(gains, state, one.option.good, one.option.reserve, one.rent, one.upkeep);
    }
    return ledger.charged(Costs.Kind.RESERVES, MathArrays.ebeSubtract(costs, gains));
  }
}
