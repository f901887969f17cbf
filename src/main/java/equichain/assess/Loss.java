package equichain.assess;

import org.jspecify.annotations.Nullable;

/**
 * What losing one firm or link for good does, with the agents' attitudes as they are. A loss can be
 * negative, and is null where the solver failed or the measure does not exist.
 *
 * @param flow what it carries in the normal equilibrium
 * @param performance the mean over markets of deliveries over price, without it
 * @param performanceLoss the share of the normal performance that goes
 * @param service the share of demand at normal prices that is delivered without it
 * @param serviceLoss the normal service less that
 * @param openPrices whether the performance rests on the lowest of a range of prices
 */
public record Loss(
    String id,
    Kind kind,
    double flow,
    @Nullable Double performance,
    @Nullable Double performanceLoss,
    @Nullable Double service,
    @Nullable Double serviceLoss,
    boolean openPrices) {

  /** What is lost. */
  public enum Kind {
    FIRM,
    LINK
  }
}
