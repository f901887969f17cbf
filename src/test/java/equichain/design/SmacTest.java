package equichain.design;

import static equichain.design.DesignCases.outcome;
import static equichain.design.DesignCases.scenario;
import static equichain.design.DesignCases.smac;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import equichain.design.Plan.MarketOutcome;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.model.Firm;
import equichain.model.Model;
import equichain.model.Stock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The case of Rezapour, Farahani and Pourakbar. Scenarios 1 to 4 are normal, S2, S3 and S2+S3. */
class SmacTest {
  private static final DesignOptions PUBLISHED =
      DesignOptions.DEFAULT.withQuantities(Quantities.PUBLISHED);
  private static final ResilientDesign AS_PRINTED = Designer.resilient(smac().model(), PUBLISHED);

  @ParameterizedTest
  @CsvSource({"nash, NASH", "published, PUBLISHED"})
  void matchesAnIndependentSolver(String name, Quantities quantities) {
    DesignOptions options = DesignOptions.DEFAULT.withQuantities(quantities);
    String command = "design --quantities " + name;
    for (int splits : new int[] {1, 4, 10}) {
      DesignOptions onGrid = options.withSplits(splits).withComparison(false);
      assertMatches(command, onGrid);
      assertMatches(command + " --without stock", onGrid.without(List.of(Policy.STOCK)));
      assertMatches(
          command + " --without stock,multi-sourcing",
          onGrid.without(List.of(Policy.STOCK, Policy.MULTI_SOURCING)));
    }
  }

  private static void assertMatches(String command, DesignOptions options) {
    JsonNode expected = DesignCases.EXPECTED.get("smac").get(command);
    ResilientDesign design = Designer.resilient(smac().model(), options);
    assertThat(design.status()).isEqualTo(DesignResult.Status.OPTIMAL);
    assertThat(design.plan().gap()).isZero();
    assertThat(design.expectedProfit())
        .as(command)
        .isCloseTo(expected.get("expectedProfit").asDouble(), withinPercentage(1e-4));
    assertThat(design.plan().markets()).isEqualTo(DesignCases.strings(expected.get("markets")));
    assertAmounts(design.plan().capacity(), expected.get("capacity"));
    assertAmounts(design.plan().stock(), expected.get("stock"));
  }

  private static void assertAmounts(Map<String, Double> amounts, JsonNode expected) {
    assertThat(amounts.keySet()).containsExactlyInAnyOrderElementsOf(expected.propertyNames());
    amounts.forEach(
        (id, amount) ->
            assertThat(amount).isCloseTo(expected.get(id).asDouble(), withinPercentage(1e-4)));
  }

  @Test
  void marketOneStaysClosedAndRetailersFourToSevenHoldThePrintedStock() {
    assertThat(AS_PRINTED.plan().markets()).doesNotContain("K1");
    assertThat(AS_PRINTED.ignoringDisruptions().markets()).doesNotContain("K1");
    for (String retailer : List.of("R4", "R5", "R6", "R7")) {
      assertThat(AS_PRINTED.plan().stock().get(retailer)).isCloseTo(666.67, within(0.005));
    }
  }

  /** Market 2's price is printed as 1.850, which its own quantities do not give. */
  @ParameterizedTest
  @CsvSource({
    "K2, 1.857, 266.66, 306.66, .47",
    "K3, 1.783, 466.67, 400, .53",
    "K4, 1.733, 666.67, 400, .62",
    "K5, 1.733, 666.67, 400, .62",
    "K6, 1.733, 666.67, 400, .62",
    "K7, 1.683, 666.67, 600, .53"
  })
  void normalScenarioOfTable4(String id, double price, double supply, double rival, double share) {
    for (Plan plan : List.of(AS_PRINTED.plan(), AS_PRINTED.ignoringDisruptions())) {
      assertPrinted(outcome(plan, "normal", id), price, supply, rival, share);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "S3, K4, 1.783, 466.67, 400, .53",
    "S3, K5, 1.766, 533.33, 400, .57",
    "S3, K6, 1.766, 533.33, 400, .57",
    "S3, K7, 1.775, 0, 900, 0",
    "S2+S3, K4, 1.85, 0, 600, 0"
  })
  void withoutStockAsInTable6(
      String scenario, String id, double price, double supply, double rival, double share) {
    Plan withoutStock = AS_PRINTED.policyValues().get(0).without();
    assertPrinted(outcome(withoutStock, scenario, id), price, supply, rival, share);
  }

  /** The paper sometimes cuts a figure off, so one unit of its last digit is allowed. */
  private static void assertPrinted(
      MarketOutcome outcome, double price, double supply, double rival, double share) {
    assertThat(outcome.price()).isCloseTo(price, within(0.001));
    assertThat(outcome.supply()).isCloseTo(supply, within(0.01));
    assertThat(outcome.rivalSupply()).isCloseTo(rival, within(0.01));
    assertThat(outcome.marketShare()).isCloseTo(share, within(0.01));
  }

  @Test
  void ignoringDisruptionsLosesTheBrokenPaths() {
    Plan plan = AS_PRINTED.ignoringDisruptions();
    // Margins by equations 9 and 10: K2, K3, each of K4 to K6, and K7.
    double[] margins = {136 / 9.0, 560 / 9.0, 1400 / 9.0, 1100 / 9.0};
    double fromS3 = 3 * margins[2] + margins[3];
    double normal = margins[0] + margins[1] + fromS3;
    assertThat(scenario(plan, "normal").margin()).isCloseTo(666.22, within(0.005));
    assertThat(scenario(plan, "S2+S3").margin()).isCloseTo(15.11, within(0.005));
    double costs = 6 * 10 + 0.01 * 3400;
    assertThat(plan.profit().mean())
        .isCloseTo(normal - 0.1 * margins[1] - 0.25 * fromS3 - costs, within(1e-9));
    assertThat(plan.profit().standardDeviation())
        .isCloseTo(
            Math.hypot(Math.sqrt(0.1 * 0.9) * margins[1], Math.sqrt(0.25 * 0.75) * fromS3),
            within(1e-9));
    assertThat(plan.profit().worst()).isCloseTo(margins[0] - costs, within(1e-9));
    assertThat(plan.supply().worst()).isCloseTo(266.67, within(0.005));
    assertThat(plan.marketStatistics().get(6).price().worst()).isCloseTo(1.775, within(1e-9));
  }

  @Test
  void onlyStockAddsAnything() {
    assertThat(AS_PRINTED.plan().policies()).containsExactly(Policy.STOCK);
    assertThat(AS_PRINTED.policyValues().get(0).adds())
        .isCloseTo(548.022222 - 457.444444, within(1e-5));
    assertThat(AS_PRINTED.policyValues().get(1).adds()).isZero();
    assertThat(AS_PRINTED.policyValues().get(2).adds()).isZero();
    assertThat(AS_PRINTED.notes()).isEmpty();
  }

  @Test
  void dearStockGivesWayToBackupCapacity() {
    Model model = smac("firms.*.design.holdingCost=0.2").model();
    assertThat(Designer.resilient(model, PUBLISHED).plan().policies())
        .containsExactly(Policy.BACKUP, Policy.MULTI_SOURCING);
  }

  @Test
  void unitsDoNotMatter() {
    // Flows a million times as large, and with them all margins and fixed costs.
    Model model = smac("markets.*.demand.slope=2.5e-10").model();
    ModelFile file = ModelFile.of(model);
    for (int retailer = 1; retailer <= 7; retailer++) {
      file = file.with("firms.R" + retailer + ".design.fixedCost", "1e7");
    }
    assertThat(Designer.resilient(file.model(), DesignCases.NASH).expectedProfit())
        .isCloseTo(737.5e6, withinPercentage(1e-6));
  }

  /**
   * Only R3's stock changes. Its last unit sells with probability 0.1 for a margin of 0.2 −
   * 0.00025·q, and costs 0.01 otherwise. That breaks even at 440, and not at the Cournot 533.33.
   */
  @ParameterizedTest
  @CsvSource({"1", "1e6", "1e-6"})
  void flexibleQuantitiesHoldLessStockInAnyUnits(double unit) {
    ModelFile file = smac("markets.*.demand.slope=" + 0.00025 / unit);
    for (int retailer = 1; retailer <= 7; retailer++) {
      file = file.with("firms.R" + retailer + ".design.fixedCost", String.valueOf(10 * unit));
    }
    ResilientDesign design = Designer.resilient(file.model(), DesignOptions.DEFAULT);
    assertThat(design.status()).isEqualTo(DesignResult.Status.OPTIMAL);
    assertThat(design.plan().policies()).containsExactly(Policy.STOCK);
    assertThat(design.plan().stock().get("R3") / unit).isCloseTo(440, within(1e-4));
    double gain = 0.1 * 0.00025 * Math.pow(1600 / 3.0 - 440, 2) / 2;
    assertThat(design.expectedProfit() / unit).isCloseTo(737.5 + gain, within(1e-6));
  }

  @Test
  void theNetworkIsAnOrdinaryModel() {
    Model network = AS_PRINTED.network();
    assertThat(ModelFile.parse(ModelWriter.toJson(network)).model()).isEqualTo(network);
    assertThat(network.design()).isNull();
    assertThat(network.firms().stream().map(Firm::id)).contains("Rival1").doesNotContain("R1");
    assertThat(network.links().stream().filter(link -> link.from().startsWith("S"))).hasSize(6);
    Firm supplier = network.firms().get(2);
    assertThat(supplier.capacity()).isEqualTo(AS_PRINTED.plan().capacity().get("S3"));
    assertThat(supplier.failureProbability()).isEqualTo(0.25);
    double units = AS_PRINTED.plan().stock().get("R3");
    assertThat(network.firms().get(4).stock()).isEqualTo(new Stock(units, units, 0.01));
  }
}
