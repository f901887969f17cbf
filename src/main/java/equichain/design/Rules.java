package equichain.design;

import java.util.EnumSet;
import java.util.Set;

/**
 * What a design may do: its policies, and splits in steps of {@code 1 / splits}.
 *
 * @param anySplit whether flexible quantities may also be split between those steps
 */
record Rules(Set<Policy> policies, int splits, boolean anySplit) {
  boolean allows(Policy policy) {
    return policies.contains(policy);
  }

  Rules without(Policy policy) {
    Set<Policy> rest = EnumSet.noneOf(Policy.class);
    rest.addAll(policies);
    rest.remove(policy);
    return new Rules(rest, splits, anySplit);
  }

  Rules withSplits(int value) {
    return new Rules(policies, value, anySplit);
  }
}
