package equichain.results;

import equichain.model.Internal;
import equichain.study.LongRun;
import equichain.study.Orbit;
import equichain.study.Stability;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where play ends up at one point of a sweep.
 *
 * @param series each with its values in the last rounds; one value where the agents settled
 */
@Internal
public record Attractor(
    @Nullable Stability stability,
    LongRun.@Nullable Behaviour behaviour,
    List<Orbit.Series> series) {}
