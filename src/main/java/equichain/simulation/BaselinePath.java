package equichain.simulation;

import equichain.accounts.Ledger;
import equichain.economy.time.Goods;
import equichain.model.Tolerance;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The same run with no disruption, period by period, and how the run stands beside it. Mostly it
 * stays at the opening. Where it does not, a run is its own baseline until something strikes, and
 * then a twin plays beside it.
 */
final class BaselinePath {

  private final Simulation run;
  private final Trading trading;
  private @Nullable Simulation twin;
  private boolean staysAtOpening;
  private boolean struck;

  BaselinePath(Simulation run, Trading trading) {
    this.run = run;
    this.trading = trading;
  }

  void open(boolean settled) {
    staysAtOpening = settled && !leavesOpening();
  }

  /** From now on the run may differ from its baseline. */
  void strike() {
    struck = true;
  }

  /** Whether it may move with no disruption, so that only a twin can tell what one has changed. */
  boolean leavesOpening() {
    return run.meetsDrawnDemand() || trading.followsTwin();
  }

  /** The ledger of the period that the run has just entered, as it would be with no disruption. */
  Ledger ledger(int period) {
    Ledger usual = trading.usualLedger(period);
    if (usual != null) {
      return usual;
    }
    if (staysAtOpening) {
      return run.accounts().opening();
    }
    if (!struck) {
      return run.accounts().entered();
    }
    if (twin == null) {
      twin = run.withoutEvents(run.setup().engine());
      twin.start();
    }
    twin.playThrough(period);
    trading.compareWith(twin.trading());
    return twin.accounts().entered();
  }

  /** Whether the run's goods and surplus are those that it would have had with no disruption. */
  boolean isRejoined() {
    return leavesOpening()
        ? holdsSameGoods()
        : trading.holdsUsualGoods() && run.accounts().expectsNoLoss();
  }

  /** Where costs are curved, the run only ever nears its twin, so near has to be enough. */
  boolean holdsSameGoods() {
    return trading.followsTwin()
        ? trading.holdsUsualGoods()
        : twin == null
            || held(run).goods().isNear(goods(), run.setup().scales(), Tolerance.WORTH_A_WORD);
  }

  /** Puts back what earlier events have used up. */
  void rejoin() {
    trading.restock();
    if (run.meetsDrawnDemand() && !trading.followsTwin()) {
      held(run).resetTo(goods());
    }
  }

  Goods goods() {
    return leavesOpening() ? held(twin == null ? run : twin).goods() : held(run).usualGoods();
  }

  /** How far the run's goods are from these, in flow scales. */
  double distance() {
    return held(run).goods().distanceFrom(goods(), run.setup().scales());
  }

  double lost(int market) {
    return leavesOpening()
        ? held(twin == null ? run : twin).lost(market)
        : held(run).usuallyLost(market);
  }

  private static Warehouses held(Simulation some) {
    return Objects.requireNonNull(some.warehouses());
  }
}
