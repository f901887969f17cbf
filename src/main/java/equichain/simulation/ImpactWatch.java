package equichain.simulation;

import equichain.model.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Follows each event until it is over and service is back, and then hands on its impact. */
@Internal
public final class ImpactWatch implements Observer {
  private static final double RECOVERED = 0.99;

  private final Consumer<Impact> receiver;
  private final List<Followed> followed = new ArrayList<>();

  public ImpactWatch(Consumer<Impact> receiver) {
    this.receiver = receiver;
  }

  @Override
  public void eventStarted(Event event) {
    followed.forEach(earlier -> earlier.closed |= earlier.recovered != null);
    followed.add(new Followed(event));
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    followed.removeIf(event -> !event.follow(totals));
  }

  /** Hands on the events that the end of the run cut short. */
  public void flush() {
    followed.forEach(Followed::report);
    followed.clear();
  }

  private final class Followed {
    private final Event event;
    private boolean down;

    /** Whether another event began after service was back, and so takes the blame for a relapse. */
    private boolean closed;

    private @Nullable Double recovered;
    private @Nullable Double lowestService;
    private @Nullable Double highestPrice;
    private double extraUnmet;
    private double profitChange;

    Followed(Event event) {
      this.event = event;
    }

    /** Returns whether there is more to follow. */
    boolean follow(PeriodTotals totals) {
      boolean low = totals.service() < RECOVERED * totals.baselineService();
      if (down && !low) {
        down = false;
        recovered = totals.period() - event.start();
      }
      if (!down && event.strength(totals.period()) == 0) {
        report();
        return false;
      }
      if (low && !closed) {
        down = true;
        recovered = null;
      }
      if (event.strength(totals.period()) == 0 && totals.disruptions() > 0) {
        // What happens now is another event's doing.
        return true;
      }
      lowestService =
          lowestService == null ? totals.service() : Math.min(lowestService, totals.service());
      highestPrice = highestPrice == null ? totals.price() : Math.max(highestPrice, totals.price());
      extraUnmet += totals.unmet() - (totals.baselineWanted() - totals.baselineServed());
      profitChange += totals.profit() - totals.baselineProfit();
      return true;
    }

    void report() {
      Double timeToRecover = down || recovered != null ? recovered : Double.valueOf(0);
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
              extraUnmet,
              highestPrice,
              profitChange,
              timeToRecover));
    }

    private double furthest(ToDoubleFunction<Event.Blow> factor) {
      return event.blows().stream()
          .mapToDouble(factor)
          .reduce(1, (a, b) -> Math.abs(b - 1) > Math.abs(a - 1) ? b : a);
    }
  }
}
