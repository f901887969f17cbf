package equichain.design;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.design.ResilientDesign.PolicyValue;
import equichain.model.DesignCosts;
import equichain.model.Firm;
import equichain.model.Model;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each plan must earn what it says when the solver recomputes it, and no plan with quantities on a
 * grid may earn more.
 */
class FlexibleBruteForceTest {
  private static final double TOLERANCE = 1e-4;
  private static final Set<Policy> ALL = EnumSet.allOf(Policy.class);

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void oneMarketInTwelfths(long seed) {
    Model model = withDearCapacity(SmallDesigns.of(2000 + seed, 1), 1 + 2.0 * (seed % 4));
    assertBest(model, DesignOptions.DEFAULT.withSplits(1), false, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void oneMarketWithAnySplit(long seed) {
    Model model = withDearCapacity(SmallDesigns.of(3000 + seed, 1), 1 + 2.0 * (seed % 4));
    assertBest(model, DesignOptions.DEFAULT, true, 3);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void twoMarketsThatShareCapacity(long seed) {
    Model model = withDearCapacity(SmallDesigns.of(4000 + seed, 2), 1 + 2.0 * (seed % 4));
    assertBest(model, DesignOptions.DEFAULT, false, 2);
  }

  private static void assertBest(Model model, DesignOptions options, boolean halves, int steps) {
    DesignOracle oracle = new DesignOracle(model);
    ResilientDesign design = Designer.resilient(model, options);
    assertThat(design.status()).isEqualTo(DesignResult.Status.OPTIMAL);
    assertThat(design.plan().gap()).isLessThan(TOLERANCE);
    assertThat(design.expectedProfit())
        .isGreaterThan(oracle.bestProfit(ALL, halves, steps) - TOLERANCE);
    assertEarnsWhatItSays(model, design.plan(), ALL);
    assertEarnsWhatItSays(model, design.ignoringDisruptions(), ALL);
    for (PolicyValue value : design.policyValues()) {
      Set<Policy> rest = EnumSet.complementOf(EnumSet.of(value.policy()));
      assertThat(value.without().profit().mean())
          .as("without " + value.policy())
          .isGreaterThan(oracle.bestProfit(rest, halves, steps) - TOLERANCE);
      assertEarnsWhatItSays(model, value.without(), rest);
    }
  }

  private static void assertEarnsWhatItSays(Model model, Plan plan, Set<Policy> policies) {
    ResilientBruteForceTest.assertEarnsWhatItSays(model, plan, policies, Quantities.FLEXIBLE);
  }

  private static Model withDearCapacity(Model model, double factor) {
    return model.toBuilder()
        .firms(model.firms().stream().map(firm -> withDearCapacity(firm, factor)).toList())
        .build();
  }

  private static Firm withDearCapacity(Firm firm, double factor) {
    DesignCosts costs = firm.design();
    return costs.capacityCost() == null
        ? firm
        : firm.toBuilder()
            .design(
                new DesignCosts(
                    costs.fixedCost(), factor * costs.capacityCost(), costs.holdingCost()))
            .build();
  }
}
