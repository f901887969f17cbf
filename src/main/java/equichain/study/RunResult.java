package equichain.study;

import equichain.model.Outcome;
import equichain.simulation.Episode;
import equichain.simulation.Impact;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Run} found.
 *
 * @param periods that were closed: fewer than asked for only if the agents diverged
 * @param unsettledPeriods in which goods were shipped while the agents had not settled
 * @param opening the agents' own state when the opening ended
 * @param last what the last period shipped, with expected profits; the opening if there was none
 * @param episodes the opening's first, then one for each change of conditions
 * @param checks the opening's first, then one for each episode that was not interrupted
 * @param impacts of the disruptions' events, by start
 * @param service over all markets and periods; null if the agents diverged
 * @param baselineService the same on the same draws with no disruption
 * @param unmet demand over all markets and periods
 * @param earnings by firm, over all periods, with costs as drawn
 * @param baselineProfit of all firms, on the same draws with no disruption
 */
public record RunResult(
    long replication,
    int periods,
    int unsettledPeriods,
    Outcome opening,
    Outcome last,
    List<Episode> episodes,
    List<Check> checks,
    List<Impact> impacts,
    @Nullable Double service,
    @Nullable Double baselineService,
    double unmet,
    List<Earnings> earnings,
    double baselineProfit) {

  /** One firm's profit over a run. */
  public record Earnings(String id, double profit) {}

  public RunResult {
    episodes = List.copyOf(episodes);
    checks = List.copyOf(checks);
    impacts = List.copyOf(impacts);
    earnings = List.copyOf(earnings);
  }

  /** How the opening ended. */
  public Episode openingEpisode() {
    return episodes.get(0);
  }

  /** The profit of all firms over all periods. */
  public double profit() {
    return earnings.stream().mapToDouble(Earnings::profit).sum();
  }

  /**
   * Whether the opening settled, nothing diverged, the solver never failed and no check is a
   * mismatch.
   */
  public boolean isSound() {
    return openingEpisode().status() == Episode.Status.SETTLED
        && service != null
        && checks.stream()
            .noneMatch(
                check -> check.verdict() == Check.Verdict.MISMATCH || check.distance() == null);
  }
}
