package equichain.policy;

import equichain.model.Limits;
import equichain.model.ModelException;
import equichain.model.OrderPolicy;
import equichain.model.Spelling;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One store's policy, with what it remembers. */
final class StorePolicy {
  final double orderCost;
  private final double lot;
  private final OrderPolicy policy;
  private final String id;
  private final @Nullable OrderRule own;
  private final Routine usual;
  private final double dust;

  /** The demand that it expects, or the latest demands in a ring. */
  private final double[] memory;

  /** Of that ring. */
  private double sum;

  /** A user's own rule takes the place of the policy, but for its lot and its cost. */
  StorePolicy(String id, int store, OrderPolicy policy, @Nullable OrderRule own, Routine usual) {
    this.id = id;
    this.policy = policy;
    lot = policy.lot();
    orderCost = policy.orderCost();
    this.own = own;
    this.usual = usual;
    dust = usual.dust[store];
    int remembered = policy instanceof OrderPolicy.Anchoring ? 1 : 0;
    if (policy instanceof OrderPolicy.BaseStock rule && rule.forecast() != null) {
      remembered = rule.forecast();
    }
    memory = new double[remembered];
    Arrays.fill(memory, usual.use[store]);
    sum = remembered * usual.use[store];
  }

  /** The position that it orders up to, if that is a number of its own. */
  @Nullable Double statedLevel() {
    if (policy instanceof OrderPolicy.MinMax rule) {
      return rule.max();
    }
    return policy instanceof OrderPolicy.BaseStock rule ? rule.level() : null;
  }

  /** Whether a disruption may leave its orders out of step with the baseline's for good. */
  boolean ordersInBatches() {
    return own != null || lot > 0 || policy instanceof OrderPolicy.MinMax;
  }

  double order(StoreView store) {
    double wish = own != null ? own.order(store) : wish(store);
    if (!(wish < Limits.MAGNITUDE)) {
      throw new ModelException(
          "inventories." + id + ".policy",
          "in period "
              + store.period
              + " it orders "
              + Spelling.number(wish)
              + (own != null
                  ? ", which is no quantity; mend your rule"
                  : ", as orders have grown without bound; let the policies react more slowly"));
    }
    // Dust would cost an order, or become a whole lot.
    if (wish <= dust) {
      return 0;
    }
    return lot > 0 ? lot * Math.ceil((wish - dust) / lot) : wish;
  }

  private double wish(StoreView store) {
    if (policy instanceof OrderPolicy.BaseStock rule) {
      Double level = rule.level();
      return (level != null ? level : store.target() + cover(store)) - store.position();
    }
    if (policy instanceof OrderPolicy.MinMax rule) {
      return store.position() <= rule.min() + dust ? rule.max() - store.position() : 0;
    }
    return anchored((OrderPolicy.Anchoring) policy, store);
  }

  /** The use that it expects over its lead. */
  private double cover(StoreView store) {
    if (memory.length == 0) {
      return usual.now().onOrder[store.store];
    }
    int slot = Math.floorMod(store.period, memory.length);
    sum += store.demand - memory[slot];
    memory[slot] = store.demand;
    return store.lead() * sum / memory.length;
  }

  private double anchored(OrderPolicy.Anchoring rule, StoreView store) {
    memory[0] += rule.smoothing() * (store.demand - memory[0]);
    Routine.Phase phase = usual.now();
    // What usually arrives at once counts as on hand, or the store would never be at its target.
    double instant = phase.instant[store.store];
    double lack = store.target() - (store.onHand + instant - store.owed);
    double usuallyOnOrder = phase.onOrder[store.store] - phase.ordered[store.store] + instant;
    return memory[0]
        + rule.adjustment() * (lack + rule.supplyLine() * (usuallyOnOrder - store.onOrder));
  }

  /** The largest difference from what another remembers. */
  double gap(StorePolicy other) {
    double gap = 0;
    for (int i = 0; i < memory.length; i++) {
      gap = Math.max(gap, Math.abs(memory[i] - other.memory[i]));
    }
    return gap;
  }

  void copyFrom(StorePolicy other) {
    System.arraycopy(other.memory, 0, memory, 0, memory.length);
    sum = other.sum;
  }
}
