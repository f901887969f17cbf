package equichain.simulation;

import equichain.economy.Factors;
import equichain.model.Internal;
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
    List<Blow> blows) {

  /** The factors of one effect, on the objects that it names. */
  @SuppressWarnings("ArrayRecordComponent") // Shared between events, and never compared.
  public record Blow(int[] objects, double capacity, double cost, double demand) {}

  /** The first period that trades under it. */
  int firstPeriod() {
    return (int) Math.ceil(start);
  }

  /** 1 while in force, then falling to 0 over the recovery. */
  double strength(double time) {
    return time < end ? 1 : time < end + recovery ? 1 - (time - end) / recovery : 0;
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
    }
  }

  private static double eased(double factor, double strength) {
    return strength == 1 ? factor : 1 + strength * (factor - 1);
  }
}
