package equichain.assess;

import equichain.economy.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How much of some fixed demands the capacities cannot let through.
 *
 * @param unmetShare with each market's units weighed as in service
 * @param bottleneck firms, links and resources that alone hold deliveries that low; empty if all
 *     demand can be met
 */
record Shortfall(double unmetShare, List<String> bottleneck) {
  static final Shortfall NONE = new Shortfall(0, List.of());

  /** Empty where the solver fails. */
  static Optional<Shortfall> of(Baseline normal, Terms terms, String scenario, Remarks remarks) {
    boolean passesUnitForUnit =
        terms.network.structure.entryBalance.length == 0
            && terms.network.structure.arriving.length == 0
            && Arrays.stream(terms.economy.supply).allMatch(there -> there >= 0);
    return passesUnitForUnit
            && IntStream.range(0, terms.network.marketCount).allMatch(k -> normal.weight(k) == 1)
        ? Optional.of(MaximumFlow.shortfall(terms))
        : new GreatestDelivery(normal, terms, scenario, remarks).shortfall();
  }
}
