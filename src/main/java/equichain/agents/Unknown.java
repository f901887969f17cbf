package equichain.agents;

import equichain.economy.scale.Scales;

/**
 * One unknown of the equilibrium conditions, as its agent sees it in this round. At an equilibrium
 * its condition is 0, or it lies at the bound that the condition pushes it to: a positive condition
 * pushes down.
 */
public final class Unknown {
  /** What an unknown stands for. */
  public enum Kind {
    /** The flow on a link out. */
    FLOW,
    /** What the firm makes or passes on. */
    THROUGHPUT,
    /** What the firm sells from stock. */
    FROM_STOCK,
    /** What a finished unit is worth to the firm. */
    VALUE,
    /** What a bought unit is worth to the firm. A firm has one for each input. */
    INPUT_VALUE,
    /** A market's price. With Cournot sellers it runs on past maxPrice, to cut their markups. */
    PRICE,
    /** What a unit of a by-product is worth to the firm. */
    BYPRODUCT_VALUE,
    /** A resource's price. */
    RESOURCE_PRICE
  }

  /** Its activity if it is a quantity, and otherwise its balance. */
  final int index;

  final boolean isQuantity;

  /** Its number among the unknowns of its part, for a play that needs one. */
  int place;

  /** Where it was last asked to go, bounds aside. */
  double target;

  private final Kind kind;
  private final String id;
  private final double scale;
  private final double conditionScale;
  private double value;
  private double condition;
  private double lower;
  private double upper;

  Unknown(Kind kind, int index, String id, Scales scales) {
    this.kind = kind;
    this.index = index;
    this.id = id;
    isQuantity = kind == Kind.FLOW || kind == Kind.THROUGHPUT || kind == Kind.FROM_STOCK;
    scale = isQuantity ? scales.flowOf(index) : scales.priceAt(index);
    conditionScale = isQuantity ? scales.priceOf(index) : scales.flowAt(index);
  }

  void observe(double present, double itsCondition, double lowest, double highest) {
    lower = lowest;
    upper = highest;
    condition = itsCondition;
    moveTo(present);
  }

  /** What it stands for. */
  public Kind kind() {
    return kind;
  }

  /** The id of its link, firm, market or resource. */
  public String id() {
    return id;
  }

  /** Its value, in the model's units. */
  public double value() {
    return value;
  }

  /** Its condition before this move, in the model's units. */
  public double condition() {
    return condition;
  }

  /** Its lower bound; may be infinite. */
  public double lower() {
    return lower;
  }

  /** Its upper bound; may be infinite. */
  public double upper() {
    return upper;
  }

  /** A typical size of this value, for rules that should not depend on units. */
  public double scale() {
    return scale;
  }

  /** A typical size of its condition. */
  public double conditionScale() {
    return conditionScale;
  }

  /** Sets the value, or the nearest bound. */
  public void moveTo(double target) {
    this.target = target;
    value = Math.max(lower, Math.min(upper, target));
  }
}
