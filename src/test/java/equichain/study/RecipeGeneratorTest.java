package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.io.ModelFile;
import equichain.model.Firm;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RecipeLine;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecipeGeneratorTest {
  private static Model generate(long seed) {
    return Generator.of(List.of(120, 40, 20, 10), 25).recipes().seed(seed).outages(3).generate();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void firstSourcesCanServeEveryMarketBelowItsMaxPrice(long seed) {
    Model model = generate(seed);
    assertThat(model.warnings()).isEmpty();
    assertThat(ModelFile.of(model).model()).isEqualTo(generate(seed)).isNotEqualTo(generate(0));
    Map<String, Double> need = new HashMap<>();
    Map<String, Double> cost = new HashMap<>();
    Map<String, Double> used = new HashMap<>();
    List<Firm> firstSources =
        model.firms().stream().filter(firm -> firm.id().endsWith("A")).toList();
    firstSources.forEach(firm -> cost.put(firm.product(), firm.cost().linear().mean()));
    // Recipes are listed from the parts down.
    for (RecipeLine line : model.recipes()) {
      cost.merge(line.product(), line.units() * of(cost, line.input()), Double::sum);
    }
    for (Market market : model.markets()) {
      String good = Objects.requireNonNull(market.product());
      need.merge(good, market.demand().level().mean(), Double::sum);
      assertThat(market.demand().maxPrice() / of(cost, good)).isBetween(1.29, 1.81);
    }
    for (int i = model.recipes().size() - 1; i >= 0; i--) {
      RecipeLine line = model.recipes().get(i);
      need.merge(line.input(), line.units() * of(need, line.product()), Double::sum);
    }
    for (Firm firm : firstSources) {
      double throughput = of(need, Objects.requireNonNull(firm.product()));
      assertThat(firm.capacity() / throughput).isBetween(1.09, 1.41);
      firm.uses().forEach((line, units) -> used.merge(line, units * throughput, Double::sum));
    }
    assertThat(model.resources())
        .isNotEmpty()
        .allSatisfy(
            line -> assertThat(line.capacity() / of(used, line.id())).isBetween(1.04, 1.26));
    assertThat(firstSources).hasSize(190).hasSizeLessThan(model.firms().size());
    assertThat(Collections.max(need.values())).isGreaterThan(1000 * Collections.min(need.values()));
    assertThat(Collections.max(cost.values())).isGreaterThan(1000 * Collections.min(cost.values()));
  }

  private static double of(Map<String, Double> numbers, String name) {
    return Objects.requireNonNull(numbers.get(name));
  }

  @Test
  void theSmallestNetworksAreSoundAndImpossibleOnesAreRefused() {
    assertThat(Generator.of(List.of(1), 1).recipes().generate().warnings()).isEmpty();
    assertThat(Generator.of(List.of(1, 5, 1), 1).recipes().degree(1).generate().warnings())
        .isEmpty();
    assertThatThrownBy(Generator.of(List.of(9, 5), 4).recipes()::generate)
        .hasMessageContaining("needs a market");
    assertThatThrownBy(Generator.of(List.of(9, 5), 5).recipes().risky()::generate)
        .hasMessageContaining("not both");
  }
}
