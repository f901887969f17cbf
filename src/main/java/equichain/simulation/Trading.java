package equichain.simulation;

import equichain.accounts.Ledger;
import equichain.economy.Terms;
import equichain.economy.time.Plan;
import equichain.policy.PolicyChain;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** How a run's periods are decided and carried out, once the opening has ended. */
interface Trading {

  /** Takes the opening's end, and what it shipped. */
  void open(Negotiation opening, Settlement shipped);

  /**
   * Lets each period's demand be seen before goods are shipped. Call it before the first period.
   *
   * @param drawn by market, how its random parameter has come out in the present period
   */
  default void meetDrawnDemand(IntToDoubleFunction drawn) {}

  /**
   * Takes up a period's conditions, and returns the negotiation that they call for; null if the
   * last one still holds.
   *
   * @param edited whether a user has changed anything by hand
   */
  @Nullable Negotiation takeUp(int period, Terms normal, boolean edited);

  /** The negotiation that follows in the same period, when the last has no more rounds to play. */
  default @Nullable Negotiation followUp(int period) {
    return null;
  }

  /** Whether the latest negotiation is played to its end, whatever the rounds that a period has. */
  default boolean takesItsTime() {
    return false;
  }

  /** The terms in force. */
  Terms terms();

  /** Whether the period's trade is an equilibrium. */
  boolean isSettled();

  /** Ships the period's goods, and moves what is held on. */
  Settlement carryOut(int period);

  /** Adds the costs of the period last carried out that its trade does not show. */
  Ledger charge(Ledger ledger);

  /** The same for a period with no disruption. */
  Ledger chargeAsUsual(Ledger ledger);

  /**
   * The ledger of the period last carried out as it is with no disruption, where a cycle of seasons
   * gives that; otherwise null.
   */
  default @Nullable Ledger usualLedger(int period) {
    return null;
  }

  /**
   * Whether it may leave the opening even at planned demand, and so keeps track of its twin's goods
   * by itself.
   */
  default boolean followsTwin() {
    return false;
  }

  /** Comes after each period in which a twin has played beside the run. */
  default void compareWith(Trading twin) {}

  /** Whether all goods are as they were at the opening, or are in its cycle. */
  boolean holdsUsualGoods();

  /** Whether the latest period lived on goods that cannot last, or shortages may yet come. */
  boolean isStrained();

  /** Puts back what earlier events have used up. */
  void restock();

  /** Whether the latest negotiation no longer matters, because the run is in a steady state. */
  boolean rests();

  /** The plan in force; null where trade needs none. */
  @Nullable Plan plan();

  /** The goods that periods hand on; null where they hand on none, and before the opening's end. */
  @Nullable Warehouses warehouses();

  /** Null unless stores order by policies, and until the usual state is known. */
  default @Nullable PolicyChain chain() {
    return null;
  }

  /** For other runs to start from; null unless they would negotiate nothing else. */
  default @Nullable KnownOpening knownOpening() {
    return null;
  }

  /** Whether a plan has had to stay shorter than it should be. */
  boolean plannedTooShort();

  /** From now on a plan's open prices may stay as its engine left them. */
  default void leavePricesOpen() {}
}
