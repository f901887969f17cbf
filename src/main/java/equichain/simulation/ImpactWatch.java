package equichain.simulation;

import equichain.model.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Follows each event until it is over and service is back, and then hands on what it saw, with the
 * event's number in the order of their starting. {@link EventLosses} adds the amounts.
 *
 * <p>A <em>spell of trouble</em> is a row of periods in which service is low or stock is being
 * sold. Only the events that start with it or during it answer for its dips, so a harmless event
 * that happens to be in force does not.
 */
@Internal
public final class ImpactWatch implements Observer {
  private static final double RECOVERED = 0.99;

  private final ObjIntConsumer<Impact> receiver;
  private final List<Followed> followed = new ArrayList<>();

  private int started;

  /** The longest to any market; negative until the first period. */
  private int leadTime = -1;

  public ImpactWatch(ObjIntConsumer<Impact> receiver) {
    this.receiver = receiver;
  }

  @Override
  public void eventStarted(Event event) {

    followed.add(new Followed(event, started++));
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    int period = totals.period();
    boolean low = totals.service() < RECOVERED * totals.baselineService();
    boolean troubled = low || (!followed.isEmpty() && simulation.drawsOnStock());
    boolean anyAnswers = false;
    for (Followed one : followed) {
      boolean isNew = one.event.firstPeriod() == period && one.event.strength(period) > 0;
      one.answers = troubled && (one.answers || isNew);
      anyAnswers |= one.answers;
    }
    if (troubled && !anyAnswers) {
      // Trouble that no event began is a relapse, or else the late effect of the latest event.
      followed.stream()
          .filter(one -> one.event.strength(one.event.firstPeriod()) > 0)
          .max(
              Comparator.<Followed, Boolean>comparing(one -> one.recovered != null)
                  .thenComparingDouble(one -> one.event.start()))
          .ifPresent(one -> one.answers = true);
    }
    if (leadTime < 0) {
      leadTime =
          simulation.warehouses() == null ? 0 : simulation.setup().normal().longestLeadTime();
    }
    followed.removeIf(one -> !one.follow(totals, low));
  }

  @Override
  public void warmUpClosed(Simulation simulation, PeriodTotals totals) {
    periodClosed(simulation, totals);
  }

  /** Hands on the events that the end of the run cut short. */
  public void flush() {
    followed.forEach(Followed::report);
    followed.clear();
  }

  private final class Followed {
    private final Event event;
    private final int number;
    private boolean down;

    /** Whether it answers for the present spell of trouble. */
    private boolean answers;

    private @Nullable Double recovered;
    private @Nullable Double lowestService;
    private @Nullable Double highestPrice;

    Followed(Event event, int number) {
      this.event = event;
      this.number = number;
    }

    /** Returns whether there is more to follow. */
    boolean follow(PeriodTotals totals, boolean low) {
      double strength = event.strength(totals.period());
      if (down && !low) {
        recovered = totals.period() - event.start();
      }
      down = low && answers;
      boolean aftermath = !totals.settled() && totals.disruptions() == 0 && lowestService != null;
      // In time, the gap that it left in a pipeline may not have reached the markets yet.
      boolean mayYetTell =
          answers
              && totals.period() < event.end() + event.recovery() + leadTime + event.longestDelay();
      if (strength == 0 && !down && !aftermath && !mayYetTell) {
        report();
        return false;
      }

      if (totals.period() < 0 || (strength == 0 && totals.disruptions() > 0)) {
        // What happens now does not count, or is another event's doing.
        return true;
      }
      lowestService =
          lowestService == null ? totals.service() : Math.min(lowestService, totals.service());
      highestPrice = highestPrice == null ? totals.price() : Math.max(highestPrice, totals.price());

      return true;
    }

    void report() {
      Double timeToRecover = down ? null : Objects.requireNonNullElse(recovered, 0.0);
      receiver.accept(
          new Impact(
              event.id(),
              event.detail(),
              event.start(),
              Double.isFinite(event.end()) ? event.end() : null,
              event.recovery(),
              event.blows().stream()
                  .mapToDouble(Event.Blow::capacity)
                  .filter(factor -> factor != 1)
                  .min()
                  .orElse(1),
              furthest(Event.Blow::cost),
              furthest(Event.Blow::demand),
              lowestService,
              0,
              highestPrice,
              0,
              timeToRecover),
          number);
    }

    private double furthest(ToDoubleFunction<Event.Blow> factor) {
      return event.blows().stream()
          .mapToDouble(factor)
          .reduce(1, (a, b) -> Math.abs(b - 1) > Math.abs(a - 1) ? b : a);
    }
  }
}
