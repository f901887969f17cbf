package equichain.study;

import equichain.model.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run's loss rests on, beyond its model's costs and disruptions.
 *
 * @param targetCost what it cost to bring shelves back to their targets at more than the usual
 *     prices: the loss, less that of firms with next to no premium. Null without time, or if that
 *     run failed
 * @param lossBySolver the loss if the solver chooses among equally good plans; null unless the
 *     agents chose otherwise
 * @param ownerLossRange of the owner that the run was asked about; null with none
 * @param ownerLossByPrices the part of that owner's loss that is only changed prices on what it
 *     sold and bought
 * @param freeStorage the firms that held goods with no stated cost, those that held most first;
 *     empty unless such a cost could matter
 * @param stalledSince from when the run stayed away from its usual state with no cause left
 * @param pricesUnsettled whether some open prices had to stay as the engine left them
 */
@Internal
public record Caveats(
    @Nullable Double targetCost,
    @Nullable Double lossBySolver,
    @Nullable LossRange ownerLossRange,
    @Nullable Double ownerLossByPrices,
    List<FreeStorage> freeStorage,
    @Nullable Integer stalledSince,
    boolean plannedTooShort,
    boolean pricesUnsettled) {
  static final Caveats NONE = new Caveats(null, null, null, null, List.of(), null, false, false);

  /** What an owner's loss could be at other prices with the same flows. */
  public record LossRange(double lowest, double highest) {}

  /** Units on hand, summed over the periods. */
  public record FreeStorage(String firm, double unitPeriods) {}
}
