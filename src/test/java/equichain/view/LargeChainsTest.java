package equichain.view;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.economy.Network;
import equichain.economy.Terms;
import equichain.io.ModelFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LargeChainsTest {
  private final Network network = parts();
  private final TierLayout layout = new TierLayout(network);
  private final Groups groups = new Groups(network, layout);

  /** Plant Pn alone supplies market Mn. It needs a bolt if n is even, and otherwise a nut. */
  private static Network parts() {
    List<String> firms =
        new ArrayList<>(
            List.of("{'id': 'Bolts', 'product': 'bolt'}", "{'id': 'Nuts', 'product': 'nut'}"));
    List<String> markets = new ArrayList<>();
    List<String> links = new ArrayList<>();
    for (int n = 0; n < 42; n++) {
      firms.add("{'id': 'P%d', 'product': 'toy %d', 'tags': ['Site %d']}".formatted(n, n, n % 3));
      markets.add(
          "{'id': 'M%d', 'demand': {'type': 'linear', 'intercept': 9, 'slope': 1}}".formatted(n));
      links.add("{'from': '%s', 'to': 'P%d'}".formatted(n % 2 == 0 ? "Bolts" : "Nuts", n));
      links.add("{'from': 'P%d', 'to': 'M%d'}".formatted(n, n));
    }
    String json =
        "{'format': 2, 'firms': %s, 'markets': %s, 'links': %s}".formatted(firms, markets, links);
    return new Network(ModelFile.parse(json.replace('\'', '"')).model());
  }

  private List<String> ids(int[] objects) {
    return Arrays.stream(objects).mapToObj(network::id).toList();
  }

  @Test
  void aCrowdedColumnIsGroupedByWhatItsMembersShareOrElseByNeighbours() {
    assertThat(groups.boxes(1, agent -> true))
        .extracting(Groups.Box::title)
        .containsExactlyInAnyOrder("Site 0 (14)", "Site 1 (14)", "Site 2 (14)");
    assertThat(groups.boxes(2, agent -> true))
        .hasSize(14)
        .first()
        .extracting(Groups.Box::title)
        .isEqualTo("M0 and 2 more");
  }

  @Test
  void aTrailLeadsFromAPartToItsMarketsAndFromAMarketToItsParts() {
    Trail nuts = Trail.ofProduct(network, "nut");
    assertThat(ids(nuts.markets())).hasSize(21).contains("M1").doesNotContain("M0");
    assertThat(nuts.agents()).isEqualTo(Trail.of(network, network.agent("Nuts")).agents());
    assertThat(groups.boxes(1, nuts::has)).hasSize(21);
    assertThat(ids(Trail.of(network, network.agent("M3")).agents()))
        .containsExactly("Nuts", "P3", "M3");
  }

  @Test
  void searchReadsIdsProductsAndTags() {
    assertThat(ids(Search.find(network, " p4"))).containsExactly("P4", "P40", "P41");
    assertThat(ids(Search.find(network, "TOY 41"))).containsExactly("P41", "M41");
    assertThat(Search.find(network, "site 2")).hasSize(14);
    assertThat(Search.find(network, "")).isEmpty();
  }

  @Test
  void searchPutsIdsBeforeProducts() {
    Network bikes =
        Terms.of(ModelFile.read(Path.of("src/test/resources/cases/ebikes-spot.json")).model())
            .network;
    assertThat(Arrays.stream(Search.find(bikes, "battery")).mapToObj(bikes::id))
        .containsExactly("Battery Plant", "Case Moulder");
  }

  @Test
  void tooManyProductsGetNoColours() {
    ProductColours colours = new ProductColours(network);
    assertThat(colours.products()).hasSize(44).startsWith("toy 0");
    assertThat(colours.areInUse()).isFalse();
  }
}
