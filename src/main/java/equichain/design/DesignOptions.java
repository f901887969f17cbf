package equichain.design;

import equichain.model.ModelException;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a resilient design is sought. Immutable: change {@link #DEFAULT} with its methods. */
public final class DesignOptions {
  /** Every option at its default. */
  public static final DesignOptions DEFAULT = new DesignOptions();

  private Quantities quantities = Quantities.FLEXIBLE;
  private Set<Policy> policies = EnumSet.allOf(Policy.class);
  private @Nullable Integer splits;
  private Duration timeLimit = Duration.ofSeconds(60);
  private double gap = 1e-4;
  private int maxScenarios = 256;
  private int freshDraws = 2048;
  private boolean comparison = true;

  private DesignOptions() {}

  private DesignOptions copy() {
    DesignOptions copy = new DesignOptions();
    copy.quantities = quantities;
    copy.policies = policies;
    copy.splits = splits;
    copy.timeLimit = timeLimit;
    copy.gap = gap;
    copy.maxScenarios = maxScenarios;
    copy.freshDraws = freshDraws;
    copy.comparison = comparison;
    return copy;
  }

  /** The formula for what sellers sell; {@code FLEXIBLE} by default. */
  public DesignOptions withQuantities(Quantities value) {
    DesignOptions copy = copy();
    copy.quantities = value;
    return copy;
  }

  /** Leaves these policies out, beside any left out before. */
  public DesignOptions without(Collection<Policy> leftOut) {
    DesignOptions copy = copy();
    copy.policies = EnumSet.noneOf(Policy.class);
    copy.policies.addAll(policies);
    copy.policies.removeAll(leftOut);
    return copy;
  }

  /**
   * Splits a market's supply between paths in steps of {@code 1 / value}, so 1 allows no split. By
   * default flexible quantities are split freely, and others in 4, 2 or 1 steps: the finest that
   * leaves the program small.
   */
  public DesignOptions withSplits(int value) {
    require(value >= 1 && value <= 1000, "splits", "use 1 to 1000; 1 allows no split");
    DesignOptions copy = copy();
    copy.splits = value;
    return copy;
  }

  /** The time for the search, the comparison included; 60 seconds by default. */
  public DesignOptions withTimeLimit(Duration value) {
    require(value.compareTo(Duration.ZERO) > 0, "time-limit", "use a time above 0");
    DesignOptions copy = copy();
    copy.timeLimit = value;
    return copy;
  }

  /**
   * The relative gap within which a design counts as optimal; 1e-4 by default. Unless it is set
   * wider, a small problem is searched on until no gap is left.
   */
  public DesignOptions withGap(double value) {
    require(value >= 0 && value < 1, "gap", "use a share from 0 to below 1, such as 0.001");
    DesignOptions copy = copy();
    copy.gap = value;
    return copy;
  }

  /** With more scenarios than this, designs on this many draws; 256 by default. */
  public DesignOptions withMaxScenarios(int value) {
    require(value >= 1, "max-scenarios", "use at least 1");
    DesignOptions copy = copy();
    copy.maxScenarios = value;
    return copy;
  }

  /**
   * Values a sampled design on this many fresh draws, or on every scenario where there are no more
   * than that; 2,048 by default.
   */
  public DesignOptions withFreshDraws(int value) {
    require(value >= 2, "fresh-draws", "use at least 2");
    DesignOptions copy = copy();
    copy.freshDraws = value;
    return copy;
  }

  /** Whether to find the design that ignores disruptions and what each policy adds; by default. */
  public DesignOptions withComparison(boolean value) {
    DesignOptions copy = copy();
    copy.comparison = value;
    return copy;
  }

  Quantities quantities() {
    return quantities;
  }

  Set<Policy> policies() {
    return Collections.unmodifiableSet(policies);
  }

  @Nullable Integer splits() {
    return splits;
  }

  /** The time for the search. */
  public Duration timeLimit() {
    return timeLimit;
  }

  double gap() {
    return gap;
  }

  int maxScenarios() {
    return maxScenarios;
  }

  int freshDraws() {
    return freshDraws;
  }

  boolean comparison() {
    return comparison;
  }

  private static void require(boolean holds, String option, String mend) {
    if (!holds) {
      throw new ModelException(option, "this value is out of range; " + mend);
    }
  }
}
