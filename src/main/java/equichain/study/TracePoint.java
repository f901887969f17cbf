package equichain.study;

import org.jspecify.annotations.Nullable;

/**
 * The agents after one round.
 *
 * @param episode counts the sets of conditions, from 0 for the opening
 * @param period null in the opening
 * @param round counts from 1 within the episode
 * @param distance to the solver's equilibrium, as in a {@link Check}; null if the solver failed
 * @param regret the largest of any firm
 */
public record TracePoint(
    int episode,
    @Nullable Integer period,
    int round,
    double residual,
    @Nullable Double distance,
    double regret) {}
