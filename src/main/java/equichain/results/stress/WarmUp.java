package equichain.results.stress;

import equichain.model.Disruption;
import equichain.model.Model;
import equichain.model.RandomValue;
import java.util.Optional;

/**
 * Warns where it matters that every run starts with no random event under way. Events of duration D
 * that began earlier would add a share E[D²] / (2·E[D]·periods) to the disrupted time.
 */
final class WarmUp {
  private static final double SHARE_THAT_MATTERS = 0.1;

  private WarmUp() {}

  static Optional<String> warning(Model model) {
    String longest = null;
    double needed = 0;
    for (Disruption disruption : model.effectiveDisruptions()) {
      if (disruption instanceof Disruption.RandomStream stream && stream.rate() > 0) {
        RandomValue duration = stream.duration();
        if (duration == null || !(duration.mean() > 0)) {
          continue;
        }
        double mean = duration.mean() + stream.recovery() / 2;
        double reach = Math.ceil(duration.quantile(0.99) + stream.recovery());
        double uncovered = Math.max(0, 1 - model.simulation().warmUp() / reach);
        double missed = (mean + duration.variance() / mean) / (2.0 * model.periods());
        if (missed * uncovered * uncovered > SHARE_THAT_MATTERS && reach > needed) {
          needed = reach;
          longest = stream.id();
        }
      }
    }
    return longest == null
        ? Optional.empty()
        : Optional.of(
            "events of '"
                + longest
                + "' are long beside the run, and those that would have begun before it are missing."
                + " That fits a network that is whole today. For a typical stretch of time it"
                + " understates the loss: add --set simulation.warmUp="
                + (long) needed);
  }
}
