package equichain.assess;

import equichain.model.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What losing one firm, link or resource for good does, with the agents' attitudes as they are. A
 * loss can be negative, and is null where the solver failed or the measure does not exist.
 *
 * @param flow what it carries in the normal equilibrium
 * @param performance the mean over markets of deliveries over price, without it; null where markets
 *     buy several products
 * @param performanceLoss the share of the normal performance that goes
 * @param service the share of demand at normal prices that is delivered without it
 * @param serviceLoss the normal service less that
 * @param openPrices whether the performance and the owner's loss rest on the lowest of a range of
 *     prices
 * @param loss the surplus that is lost in each period
 * @param ownerLoss the profit that the chosen owner loses in each period; null with none chosen
 */
public record Loss(
    String id,
    Kind kind,
    double flow,
    @Nullable Double performance,
    @Nullable Double performanceLoss,
    @Nullable Double service,
    @Nullable Double serviceLoss,
    boolean openPrices,
    @Nullable Double loss,
    @Nullable Double ownerLoss) {

  @Internal
  public Loss {}

  /** With no losses in money. */
  public Loss(
      String id,
      Kind kind,
      double flow,
      @Nullable Double performance,
      @Nullable Double performanceLoss,
      @Nullable Double service,
      @Nullable Double serviceLoss,
      boolean openPrices) {
    this(
        id, kind, flow, performance, performanceLoss, service, serviceLoss, openPrices, null, null);
  }

  /** What is lost. */
  public enum Kind {
    FIRM,
    LINK,
    RESOURCE
  }
}
