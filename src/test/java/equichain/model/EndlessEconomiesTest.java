package equichain.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** With recipes and cycles too, a model is refused only where it has no finite equilibrium. */
class EndlessEconomiesTest {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final List<Firm> firms = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<Market> markets =
      new ArrayList<>(List.of(Market.builder("K", Demand.linear(9, 1)).build()));

  private String faults() {
    List<Resource> resources =
        List.of(Resource.builder("Gate").capacity(5).build(), Resource.builder("Site").build());
    try {
      Model.builder().firms(firms).markets(markets).links(links).resources(resources).build();
      return "";
    } catch (ModelException e) {
      return e.getMessage();
    }
  }

  private static Firm.Builder firm(
      String id, double cost, String product, Map<String, Double> inputs) {
    return Firm.builder(id).cost(Cost.of(cost, 0)).product(product).inputs(inputs);
  }

  private void join(String... ends) {
    for (int i = 0; i < ends.length; i += 2) {
      links.add(Link.builder(ends[i], ends[i + 1]).build());
    }
  }

  /** Ten of a make one b, and {@code units} of b make one a. */
  private String ring(double cost, double units, Map<String, Double> uses) {
    firms.clear();
    links.clear();
    firms.add(firm("A", cost, "a", Map.of("b", units)).uses(uses).build());
    firms.add(firm("B", 10, "b", Map.of("a", 10.0)).build());
    join("A", "B", "B", "A");
    return faults();
  }

  @Test
  void aCycleIsRefusedOnlyIfItPaysAndNothingLimitsIt() {
    assertThat(ring(-2, 0.1, Map.of())).contains("the cycle A -> B -> A costs -1 a unit");
    assertThat(ring(-2, 0.1, Map.of("Site", 1.0))).contains("the cycle");
    assertThat(ring(-2, 0.1, Map.of("Gate", 1.0))).isEmpty();
    assertThat(ring(-1, 0.1, Map.of())).isEmpty();
    assertThat(ring(-9, 0.2, Map.of())).as("it runs dry").isEmpty();
    assertThat(ring(-9, 0.05, Map.of())).as("its surplus has no way out").isEmpty();
    join("A", "K");
    assertThat(faults()).contains("no finite equilibrium");
  }

  @Test
  void aSubsidyThatIsLostInACycleIsRefused() {
    firms.add(firm("Source", -3, "a", Map.of()).build());
    firms.add(firm("Sieve", 2, "a", Map.of("a", 2.0)).build());
    join("Source", "Sieve", "Sieve", "Sieve");
    assertThat(faults()).startsWith("firms.Source.cost: the model has no finite equilibrium");
    firms.set(1, firm("Sieve", 3, "a", Map.of("a", 2.0)).build());
    assertThat(faults()).isEmpty();
  }

  @Test
  void aVeryLongCycleIsFound() {
    int size = 20_000;
    for (int i = 0; i < size; i++) {
      firms.add(Firm.builder("F" + i).cost(Cost.of(i == 77 ? -size : 1, 0)).build());
      join("F" + i, "F" + (i + 1) % size);
    }
    assertThat(faults()).contains("the cycle", "costs -1 a unit");
  }

  @Test
  void aRecipeThatMultipliesSupplyKeepsPricesFinite() {
    markets.clear();
    for (String id : List.of("K", "L")) {
      Map<String, Double> cross = Map.of(id.equals("K") ? "L" : "K", 3.0);
      markets.add(
          Market.builder(id, new Demand.Linear(RandomValue.of(100), 2, cross, UNLIMITED)).build());
    }
    firms.add(firm("Mill", 1, "log", Map.of()).capacity(50).build());
    firms.add(firm("Saw", 1, "plank", Map.of("log", 0.2)).build());
    join("Mill", "Saw", "Saw", "K", "Saw", "L");
    assertThat(faults()).isEmpty();
    firms.set(1, firm("Saw", 1, "plank", Map.of("log", 0.4)).build());
    assertThat(faults()).contains("prices would rise for ever");
  }

  /** GLOP says whether values exist at which no unlimited firm or link gains. */
  @Test
  void refusalsAgreeWithLinearProgramming() {
    Loader.loadNativeLibraries();
    Random random = new Random(1);
    int endless = 0;
    for (int run = 0; run < 2000; run++) {
      drawEconomy(random);
      String faults = faults();
      if (valuesExist()) {
        assertThat(faults).as("run %d", run).isEmpty();
      } else {
        assertThat(faults).as("run %d", run).contains("no finite equilibrium");
        endless++;
      }
    }
    assertThat(endless).isBetween(200, 1800);
  }

  private void drawEconomy(Random random) {
    firms.clear();
    links.clear();
    int size = 2 + random.nextInt(8);
    for (int i = 0; i < size; i++) {
      Map<String, Double> inputs = new HashMap<>();
      for (int purchase = random.nextInt(4); purchase > 0; purchase--) {
        int seller = random.nextInt(size);
        String product = random.nextInt(5) == 0 ? "waste" : "p" + seller % 2;
        inputs.put(product, List.of(0.1, 0.5, 1.0, 1.0, 2.0, 10.0).get(random.nextInt(6)));
        links.add(
            Link.builder("F" + seller, "F" + i)
                .mode("m" + purchase)
                .product(product)
                .cost(Cost.of(random.nextInt(4) - 1, 0))
                .build());
      }
      if (random.nextInt(4) == 0) {
        links.add(Link.builder("F" + i, "K").product("p" + i % 2).build());
      }
      firms.add(
          firm("F" + i, random.nextInt(9) - 3, "p" + i % 2, inputs)
              .byproducts(Map.of("waste", 0.5))
              .capacity(random.nextInt(8) == 0 ? 5 : UNLIMITED)
              .build());
    }
  }

  private boolean valuesExist() {
    MPSolver solver = MPSolver.createSolver("GLOP");
    Map<String, MPVariable> values = new HashMap<>();
    for (Firm firm : firms) {
      MPConstraint gain =
          solver.makeConstraint(
              -UNLIMITED, firm.capacity() == UNLIMITED ? firm.cost().linear().mean() : UNLIMITED);
      values.put(
          firm.id() + " sells " + firm.product(), solver.makeNumVar(-UNLIMITED, UNLIMITED, ""));
      values.put(firm.id() + " sells waste", solver.makeNumVar(0, UNLIMITED, ""));
      gain.setCoefficient(values.get(firm.id() + " sells " + firm.product()), 1);
      gain.setCoefficient(values.get(firm.id() + " sells waste"), 0.5);
      firm.inputs()
          .forEach(
              (input, units) -> {
                MPVariable value = solver.makeNumVar(-UNLIMITED, UNLIMITED, "");
                values.put(firm.id() + " buys " + input, value);
                gain.setCoefficient(value, -units);
              });
    }
    for (Link link : links) {
      MPConstraint gain = solver.makeConstraint(-UNLIMITED, link.cost().linear().mean());
      gain.setCoefficient(values.get(link.from() + " sells " + link.product()), -1);
      if (!link.to().equals("K")) {
        gain.setCoefficient(values.get(link.to() + " buys " + link.product()), 1);
      }
    }
    boolean exist = solver.solve() == MPSolver.ResultStatus.OPTIMAL;
    solver.delete();
    return exist;
  }
}
