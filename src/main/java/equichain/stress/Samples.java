package equichain.stress;

import equichain.model.Internal;
import equichain.model.Model;

/** A stress test's statistics, for values that are worked out from its replications. */
@Internal
public final class Samples {
  private Samples() {}

  /** Whether a model's replications can differ. */
  public static boolean vary(Model model) {
    return Randomness.inAnything(model);
  }

  public static boolean disruptionsVary(Model model) {
    return Randomness.inDisruptions(model);
  }

  /**
   * Of at least one finite value; the others are left out.
   *
   * @param random false if every replication would give the same value
   */
  public static Metric metric(double[] values, boolean random, Measure.Tail badTail, double level) {
    Sample sample = new Sample(values);
    return sample.metric(Tally.interval(sample, random), badTail, level);
  }
}
