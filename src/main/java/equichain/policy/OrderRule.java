package equichain.policy;

/**
 * How one store orders. It is asked once in every period, in order of time, so it may remember what
 * it has seen. The same history must give the same orders.
 */
@FunctionalInterface
public interface OrderRule {
  /** The units to order now. Less than 0 counts as 0, and the inventory's lot still applies. */
  double order(StoreView store);
}
