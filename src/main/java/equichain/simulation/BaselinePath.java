package equichain.simulation;

import equichain.accounts.Accounts;
import equichain.accounts.Ledger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The same run with no disruption, period by period. Mostly that stays at the opening. Where it
 * does not, a run is its own baseline until something strikes, and then a twin plays beside it.
 */
final class BaselinePath {
  private final Supplier<Simulation> twins;
  private @Nullable Simulation twin;
  private boolean struck;

  /** The supplier gives the same run from its beginning, with no events. */
  BaselinePath(Supplier<Simulation> twins) {
    this.twins = twins;
  }

  /** From now on the run may differ from its baseline. */
  void strike() {
    struck = true;
  }

  /** The run that has played the latest period with no disruption; null if none had to. */
  @Nullable Simulation twin() {
    return twin;
  }

  /** The ledger of a period that a run has just entered, as it would be with no disruption. */
  Ledger of(int period, Accounts own, boolean staysAtOpening) {
    if (staysAtOpening) {
      return own.opening();
    }
    if (!struck) {
      return own.entered();
    }
    if (twin == null) {
      twin = twins.get();
      twin.start();
    }
    while (!twin.hasClosed(period) && !twin.isFinished()) {
      twin.schedule.step(twin);
    }
    return twin.accounts().entered();
  }
}
