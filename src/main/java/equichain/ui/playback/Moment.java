package equichain.ui.playback;

import equichain.model.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A point of a run.
 *
 * @param round the rounds played since the start
 * @param period null during the opening
 * @param disrupted whether anything is disrupted or knocked out
 */
@Internal
public record Moment(long round, @Nullable Integer period, boolean disrupted) {}
