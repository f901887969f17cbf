package equichain.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;

/** Models built in Java are checked as those from files are. */
class ModelValidatorTest {
  private static final Market MARKET = Market.builder("K", Demand.linear(10, 1)).build();

  private static Model.Builder network(int firms, List<Link> links) {
    return Model.builder()
        .firms(IntStream.range(0, firms).mapToObj(i -> Firm.builder("F" + i).build()).toList())
        .markets(List.of(MARKET))
        .links(links);
  }

  @Test
  void whatNoFileCanHoldIsRefusedToo() {
    Link link =
        Link.builder("F0", "K")
            .cost(Cost.of(Double.NaN, 0).withRivals(Map.of("F0", 1.0)))
            .tags(List.of(" north"))
            .design(new DesignCosts(0, 1.0, null))
            .build();
    ModelException refusal =
        catchThrowableOfType(ModelException.class, network(1, List.of(link))::build);
    assertThat(refusal.problems())
        .extracting(ModelException.Problem::place)
        .containsExactlyInAnyOrder(
            "links.F0->K.cost.linear",
            "links.F0->K.cost.rivals",
            "links.F0->K.tags",
            "links.F0->K.design");
  }

  @Test
  void cyclesAreFoundWhereJGraphTFindsThem() {
    Random random = new Random(1);
    for (int run = 0; run < 500; run++) {
      Graph<String, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
      IntStream.range(0, 7).forEach(i -> graph.addVertex("F" + i));
      List<Link> links = new ArrayList<>();
      for (int i = random.nextInt(10); i > 0; i--) {
        Link link =
            Link.builder("F" + random.nextInt(7), "F" + random.nextInt(7)).mode("m" + i).build();
        links.add(link);
        graph.addEdge(link.from(), link.to());
      }
      assertThat(network(7, links).build().hasCycle())
          .isEqualTo(new CycleDetector<>(graph).detectCycles());
    }
  }

  @Test
  void aVeryLongChainNeedsNoDeepStack() {
    int firms = 50_000;
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < firms; i++) {
      links.add(Link.builder("F" + i, i + 1 < firms ? "F" + (i + 1) : "K").build());
    }
    assertThat(network(firms, links).build().warnings()).isEmpty();
    links.add(Link.builder("F" + (firms - 1), "F0").build());
    assertThat(network(firms, links).build().warnings().get(0).message())
        .contains("F20 -> ... -> F0");
  }

  @Test
  void aListedNormalScenarioCountsOnce() {
    Scenario closed = new Scenario("closed", 0.25, List.of(Effect.on("F0").withCapacity(0)));
    Scenario normal = new Scenario(Scenario.NORMAL, 0.75, List.of());
    Model model = network(1, List.of()).scenarios(List.of(normal, closed)).build();
    assertThat(new Scenarios(model).all()).containsExactly(normal, closed);
  }
}
