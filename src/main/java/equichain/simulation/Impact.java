package equichain.simulation;

import equichain.model.Internal;
import org.jspecify.annotations.Nullable;

/**
 * One event and what happened while it lasted, recovery included, and in its aftermath while no
 * other event was in force. Its loss, extraUnmet, profitChange and ownerLoss are its shares of the
 * run's, so those of all events add up.
 *
 * @param detail the one target or the scenario, where the disruption has several
 * @param end null if it lasts for good
 * @param capacityFactor the lowest of its effects
 * @param costFactor of its effects, the furthest from 1
 * @param demandFactor of its effects, the furthest from 1
 * @param lowestService null if it began and ended between two periods
 * @param extraUnmet its share of the unmet demand beyond the baseline's
 * @param highestPrice of the markets' mean price; null if it met no period
 * @param profitChange of all firms, against the baseline
 * @param timeToRecover from its start until service was back within 1% of the baseline; 0 if it
 *     never left; null if it was not back when the run ended
 * @param lossAlone the loss of the run with no other event; null if the agents diverge in that
 * @param loss its share of the run's loss
 * @param ownerLoss its share of the loss of the owner that the run was asked about; null if none
 * @param exactShare false if it overlaps too many events to play all their combinations, so that
 *     its shares are estimates
 */
public record Impact(
    String id,
    @Nullable String detail,
    double start,
    @Nullable Double end,
    double recovery,
    double capacityFactor,
    double costFactor,
    double demandFactor,
    @Nullable Double lowestService,
    double extraUnmet,
    @Nullable Double highestPrice,
    double profitChange,
    @Nullable Double timeToRecover,
    @Nullable Double lossAlone,
    double loss,
    @Nullable Double ownerLoss,
    boolean exactShare) {

  @Internal
  public Impact {}

  /** With no account of the loss. */
  public Impact(
      String id,
      @Nullable String detail,
      double start,
      @Nullable Double end,
      double recovery,
      double capacityFactor,
      double costFactor,
      double demandFactor,
      @Nullable Double lowestService,
      double extraUnmet,
      @Nullable Double highestPrice,
      double profitChange,
      @Nullable Double timeToRecover) {
    this(
        id,
        detail,
        start,
        end,
        recovery,
        capacityFactor,
        costFactor,
        demandFactor,
        lowestService,
        extraUnmet,
        highestPrice,
        profitChange,
        timeToRecover,
        null,
        0,
        null,
        true);
  }

  /** What events are ranked by: the loss of the owner that was asked about, or else the loss. */
  @Internal
  public double leadingLoss() {
    return ownerLoss == null ? loss : ownerLoss;
  }

  /**
   * An event that left no demand unmet has nothing to recover from, whatever happened beside it.
   */
  Impact with(EventGroup.Share found, boolean forOwner) {
    Harm alone = found.alone();
    Harm share = found.harm();
    return new Impact(
        id,
        detail,
        start,
        end,
        recovery,
        capacityFactor,
        costFactor,
        demandFactor,
        lowestService,
        share.unmet(),
        highestPrice,
        share.profitChange(),
        share.unmet() == 0 ? Double.valueOf(0) : timeToRecover,
        alone == null ? null : alone.loss(),
        share.loss(),
        forOwner ? share.ownerLoss() : null,
        found.exact());
  }
}
