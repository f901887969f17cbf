package equichain.simulation;

import equichain.economy.Factors;
import equichain.economy.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The events that are known to come, in force or recovering, and what a user has knocked out by
 * hand.
 */
final class ActiveEvents {
  private final List<Event> events = new ArrayList<>();
  private final BitSet knockedOut = new BitSet();
  private boolean listChanged;

  void add(Event event) {
    events.add(event);
    listChanged = true;
  }

  void remove(Event event) {
    listChanged |= events.remove(event);
  }

  void knockOut(int object, boolean out) {
    knockedOut.set(object, out);
  }

  boolean isKnockedOut(int object) {
    return knockedOut.get(object);
  }

  /** Those in force or recovering in a period. */
  int count(int period) {
    int count = 0;
    for (int i = 0; i < events.size(); i++) {
      count += events.get(i).firstPeriod() <= period ? 1 : 0;
    }
    return count;
  }

  List<String> idsInForce(int period) {
    return events.stream().filter(event -> event.firstPeriod() <= period).map(Event::id).toList();
  }

  boolean isEmpty() {
    return events.isEmpty();
  }

  /** All that are known, as the agents expect them to go. */
  List<Event> expectedAt(int period) {
    return events.stream().map(event -> event.expectedAt(period)).toList();
  }

  /** By firm: the share of its goods on hand that survives the start of a period, if below 1. */
  Map<Integer, Double> surviving(Network network, int period) {
    Map<Integer, Double> shares = new TreeMap<>();
    for (Event event : events) {
      for (Event.Blow blow :
          event.firstPeriod() == period ? event.blows() : List.<Event.Blow>of()) {
        Arrays.stream(blow.objects())
            .filter(object -> object < network.firmCount && blow.inventory() < 1)
            .forEach(firm -> shares.merge(firm, blow.inventory(), (one, other) -> one * other));
      }
    }
    return shares;
  }

  /** Drops what is over; returns whether the factors may differ from the last period's. */
  boolean advanceTo(int period) {
    boolean changed = listChanged;
    listChanged = false;
    for (Event event : events) {
      changed |= event.strength(period) < 1 || event.firstPeriod() == period;
    }
    if (changed) {
      events.removeIf(event -> !event.mattersFrom(period));
    }
    return changed;
  }

  Factors factors(Network network, int period) {
    return factors(network, period, events);
  }

  /** With some events in the place of the true ones. */
  Factors factors(Network network, int period, List<Event> assumed) {
    Factors factors = new Factors(network);
    assumed.forEach(event -> event.applyTo(factors, period));
    knockedOut.stream().forEach(object -> factors.multiply(object, 0, 1, 0));
    return factors;
  }
}
