package equichain.simulation;

import equichain.economy.Factors;
import equichain.economy.Network;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The events that are in force or recovering, and what a user has knocked out by hand. */
final class ActiveEvents {
  private final List<Event> events = new ArrayList<>();
  private final BitSet knockedOut = new BitSet();
  private boolean added;

  void add(Event event) {
    events.add(event);
    added = true;
  }

  void knockOut(int object, boolean out) {
    knockedOut.set(object, out);
  }

  boolean isKnockedOut(int object) {
    return knockedOut.get(object);
  }

  int count() {
    return events.size();
  }

  /** Drops what is over; returns whether the factors may differ from the last period's. */
  boolean advanceTo(int period) {
    boolean changed = added;
    added = false;
    for (Event event : events) {
      changed |= event.strength(period) < 1;
    }
    if (changed) {
      events.removeIf(event -> event.strength(period) == 0);
    }
    return changed;
  }

  Factors factors(Network network, int period) {
    Factors factors = new Factors(network);
    events.forEach(event -> event.applyTo(factors, period));
    knockedOut.stream().forEach(object -> factors.multiply(object, 0, 1, 0));
    return factors;
  }
}
