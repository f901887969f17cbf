package equichain.design;

import static equichain.design.DesignCases.singleChain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import equichain.design.SingleChainDesign.LevelRange;
import equichain.equilibrium.Solver;
import equichain.io.ModelFile;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.DesignCosts;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomValue;
import equichain.model.Risk;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SingleChainTest {
  private static final String TWO_PLANTS =
      """
      {"format": 1,
       "firms": [{"id": "Small", "cost": {"linear": 3}},
                 {"id": "Large", "cost": {"linear": 1}, "design": {"fixedCost": 160}}],
       "markets": [{"id": "K", "risk": {"attitude": "cvar", "level": 0}, "demand": {"type": "fixed",
         "maxPrice": 10, "quantity": {"dist": "uniform", "min": 0, "max": 100}}}],
       "links": [{"from": "Small", "to": "K"}, {"from": "Large", "to": "K"}],
       "design": {"type": "single-chain"}}
      """;

  private static SingleChainDesign twoPlants(String... changes) {
    return Designer.singleChain(DesignCases.changed(ModelFile.parse(TWO_PLANTS), changes).model());
  }

  @Test
  void matchesAnIndependentSolver() {
    JsonNode cases = DesignCases.EXPECTED.get("single-chain").get("design");
    assertThat(cases.size()).isEqualTo(5);
    for (JsonNode expected : cases) {
      double level = expected.get("level").asDouble();
      SingleChainDesign design =
          Designer.singleChain(singleChain("markets.K.risk.level=" + level).model());
      assertThat(design.chain()).isEqualTo(DesignCases.strings(expected.get("chain")));
      assertThat(rangeAt(design, level).chain()).isEqualTo(design.chain());
      assertThat(design.demand())
          .isCloseTo(expected.get("demand").asDouble(), withinPercentage(1e-4));
      assertThat(design.cost()).isCloseTo(expected.get("cost").asDouble(), withinPercentage(1e-4));
    }
  }

  @Test
  void theChainChangesWhereTheCostLinesCross() {
    // The lines cross at a demand of 80, the CVaR at level 0.6 and the quantile at 0.8.
    List<LevelRange> ranges = twoPlants().ranges();
    assertThat(ranges).map(LevelRange::chain).containsExactly(List.of("Small"), List.of("Large"));
    assertThat(ranges.get(0).toLevel()).isCloseTo(0.6, within(1e-12));
    assertThat(ranges.get(1).fromDemand()).isCloseTo(80, within(1e-12));
    assertThat(twoPlants("markets.K.risk.attitude=worst-case").ranges().get(0).toLevel())
        .isCloseTo(0.8, within(1e-12));
  }

  @Test
  void saysFromWhichLevelNoChainHasTheCapacity() {
    String[] limits = {"firms.Small.capacity=70", "firms.Large.capacity=90"};
    List<LevelRange> ranges = twoPlants(limits).ranges();
    assertThat(ranges)
        .map(LevelRange::chain)
        .containsExactly(List.of("Small"), List.of("Large"), List.of());
    assertThat(ranges.get(1).fromLevel()).isCloseTo(0.4, within(1e-12));
    assertThat(ranges.get(1).toLevel()).isCloseTo(0.8, within(1e-12));
    assertThatThrownBy(() -> twoPlants(limits[0], limits[1], "markets.K.risk.level=0.9"))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("no chain has the capacity for the planned demand of 95");
  }

  @Test
  void weighsARandomCostAsItsPayerDoes() {
    SingleChainDesign design =
        twoPlants(
            "firms.Small.cost.linear={\"dist\": \"uniform\", \"min\": 2, \"max\": 4}",
            "firms.Small.risk={\"attitude\": \"cvar\", \"level\": 0.5}");
    assertThat(design.cost()).isCloseTo(50 * 3.5, within(1e-9));
    assertThat(design.expectedCost()).isCloseTo(50 * 3, within(1e-9));
  }

  @Test
  void saysWhatPlaysNoPart() {
    assertThat(twoPlants().notes()).isEmpty();
    assertThat(twoPlants("firms.Small.failureProbability=0.5").notes().toString())
        .contains("normal state");
    assertThat(twoPlants("firms.Large.design.holdingCost=1").notes().toString()).contains("Large");
    assertThat(twoPlants("markets.K.demand.maxPrice=2").notes().toString()).contains("maxPrice");
  }

  @Test
  void itsNetworkCarriesThePlannedDemand() {
    SingleChainDesign design = Designer.singleChain(singleChain().model());
    assertThat(Solver.solve(design.network()).outcome().links())
        .hasSize(4)
        .allSatisfy(link -> assertThat(link.flow()).isCloseTo(346.725, within(1e-5)));
  }

  @Test
  void equalsBruteForceAtEveryLevel() {
    int changes = 0;
    for (int seed = 0; seed < 200; seed++) {
      Model model = varied(DesignInstances.singleChain(3, 4, seed), new Random(-seed));
      Market market = model.markets().get(0);
      SingleChainDesign design = Designer.singleChain(model);
      assertThat(design.cost()).isCloseTo(cheapest(model, "K", design.demand()), within(1e-6));
      changes += design.ranges().size() - 1;
      for (double level = 0.0123; level < 1; level += 0.04) {
        Risk risk =
            market.risk() instanceof Risk.Cvar ? new Risk.Cvar(level) : new Risk.WorstCase(level);
        double demand = Math.max(0, risk.plannedValue(market.demand().level()));
        LevelRange range = rangeAt(design, level);
        assertThat(range.fixedCost() + demand * range.unitCost())
            .as("seed %d at level %f", seed, level)
            .isCloseTo(cheapest(model, "K", demand), within(1e-6));
      }
    }
    assertThat(changes).isGreaterThan(200);
  }

  /** Adds capacities, firms' design costs, a second mode, and other demands and attitudes. */
  private static Model varied(Model model, Random random) {
    List<Firm> firms = new ArrayList<>();
    for (Firm firm : model.firms()) {
      boolean limited = !firm.id().endsWith("_0") && random.nextBoolean();
      firms.add(
          firm.toBuilder()
              .capacity(limited ? 50 * random.nextInt(12) : Double.POSITIVE_INFINITY)
              .design(new DesignCosts(random.nextDouble(5000), random.nextDouble(5), null))
              .build());
    }
    List<Link> links = new ArrayList<>(model.links());
    links.add(links.get(0).toBuilder().mode("barge").cost(Cost.of(-5, 0)).capacity(400).build());
    List<RandomValue> demands =
        List.of(
            model.markets().get(0).demand().level(),
            new RandomValue.Discrete(List.of(100.0, 200.0, 400.0, 500.0)),
            new RandomValue.Normal(300, 150),
            new RandomValue.Exponential(200));
    Market market =
        Market.builder("K", new Demand.Fixed(demands.get(random.nextInt(4)), 1000))
            .risk(random.nextBoolean() ? new Risk.Cvar(0.3) : new Risk.WorstCase(0.6))
            .build();
    return model.toBuilder().firms(firms).links(links).markets(List.of(market)).build();
  }

  /** Tries every path into a buyer. */
  private static double cheapest(Model model, String buyer, double demand) {
    double best = buyer.startsWith("C0") ? 0 : Double.POSITIVE_INFINITY;
    for (Link link : model.links()) {
      if (!link.to().equals(buyer)) {
        continue;
      }
      Firm firm = model.firms().stream().filter(f -> f.id().equals(link.from())).findAny().get();
      if (firm.capacity() > 0 && Math.min(firm.capacity(), link.capacity()) >= demand) {
        double unitCost =
            link.cost().linear().mean()
                + firm.cost().linear().mean()
                + firm.design().capacityCost();
        double fixedCost = link.design().fixedCost() + firm.design().fixedCost();
        best = Math.min(best, cheapest(model, firm.id(), demand) + fixedCost + demand * unitCost);
      }
    }
    return best;
  }

  private static LevelRange rangeAt(SingleChainDesign design, double level) {
    return design.ranges().stream()
        .filter(range -> range.fromLevel() <= level && level < range.toLevel())
        .findAny()
        .orElseThrow();
  }
}
