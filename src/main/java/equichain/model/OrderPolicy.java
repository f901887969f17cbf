package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;
import static equichain.model.ValueRange.SHARE;

import org.jspecify.annotations.Nullable;

/**
 * How a store orders under the engine {@code policies}. Its position is what it has on hand and on
 * order, less what it owes.
 */
public sealed interface OrderPolicy
    permits OrderPolicy.BaseStock, OrderPolicy.MinMax, OrderPolicy.Anchoring {

  /** Orders are rounded up to its multiples; 0 for any amount. */
  double lot();

  /** Paid for each period in which the store orders. */
  double orderCost();

  private static Field lotField() {
    return Field.number("lot", "Orders are rounded up to its multiples.")
        .range(NOT_NEGATIVE)
        .in(Dimension.UNITS)
        .orElse(0.0, "any amount")
        .since(3);
  }

  private static Field orderCostField() {
    return Field.number("orderCost", "Paid for each period in which the store orders.")
        .range(NOT_NEGATIVE)
        .in(Dimension.MONEY)
        .orElse(0.0)
        .since(3);
  }

  /**
   * Orders up to a level in every period.
   *
   * @param level null for the store's target plus its use over its lead
   * @param forecast over how many periods that use is averaged; null for the usual use
   */
  record BaseStock(@Nullable Double level, @Nullable Integer forecast, double lot, double orderCost)
      implements OrderPolicy {
    static final FieldTable<BaseStock> FIELDS =
        new FieldTable<>(
                BaseStock.class,
                Field.number("level", "The position that it orders up to.")
                    .range(NOT_NEGATIVE)
                    .in(Dimension.UNITS)
                    .orElse(null, "its target plus its usual use over its lead")
                    .since(3),
                Field.wholeNumber(
                        "forecast",
                        "In place of level: the mean of the orders that it got in so many periods stands for its usual use.")
                    .range(ValueRange.limited(1, Limits.HORIZON))
                    .in(Dimension.PERIODS)
                    .since(3),
                lotField(),
                orderCostField())
            .constrain(
                "forecast",
                own -> own.level != null && own.forecast != null ? "left out beside a level" : null)
            .kind("base-stock", "orders up to a level")
            .since(3);
  }

  /** Orders up to {@code max} when its position is at or below {@code min}. */
  record MinMax(double min, double max, double lot, double orderCost) implements OrderPolicy {
    static final FieldTable<MinMax> FIELDS =
        new FieldTable<>(
                MinMax.class,
                Field.number("min", "It orders when its position is at or below this.")
                    .in(Dimension.UNITS)
                    .required()
                    .since(3),
                Field.number("max", "The position that it then orders up to.")
                    .range(NOT_NEGATIVE)
                    .in(Dimension.UNITS)
                    .required()
                    .since(3),
                lotField(),
                orderCostField())
            .constrain("max", own -> ValueRange.atLeast(own.max, "min", own.min))
            .kind("min-max", "orders up to max once it is down to min")
            .since(3);
  }

  /** Sterman's rule: orders the demand that it expects, and a share of what it lacks. */
  record Anchoring(
      double smoothing, double adjustment, double supplyLine, double lot, double orderCost)
      implements OrderPolicy {
    static final FieldTable<Anchoring> FIELDS =
        new FieldTable<>(
                Anchoring.class,
                Field.number(
                        "smoothing",
                        "The share by which the demand that it expects moves toward this period's.")
                    .range(SHARE)
                    .in(Dimension.SHARE)
                    .required()
                    .since(3),
                Field.number("adjustment", "The share of what it lacks that it orders in a period.")
                    .range(SHARE)
                    .in(Dimension.SHARE)
                    .required()
                    .since(3),
                Field.number(
                        "supplyLine", "How much goods on order count, where those on hand count 1.")
                    .range(NOT_NEGATIVE)
                    .in(Dimension.FACTOR)
                    .required()
                    .since(3),
                lotField(),
                orderCostField())
            .kind("anchoring", "Sterman's rule")
            .since(3);
  }
}
