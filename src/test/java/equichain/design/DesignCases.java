package equichain.design;

import equichain.io.ModelFile;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The two papers' cases and their known answers. */
final class DesignCases {
  static final JsonNode EXPECTED =
      new JsonMapper().readTree(Path.of("src/test/resources/cases/expected.json"));

  /** The whole Cournot quantity or nothing, which the known answers are for. */
  static final DesignOptions NASH = DesignOptions.DEFAULT.withQuantities(Quantities.NASH);

  private DesignCases() {}

  /** SMAC, with changes written as PATH=VALUE. */
  static ModelFile smac(String... changes) {
    return changed(ModelFile.read(Path.of("configs/smac.json")), changes);
  }

  static ModelFile singleChain(String... changes) {
    return changed(ModelFile.read(Path.of("configs/single-chain.json")), changes);
  }

  static ModelFile changed(ModelFile file, String... changes) {
    for (String change : changes) {
      String[] parts = change.split("=", 2);
      file = file.with(parts[0], parts[1]);
    }
    return file;
  }

  static List<String> strings(JsonNode array) {
    return array.valueStream().map(JsonNode::asString).toList();
  }

  static Plan.ScenarioOutcome scenario(Plan plan, String id) {
    return plan.scenarios().stream().filter(each -> each.id().equals(id)).findAny().orElseThrow();
  }

  static Plan.MarketOutcome outcome(Plan plan, String scenario, String market) {
    return scenario(plan, scenario).markets().stream()
        .filter(each -> each.id().equals(market))
        .findAny()
        .orElseThrow();
  }
}
