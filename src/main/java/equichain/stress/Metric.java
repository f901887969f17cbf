package equichain.stress;

import org.jspecify.annotations.Nullable;

/**
 * How a measure is distributed over the replications that have a value for it.
 *
 * @param count those replications
 * @param low of the mean's 95% interval; null, like high and sd, with one replication of many
 *     possible
 * @param valueAtRisk the quantile at which the bad tail begins, in the measure's own units
 * @param cvar the mean of the bad tail
 */
public record Metric(
    int count,
    double mean,
    @Nullable Double low,
    @Nullable Double high,
    @Nullable Double sd,
    double min,
    double p1,
    double p5,
    double p25,
    double median,
    double p75,
    double p95,
    double p99,
    double max,
    double valueAtRisk,
    double cvar) {}
