package equichain.model;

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
 */
public record Effect(
    List<String> targets,
    @Nullable String tag,
    @Nullable RandomValue capacity,
    @Nullable RandomValue cost,
    @Nullable RandomValue demand,
    @Nullable RandomValue delay,
    @Nullable RandomValue inventory) {

  @Internal
  public Effect {
    targets = List.copyOf(targets);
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
    return new Effect(targets, tag, RandomValue.of(factor), cost, demand, delay, inventory);
  }

  /** This effect with a cost factor. */
  public Effect withCost(double factor) {
    return new Effect(targets, tag, capacity, RandomValue.of(factor), demand, delay, inventory);
  }

  /** This effect with a demand factor. */
  public Effect withDemand(double factor) {
    return new Effect(targets, tag, capacity, cost, RandomValue.of(factor), delay, inventory);
  }

  /** This effect with a delay. */
  public Effect withDelay(double periods) {
    return new Effect(targets, tag, capacity, cost, demand, RandomValue.of(periods), inventory);
  }

  /** This effect with a share of inventory that survives. */
  public Effect withInventory(double share) {
    return new Effect(targets, tag, capacity, cost, demand, delay, RandomValue.of(share));
  }
}
