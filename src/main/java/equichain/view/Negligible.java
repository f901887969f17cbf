package equichain.view;

import equichain.economy.Network;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Tolerance;

/**
 * The amounts that only the tolerance leaves, which a view shows as 0. Each object has its own, so
 * one engine still counts beside a million screws.
 */
@Internal
public final class Negligible {
  /** In scales. */
  private static final double SHARE = Tolerance.DUST;

  /** However small a capacity is, a load further below it than this share does not fill it. */
  private static final double WIDEST_GAP = Tolerance.WORTH_A_WORD;

  private final Network network;
  private final Scales scales;

  public Negligible(Network network, Scales scales) {
    this.network = network;
    this.scales = scales;
  }

  /** A value, or 0 if it is no more than some dust. */
  public static double zeroed(double value, double dust) {
    return Math.abs(value) <= dust ? 0 : value;
  }

  /** Whether a capacity is open and a load takes all of it. */
  static boolean fills(double load, double capacity, double dust) {
    double gap = Math.max(SHARE * capacity, Math.min(dust, WIDEST_GAP * capacity));
    return capacity > 0 && Double.isFinite(capacity) && load >= capacity - gap;
  }

  /** Of an object's throughput, deliveries, flow or use. */
  public double flow(int object) {
    return network.isLink(object)
        ? flowOf(network.activity(object))
        : flowAt(network.balance(object));
  }

  public double price(int object) {
    return priceAt(network.balance(object));
  }

  public double money(int object) {
    return flow(object) * scales.priceAt(network.balance(object));
  }

  double flowOf(int activity) {
    return SHARE * scales.flowOf(activity);
  }

  public double flowAt(int balance) {
    return SHARE * scales.flowAt(balance);
  }

  public double priceAt(int balance) {
    return SHARE * scales.priceAt(balance);
  }
}
