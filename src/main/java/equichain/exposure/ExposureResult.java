package equichain.exposure;

import equichain.model.Internal;
import equichain.model.Settings;
import equichain.study.Check;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link Exposure} found.
 *
 * @param exposures the largest loss first, or the owner's; those that are not sound come last
 * @param worst null unless it was asked for
 * @param engine who played the closures
 * @param checks closures that the agents played, with the solver's check on every step
 * @param startsSampled whether the worst start in a cycle of seasons was sought among only some
 */
public record ExposureResult(
    List<Entry> exposures,
    @Nullable Worst worst,
    @Nullable String owner,
    Settings.Engine engine,
    List<Replay> checks,
    boolean startsSampled) {

  @Internal
  public ExposureResult {
    exposures = List.copyOf(exposures);
    checks = List.copyOf(checks);
  }

  /** What is closed. */
  public enum Kind {
    FIRM,
    RESOURCE,
    LINK,
    TAG
  }

  /**
   * One closure. Its amounts are NaN, and its time to survive null, unless it is sound.
   *
   * @param id what {@link Closure#of} takes: a tag that is also an id begins with {@code tag:}
   * @param periods for which it was closed
   * @param at the period in which it closed: as asked, or else with seasons the worst; otherwise
   *     null
   * @param lostSales the part of the loss that is not extra costs
   * @param duties the part of the loss that is further duties, and no loss to society
   * @param ownerLoss null with no owner
   * @param unmet demand beyond the baseline's
   * @param timeToSurvive the longest closure that keeps service within 1% of its baseline, from
   *     every start that was tried; null if none is too long
   * @param survivesLonger whether the search for that time stopped at its limit
   * @param spend what its customers pay a firm, or pay on a link, in a usual period
   * @param recovered whether the network came back to its opening state
   * @param sound whether every equilibrium and plan was found, and no check contradicts it
   */
  public record Entry(
      String id,
      Kind kind,
      int periods,
      @Nullable Integer at,
      double loss,
      double lostSales,
      double duties,
      @Nullable Double ownerLoss,
      double unmet,
      @Nullable Integer timeToSurvive,
      boolean survivesLonger,
      @Nullable Double timeToRecover,
      @Nullable Double spend,
      boolean recovered,
      boolean sound) {

    @Internal
    public Entry {}

    /** What it is ranked by: the owner's loss if there is an owner, or else the loss. */
    public double harm() {
      return ownerLoss == null ? loss : ownerLoss;
    }
  }

  /**
   * The closures that hurt most at once.
   *
   * @param periods for which each is closed
   * @param at the period in which all close, as for an {@link Entry}
   * @param exact whether every set was played, and soundly
   * @param sets how many were played
   * @param unsoundSets how many of those failed, and so were left out
   */
  public record Worst(
      List<String> ids,
      List<Integer> periods,
      @Nullable Integer at,
      double loss,
      @Nullable Double ownerLoss,
      double unmet,
      boolean exact,
      int sets,
      int unsoundSets) {

    @Internal
    public Worst {
      ids = List.copyOf(ids);
      periods = List.copyOf(periods);
    }

    /** What it was chosen by: the owner's loss if there is an owner, or else the loss. */
    public double harm() {
      return ownerLoss == null ? loss : ownerLoss;
    }
  }

  /**
   * A closure that the agents played again.
   *
   * @param loss as first found, or the owner's
   * @param agentsLoss the same as the agents found it
   * @param lossGap between the two plays, in the loss or in the owner's, whichever is wider
   */
  public record Replay(
      List<String> ids, double loss, double agentsLoss, Check.Verdict verdict, double lossGap) {
    @Internal
    public Replay {
      ids = List.copyOf(ids);
    }
  }

  /** Whether every closure and set was sound, and no check is a mismatch. */
  public boolean isSound() {
    return exposures.stream().allMatch(Entry::sound)
        && (worst == null || worst.unsoundSets() == 0)
        && checks.stream().noneMatch(check -> check.verdict() == Check.Verdict.MISMATCH);
  }
}
