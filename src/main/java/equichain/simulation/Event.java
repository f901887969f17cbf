package equichain.simulation;

import equichain.economy.Factors;
import equichain.model.Foresight;
import equichain.model.Internal;
import equichain.model.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One occurrence of a disruption, with its random values drawn.
 *
 * @param detail its one target, or its scenario; null if the id says it all
 * @param end infinite if it lasts for good
 */
@Internal
public record Event(
    String id,
    @Nullable String detail,
    double start,
    double end,
    double recovery,
    List<Blow> blows,
    Foresight foresight) {

  /** The factors of one effect, on the objects that it names. */
  @SuppressWarnings("ArrayRecordComponent") // Shared between events, and never compared.
  public record Blow(
      int[] objects,
      double capacity,
      double cost,
      double demand,
      double delay,
      double inventory,
      double duty,
      double surcharge) {

    /** With no duty and no surcharge. */
    public Blow(
        int[] objects,
        double capacity,
        double cost,
        double demand,
        double delay,
        double inventory) {
      this(objects, capacity, cost, demand, delay, inventory, 0, 0);
    }
  }

  /** The first period that trades under it. */
  int firstPeriod() {
    return (int) Math.ceil(start);
  }

  /** The first period in which agents who plan ahead know of it. */
  int knownPeriod() {
    return (int) Math.ceil(start - foresight.notice());
  }

  /** This event as agents expect it to go, in a period. */
  Event expectedAt(int period) {
    Double guess = foresight.expectedDuration();
    if (guess == null || period >= end) {
      return this;
    }
    double guessesMade = 1 + Math.floor(Math.max(0, period - start) / guess);
    double expectedEnd =
        guess >= Limits.PERIODS ? Double.POSITIVE_INFINITY : start + guessesMade * guess;
    return new Event(id, detail, start, expectedEnd, recovery, blows, foresight);
  }

  /** Whether it is still to come, or to pass, when a period has begun. */
  boolean mattersFrom(int period) {
    return period < firstPeriod() || strength(period) > 0;
  }

  /** Whether any period feels it. */
  boolean isFelt() {
    return strength(firstPeriod()) > 0 || blows.stream().anyMatch(blow -> blow.inventory() < 1);
  }

  double longestDelay() {
    return blows.stream().mapToDouble(Blow::delay).max().orElse(0);
  }

  /** 0 before its start, 1 while in force, then falling to 0 over the recovery. */
  double strength(double time) {
    return time < start
        ? 0
        : time < end ? 1 : time < end + recovery ? 1 - (time - end) / recovery : 0;
  }

  void applyTo(Factors factors, double time) {
    double strength = strength(time);
    for (Blow blow : blows) {
      for (int object : blow.objects()) {
        factors.multiply(
            object,
            eased(blow.capacity(), strength),
            eased(blow.cost(), strength),
            eased(blow.demand(), strength));
      }
      factors.add(
          blow.objects(),
          strength * blow.delay(),
          strength * blow.duty(),
          strength * blow.surcharge());
    }
  }

  private static double eased(double factor, double strength) {
    return strength == 1 ? factor : 1 + strength * (factor - 1);
  }
}
