package equichain.view;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cases;
import equichain.RandomEconomies;
import equichain.economy.Closures;
import equichain.economy.Network;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadingsTest {
  private static Loads solved(Model model) {
    Solution solution = Solver.solve(model);
    Negligible dust = new Negligible(solution.terms().network, solution.scales());
    return new Loads(
        solution.terms(), new Closures(solution.terms().economy), dust, solution.state());
  }

  private static List<String> holdingBack(Model model, String firm) {
    Loads loads = solved(model);
    return RecipeEntry.of(loads.network, loads.network.object(firm)).stream()
        .filter(new Shortages(loads)::holdsBack)
        .map(RecipeEntry::name)
        .toList();
  }

  @Test
  void anInputIsShortOnlyWhenAllOfItsSourcesAreAtALimit() {
    // One of the two wheel makers is full.
    assertThat(holdingBack(Cases.model("bicycles"), "City Assembly"))
        .containsExactly("Assembly Line");
    assertThat(
            holdingBack(
                Cases.model("bicycles", "firms.Rim and Spoke.capacity", "10"), "City Assembly"))
        .containsExactly("wheel");
    Model fewTubes = Cases.model("bicycles", "firms.Tube Mill.capacity", "200");
    assertThat(holdingBack(fewTubes, "Frame Shop")).containsExactly("tube");
    assertThat(holdingBack(fewTubes, "E-bike Assembly")).containsExactly("frame");
    assertThat(holdingBack(Cases.model("two-sectors"), "Farms")).isEmpty();
  }

  @Test
  void aTinyCapacityIsNotFullWhileItIsUnused() {
    assertThat(Negligible.fills(0, 1e-9, 1e-3)).isFalse();
    assertThat(Negligible.fills(1e-9, 1e-9, 1e-3)).isTrue();
  }

  @Test
  void countingAProductInOtherUnitsChangesNoMark() {
    for (int seed = 0; seed < 25; seed++) {
      assertThat(marks(RandomEconomies.recounted(seed, 0, 1e4)))
          .as("seed %d", seed)
          .isEqualTo(marks(RandomEconomies.of(seed)));
    }
  }

  private static List<List<Boolean>> marks(Model model) {
    Loads loads = solved(model);
    Network network = loads.network;
    return IntStream.range(0, network.objectCount())
        .mapToObj(
            object -> List.of(loads.isFull(object), loads.load(object) > loads.dust.flow(object)))
        .toList();
  }
}
