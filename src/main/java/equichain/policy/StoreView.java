package equichain.policy;

/**
 * What a store knows when it orders: this period's goods have arrived and its customers have
 * ordered, but nothing has been shipped. It holds only during {@link OrderRule#order}.
 */
public final class StoreView {
  int period;
  double demand;
  double onHand;
  double owed;
  double onOrder;

  /** Its balance. */
  int store;

  private final Routine usual;

  StoreView(Routine usual) {
    this.usual = usual;
  }

  /** Negative in a warm-up. */
  public int period() {
    return period;
  }

  /** The orders that have reached it in this period, and what has spoilt since the last. */
  public double demand() {
    return demand;
  }

  public double onHand() {
    return onHand;
  }

  /** All orders that it has got and not filled, this period's included. */
  public double owed() {
    return owed;
  }

  /** All that it has ordered and not yet received. */
  public double onOrder() {
    return onOrder;
  }

  /** What it has on hand and on order, less what it owes. */
  public double position() {
    return onHand + onOrder - owed;
  }

  /** What it usually has on hand when this period ends. */
  public double target() {
    return usual.now().target[store];
  }

  /** Its mean use in a period with no disruption. */
  public double usualUse() {
    return usual.use[store];
  }

  /** The periods from an order to its arrival, as a mean over its usual sources. */
  public double lead() {
    return usual.lead[store];
  }
}
