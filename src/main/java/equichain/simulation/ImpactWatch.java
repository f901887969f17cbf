package equichain.simulation;

import equichain.model.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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

    followed.add(new Followed(event));
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    double latestStart = Double.NEGATIVE_INFINITY;
    for (Followed one : followed) {
      latestStart =
          one.event.strength(totals.period()) > 0
              ? Math.max(latestStart, one.event.start())
              : latestStart;
    }
    double latest = latestStart;
    followed.removeIf(one -> !one.follow(totals, latest));
  }

  /** Hands on the events that the end of the run cut short. */
  public void flush() {
    followed.forEach(Followed::report);
    followed.clear();
  }

  private final class Followed {
    private final Event event;
    private boolean down;

    /** Whether a later event was in force when the present dip began. */
    private boolean dipBeganUnderAnother;

    private @Nullable Double recovered;
    private @Nullable Double lowestService;
    private @Nullable Double highestPrice;
    private double extraUnmet;
    private double profitChange;

    Followed(Event event) {
      this.event = event;
    }

    /** Returns whether there is more to follow. */
    boolean follow(PeriodTotals totals, double latestStartInForce) {
      boolean low = totals.service() < RECOVERED * totals.baselineService();
      double strength = event.strength(totals.period());
      // A dip that came with another event, and passed with this one in full force, was not its.
      if (down && !low && !(dipBeganUnderAnother && strength == 1)) {
        recovered = totals.period() - event.start();
      }
      boolean aftermath = !totals.settled() && totals.disruptions() == 0 && lowestService != null;
      if (strength == 0 && !(down && low) && !aftermath) {
        down = false;
        report();
        return false;
      }
      dipBeganUnderAnother = down ? dipBeganUnderAnother : latestStartInForce > event.start();
      down = low;
      if (strength == 0 && totals.disruptions() > 0) {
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
