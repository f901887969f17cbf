package equichain.simulation;

import equichain.model.Model;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a run's reserves change. Runs that play it again take the same changes, whatever strikes. */
final class ReservePath {

  private final Map<Integer, double[]> changes;
  private final @Nullable Renegotiator holders;

  ReservePath(Renegotiator holders) {
    this(new HashMap<>(), holders);
  }

  private ReservePath(Map<Integer, double[]> changes, @Nullable Renegotiator holders) {
    this.changes = changes;
    this.holders = holders;
  }

  /** For a run that is never ahead of this one. */
  ReservePath again() {
    return new ReservePath(changes, null);
  }

  /** As {@link Renegotiator#reservesFrom}. */
  double @Nullable [] from(int period, Model holding) {
    return holders == null
        ? changes.get(period)
        : changes.computeIfAbsent(period, now -> holders.reservesFrom(now, holding));
  }
}
