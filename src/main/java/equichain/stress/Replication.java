package equichain.stress;

import equichain.model.Internal;
import org.jspecify.annotations.Nullable;

/** One model's row for one replication. */
public final class Replication {
  private final RowLayout layout;
  private final int number;
  private final Course course;
  private final double[] values;

  /** How a replication ended, from the best to the worst. */
  public enum Status {
    /** The agents settled after every change. */
    SETTLED,
    /**
     * Agents with few rounds a period were still adjusting when conditions changed or time ended.
     */
    ADJUSTING,
    /** At least once they cycled or ran out of rounds. What they shipped still counts. */
    UNSETTLED,
    /** They diverged and the run stopped, so it has no values. */
    DIVERGED,
    /** It threw an exception, so it has no values. */
    FAILED;

    /** Whether the run reached its last period. */
    public boolean isComplete() {
      return this != DIVERGED && this != FAILED;
    }
  }

  /**
   * How a replication went.
   *
   * @param failure the exception, if it failed; or why it is unsound although it reached its end
   * @param unsettledPeriods in which goods were shipped while the agents had not settled
   * @param events of all disruptions
   * @param unrecovered the events after which service was not back when the run ended
   * @param checks none unless it was among those sampled
   * @param openPrices the checks in which goods were sold at a price that the equilibrium leaves
   *     open
   */
  public record Course(
      Status status,
      @Nullable String failure,
      boolean openingSettled,
      int unsettledPeriods,
      int events,
      int unrecovered,
      CheckCounts checks,
      int openPrices) {

    /** Whether the agents failed to settle, the run broke off, or a cross-check went wrong. */
    public boolean isTroubled() {
      return (status != Status.SETTLED && status != Status.ADJUSTING)
          || failure != null
          || checks.mismatch() + checks.unchecked() > 0;
    }
  }

  Replication(RowLayout layout, int number, Course course, double[] values) {
    this.layout = layout;
    this.number = number;
    this.course = course;
    this.values = values;
  }

  /** From 0, as {@link equichain.study.Run#replication} takes it. */
  public int number() {
    return number;
  }

  /** How it went. */
  public Course course() {
    return course;
  }

  /** Null if the run broke off, the model has no such measure, or a share is one of nothing. */
  public @Nullable Double value(Measure measure) {
    int column = layout.column(measure);
    return column < 0 || !Double.isFinite(values[column]) ? null : values[column];
  }

  /** The loss when agents played it after the solver; null if they did not, or broke off. */
  @Internal
  public @Nullable Double agentsLoss() {
    int column = layout.agentsLossColumn;
    return column < 0 || !Double.isFinite(values[column]) ? null : values[column];
  }

  /** By the layout's columns; NaN where there is no value. */
  double[] values() {
    return values;
  }
}
