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
 *
 * <p>The baseline keeps the opening's reserves. Where holders learn, what events have done shows
 * beside a second twin, whose reserves change as the run's do.
 */
final class BaselinePath {

  private final Simulation run;
  private final Trading trading;
  private @Nullable Simulation twin;
  private @Nullable Simulation learningTwin;
  private boolean staysAtOpening;
  private boolean changed;
  private boolean struck;

  BaselinePath(Simulation run, Trading trading) {
    this.run = run;
    this.trading = trading;
  }

  void open(boolean settled) {
    staysAtOpening = settled && !leavesOpening();
  }

  /** After new terms or an event, the run may differ from its baseline. */
  void note(boolean newTerms, boolean events) {
    changed |= newTerms || events;
    struck |= events;
  }

  /** Whether the baseline may move away from the opening. */
  boolean leavesOpening() {
    return run.meetsDrawnDemand() || trading.followsTwin();
  }

  /** Whether only a run with no events can tell what one has changed. */
  boolean needsCalmRun() {
    return leavesOpening() || run.learns();
  }

  /** The one that has played the latest period with the run's reserves and no events. */
  Simulation calmRun() {
    return Objects.requireNonNullElse(run.learns() ? learningTwin : twin, run);
  }

  /** The ledger of the period that the run has just entered, as it would be with no disruption. */
  Ledger ledger(int period, @Nullable Ledger ofCycle) {
    if (run.learns() && struck) {
      learningTwin =
          learningTwin == null ? started(run.withoutEvents(run.setup().engine())) : learningTwin;
      learningTwin.playThrough(period);
    }
    if (ofCycle != null) {
      return ofCycle;
    }
    if (staysAtOpening) {
      return run.accounts().opening();
    }
    if (!changed) {
      return run.accounts().entered();
    }
    twin = twin == null ? started(run.asBaseline()) : twin;
    twin.playThrough(period);
    trading.compareWith(twin.trading());
    return twin.accounts().entered();
  }

  private static Simulation started(Simulation some) {
    some.start();
    return some;
  }

  /** Whether the run's goods and surplus are those that it would have had with no event. */
  boolean isRejoined() {
    return needsCalmRun()
        ? holdsSameGoods()
        : trading.holdsUsualGoods() && run.accounts().expectsNoLoss();
  }

  /** Where costs are curved, the run only ever nears its twin, so near has to be enough. */
  boolean holdsSameGoods() {
    return (trading.followsTwin() || run.warehouses() == null)
        ? trading.holdsUsualGoods()
        : held(run).goods().isNear(goods(), run.setup().scales(), Tolerance.WORTH_A_WORD);
  }

  /** Puts back what earlier events have used up, and returns whether that takes a new plan. */
  boolean rejoin() {
    trading.restock();
    boolean takesTwinsGoods = needsCalmRun() && !trading.followsTwin() && run.warehouses() != null;
    if (takesTwinsGoods) {
      held(run).resetTo(goods());
    }
    return takesTwinsGoods && run.learns();
  }

  Goods goods() {
    return needsCalmRun() ? held(calmRun()).goods() : held(run).usualGoods();
  }

  /** How far the run's goods are from these, in flow scales. */
  double distance() {
    return held(run).goods().distanceFrom(goods(), run.setup().scales());
  }

  double lost(int market) {
    return needsCalmRun() ? held(calmRun()).lost(market) : held(run).usuallyLost(market);
  }

  private static Warehouses held(Simulation some) {
    return Objects.requireNonNull(some.warehouses());
  }
}
