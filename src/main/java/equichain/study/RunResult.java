package equichain.study;

import equichain.accounts.Money;
import equichain.model.Internal;
import equichain.model.Outcome;
import equichain.model.Settings;
import equichain.policy.Bullwhip;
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
 * @param checks the opening's first, then one for each episode that was not interrupted; with the
 *     solver as the engine, for those that the agents negotiated again
 * @param impacts of the disruptions' events, by start
 * @param service over all markets and periods; null if the agents diverged
 * @param baselineService the same on the same draws with no disruption
 * @param unmet demand over all markets and periods
 * @param earnings by firm, over all periods, with costs as drawn
 * @param baselineProfit of all firms, on the same draws with no disruption
 * @param money the surplus and the loss, over all periods
 * @param owners of the firms, with the part of the loss that each bears; buyers bear the rest
 * @param products that markets take
 * @param openingPrice the markets' mean price at the opening, weighted as in every period
 * @param engine that decided the periods
 * @param bullwhip by store; empty unless stores ordered by policies
 * @param plannedLoss what the same events cost when the solver plans; null unless stores ordered by
 *     policies and there were events, or if the plans were too large or failed
 * @param learning null unless holders learn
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
    double baselineProfit,
    Money money,
    List<Owner> owners,
    List<Product> products,
    double openingPrice,
    Settings.Engine engine,
    Caveats caveats,
    List<Bullwhip> bullwhip,
    @Nullable Double plannedLoss,
    @Nullable Learning learning) {

  /**
   * An owner, or a firm that has none, over a run.
   *
   * @param loss its profit with no disruption, less its profit; negative where it gained
   */
  public record Owner(String id, double profit, double baselineProfit, double loss) {}

  /**
   * One product's markets over a run.
   *
   * @param id empty where the model names no product
   */
  public record Product(String id, double service, double baselineService, double unmet) {}

  /** One firm's profit over a run. */
  public record Earnings(String id, double profit) {}

  @Internal
  public RunResult {
    bullwhip = List.copyOf(bullwhip);
    owners = List.copyOf(owners);
    products = List.copyOf(products);
    episodes = List.copyOf(episodes);
    checks = List.copyOf(checks);
    impacts = List.copyOf(impacts);
    earnings = List.copyOf(earnings);
  }

  /** With no account of the surplus. */
  public RunResult(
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
    this(
        replication,
        periods,
        unsettledPeriods,
        opening,
        last,
        episodes,
        checks,
        impacts,
        service,
        baselineService,
        unmet,
        earnings,
        baselineProfit,
        Money.NONE,
        List.of(),
        List.of(),
        Double.NaN,
        Settings.Engine.AGENTS,
        Caveats.NONE,
        List.of(),
        null,
        null);
  }

  @Internal
  @Override
  public Caveats caveats() {
    return caveats;
  }

  /** The buyers' surplus and all firms' profit, over all periods. */
  public double surplus() {
    return money.surplus();
  }

  /** The markets' benefit, less what their buyers pay and bear. */
  public double buyerSurplus() {
    return money.buyerSurplus();
  }

  /** The surplus on the same draws with no disruption. */
  public double baselineSurplus() {
    return money.baselineSurplus();
  }

  /** What the disruptions cost: the baseline's surplus less the surplus. */
  public double loss() {
    return money.loss();
  }

  /**
   * The part of the loss that is no event's: what holders' changes to the opening's reserves would
   * have cost had nothing struck. It is 0 unless they learn.
   */
  public double lossByChangedReserves() {
    return learning == null ? 0 : loss() - impacts.stream().mapToDouble(Impact::loss).sum();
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
        && caveats.stalledSince() == null
        && (learning == null
            || learning.renegotiations().stream()
                .noneMatch(
                    one ->
                        one.verdict() == Check.Verdict.MISMATCH
                            || one.verdict() == Check.Verdict.UNCHECKED))
        && checks.stream()
            .noneMatch(
                check -> check.verdict() == Check.Verdict.MISMATCH || check.distance() == null);
  }
}
