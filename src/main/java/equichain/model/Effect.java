package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Factors on the objects named in {@code targets}, or on those with {@code tag}. A factor passes
 * over tagged objects of a kind that it does not fit; a null factor changes nothing.
 *
 * @param capacity scales the capacity of firms, links and resources; 0 closes anything
 * @param cost scales the whole cost and buyer cost of firms and links
 * @param demand scales the whole demand of markets
 * @param delay periods added to the lead time of what firms and links start while it is in force
 * @param inventory the share of a firm's goods on hand that survives the event's start
 * @param duty adds to the duty of links
 * @param surcharge adds money a unit to the cost of firms and links
 */
public record Effect(
    List<String> targets,
    @Nullable String tag,
    @Nullable RandomValue capacity,
    @Nullable RandomValue cost,
    @Nullable RandomValue demand,
    @Nullable RandomValue delay,
    @Nullable RandomValue inventory,
    @Nullable RandomValue duty,
    @Nullable RandomValue surcharge) {
  static final FieldTable<Effect> FIELDS =
      new FieldTable<>(
          Effect.class,
          Field.names("targets", "Ids of firms, links, resources or markets.")
              .checkedByRule()
              .alsoTitled("target")
              .offered(),
          Field.name("tag", "In place of targets: all that has this tag.")
              .checkedByRule()
              .offered(),
          Field.random(
                  "capacity",
                  "Scales the capacity of firms, links and resources. What has none can only be closed, by the factor 0.")
              .range(NOT_NEGATIVE)
              .in(Dimension.FACTOR)
              .offered(),
          Field.random("cost", "Scales the whole cost and buyer cost of firms and links.")
              .range(NOT_NEGATIVE)
              .in(Dimension.FACTOR)
              .offered(),
          Field.random("demand", "Scales the whole demand of markets.")
              .range(NOT_NEGATIVE)
              .in(Dimension.FACTOR),
          Field.random(
                  "delay",
                  "Periods added to the lead time of what firms and links start while it is in force.")
              .range(ValueRange.limited(0, Limits.LEAD_TIME))
              .in(Dimension.PERIODS)
              .since(2),
          Field.random(
                  "inventory",
                  "In time: the share of a firm's goods on hand that survives the event's start.")
              .range(ValueRange.SHARE.advising(": it is the share of the goods that survives"))
              .in(Dimension.FACTOR)
              .since(2),
          Field.random("duty", "Adds to the duty of links.")
              .range(NOT_NEGATIVE)
              .in(Dimension.SHARE)
              .since(3),
          Field.random("surcharge", "Adds to the unit cost of firms and links.")
              .range(NOT_NEGATIVE)
              .in(Dimension.MONEY_A_UNIT)
              .since(3));

  @Internal
  public Effect {
    targets = List.copyOf(targets);
  }

  /** With no duty and no surcharge. */
  @Internal
  public Effect(
      List<String> targets,
      @Nullable String tag,
      @Nullable RandomValue capacity,
      @Nullable RandomValue cost,
      @Nullable RandomValue demand,
      @Nullable RandomValue delay,
      @Nullable RandomValue inventory) {
    this(targets, tag, capacity, cost, demand, delay, inventory, null, null);
  }

  /** With no delay and no loss of inventory. */
  public Effect(
      List<String> targets,
      @Nullable String tag,
      @Nullable RandomValue capacity,
      @Nullable RandomValue cost,
      @Nullable RandomValue demand) {
    this(targets, tag, capacity, cost, demand, null, null);
  }

  /** The fields that say what changes, as against those that say where. */
  @Internal
  public static List<Field> changes() {
    return FIELDS.fields().stream()
        .filter(field -> !List.of("targets", "tag").contains(field.name()))
        .toList();
  }

  /** An effect on these ids, with no factor yet. */
  public static Effect on(String... targets) {
    return new Effect(List.of(targets), null, null, null, null);
  }

  /** An effect on all that has this tag, with no factor yet. */
  public static Effect onTag(String tag) {
    return new Effect(List.of(), tag, null, null, null);
  }

  /** This effect with a capacity factor. */
  public Effect withCapacity(double factor) {
    return FIELDS.with(this, "capacity", RandomValue.of(factor));
  }

  /** This effect with a cost factor. */
  public Effect withCost(double factor) {
    return FIELDS.with(this, "cost", RandomValue.of(factor));
  }

  /** This effect with a demand factor. */
  public Effect withDemand(double factor) {
    return FIELDS.with(this, "demand", RandomValue.of(factor));
  }

  /** This effect with a further duty. */
  public Effect withDuty(double share) {
    return FIELDS.with(this, "duty", RandomValue.of(share));
  }

  /** This effect with a surcharge on each unit. */
  public Effect withSurcharge(double money) {
    return FIELDS.with(this, "surcharge", RandomValue.of(money));
  }

  /** This effect with a delay. */
  public Effect withDelay(double periods) {
    return FIELDS.with(this, "delay", RandomValue.of(periods));
  }

  /** This effect with a share of inventory that survives. */
  public Effect withInventory(double share) {
    return FIELDS.with(this, "inventory", RandomValue.of(share));
  }
}
