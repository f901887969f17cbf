package equichain.simulation;

import equichain.accounts.HeldReserves.GoodsOption;
import equichain.accounts.HeldReserves.Yield;
import java.util.List;
import java.util.Objects;

/**
 * Follows the goods that holders keep at other owners' firms. A holder has its share of what is on
 * hand within the target. It sells what is drawn, and buys what is put back, at the period's price.
 */
final class OptionedGoods {

  /** By option: the units that the latest period left its holder. */
  private final double[] own;

  OptionedGoods(List<GoodsOption> options) {
    own = options.stream().mapToDouble(OptionedGoods::units).toArray();
  }

  private static double units(GoodsOption option) {
    return Objects.requireNonNull(option.reserve().held());
  }

  /** With the reserve full and untouched. */
  static Yield asUsual(GoodsOption option, Warehouses held) {
    return new Yield(option, 0, units(option) * held.holdingCost(option.good()));
  }

  /** Of the period that has just been carried out. Call it once for each option. */
  Yield next(int number, GoodsOption option, Warehouses held, double price) {
    int good = option.good();
    double before = own[number];
    double survived = before * held.survived(good);
    own[number] = units(option) * held.filled(good);
    return new Yield(
        option,
        (price - held.bookValue(good)) * (survived - own[number]),
        held.bookValue(good) * (before - survived) + held.holdingCost(good) * own[number]);
  }
}
