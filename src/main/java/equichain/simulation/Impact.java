package equichain.simulation;

import org.jspecify.annotations.Nullable;

/**
 * One event and what happened while it lasted, recovery included, and in its aftermath while no
 * other event was in force. Events that overlap share what happened.
 *
 * @param detail the one target or the scenario, where the disruption has several
 * @param end null if it lasts for good
 * @param capacityFactor the lowest of its effects
 * @param costFactor of its effects, the furthest from 1
 * @param demandFactor of its effects, the furthest from 1
 * @param lowestService null if it began and ended between two periods
 * @param extraUnmet unmet demand beyond the baseline's
 * @param highestPrice of the markets' mean price; null if it met no period
 * @param profitChange of all firms, against the baseline
 * @param timeToRecover from its start until service was back within 1% of the baseline; 0 if it
 *     never left; null if it was not back when the run ended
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
    @Nullable Double timeToRecover) {}
