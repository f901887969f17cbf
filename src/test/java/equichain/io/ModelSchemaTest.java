package equichain.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import equichain.io.tree.Shape;
import equichain.model.Firm;
import equichain.model.Keywords;
import equichain.model.Kind;
import equichain.model.Kinds;
import equichain.model.Parameter;
import equichain.model.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Keeps the JSON Schema, the stored samples and the reference page in step with the reader. */
class ModelSchemaTest {
  private static final JsonMapper JSON = new JsonMapper();
  private static final JsonNode ROOT =
      JSON.readTree(ModelFile.class.getResourceAsStream("/equichain/model.schema.json"));
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(ROOT);

  private final Set<String> schemaPaths = new TreeSet<>();
  private final Map<String, List<String>> schemaKeywords = new HashMap<>();

  private void walk(JsonNode schema, String path) {
    if (schema.has("$ref")) {
      walk(ROOT.at(schema.get("$ref").asString().substring(1)), path);
    }
    schema.path("allOf").forEach(part -> walk(part, path));
    schema.path("anyOf").forEach(part -> walk(part, path));
    if (schema.has("items")) {
      walk(schema.get("items"), path + "[]");
    }
    if (schema.has("enum")) {
      schemaKeywords.put(
          path.substring(1), schema.get("enum").valueStream().map(JsonNode::asString).toList());
    }
    for (Map.Entry<String, JsonNode> field : schema.path("properties").properties()) {
      schemaPaths.add(path + "." + field.getKey());
      walk(field.getValue(), path + "." + field.getKey());
    }
  }

  private static Set<String> paths(Shape shape, String path) {
    Set<String> paths = new TreeSet<>(shape.isList() ? paths(shape.item(), path + "[]") : Set.of());
    for (String name : shape.names()) {
      paths.add(path + "." + name);
      paths.addAll(paths(shape.of(name), path + "." + name));
    }
    return paths;
  }

  private static List<String> keywords(Enum<?>[] constants) {
    return Arrays.stream(constants).map(Keywords::of).toList();
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void drawsOfScenariosNeedFromScenariosToBeTrue(boolean flag) {
    ObjectNode model = (ObjectNode) JSON.readTree(ModelSamples.SMALL);
    model
        .putArray("disruptions")
        .addObject()
        .put("id", "d")
        .put("fromScenarios", flag)
        .put("every", 5);
    assertThat(SCHEMA.validate(model).isEmpty()).isEqualTo(flag);
  }

  @Test
  void theSchemaHasEveryKindWithItsParameters() {
    Map.of(
            "/definitions/risk",
            Kinds.ATTITUDES,
            "/definitions/market/properties/demand",
            Kinds.DEMANDS)
        .forEach(
            (place, kinds) -> {
              String edit = "edit src/main/resources/equichain/model.schema.json: in " + place;
              JsonNode fields = ROOT.at(place + "/properties");
              assertThat(
                      fields
                          .at("/" + kinds.field() + "/enum")
                          .valueStream()
                          .map(JsonNode::asString))
                  .as("%s, list each keyword under %s", edit, kinds.field())
                  .containsExactlyElementsOf(kinds.keywords());
              assertThat(fields.propertyNames())
                  .as("%s, add a property for each parameter", edit)
                  .containsAll(kinds.parameterNames());
              for (Kind<?> kind : kinds.all()) {
                assertThat(requiredFor(kind, kinds.field(), ROOT.at(place)))
                    .as("%s, add to allOf what %s requires", edit, kind.keyword())
                    .containsAll(
                        kind.parameters().stream()
                            .filter(parameter -> parameter.ifLeftOut() == Parameter.IfLeftOut.FAULT)
                            .map(Parameter::name)
                            .toList());
              }
            });
  }

  private static List<String> requiredFor(Kind<?> kind, String field, JsonNode object) {
    return object
        .path("allOf")
        .valueStream()
        .filter(
            rule ->
                rule.at("/if/properties/" + field + "/const").asString("").equals(kind.keyword()))
        .flatMap(rule -> rule.at("/then/required").valueStream())
        .map(JsonNode::asString)
        .toList();
  }

  @Test
  void theSchemaHasTheReadersFieldsAndKeywords() {
    walk(ROOT, "");
    assertThat(schemaPaths).containsExactlyElementsOf(paths(Shape.FILE, ""));
    assertThat(schemaKeywords)
        .containsAllEntriesOf(
            Map.of(
                "firms[].role",
                keywords(Firm.Role.values()),
                "firms[].conduct",
                keywords(Firm.Conduct.values()),
                "firms[].risk.attitude",
                Kinds.ATTITUDES.keywords(),
                "firms[].cost.linear.dist",
                RandomValueReader.DISTRIBUTIONS,
                "markets[].demand.type",
                Kinds.DEMANDS.keywords(),
                "simulation.rule",
                keywords(Settings.Rule.values()),
                "simulation.order",
                keywords(Settings.Order.values()),
                "simulation.start",
                keywords(Settings.Start.values()),
                "simulation.engine",
                keywords(Settings.Engine.values()),
                "design.type",
                ModelReader.DESIGN_TYPES));
  }

  @ParameterizedTest
  @MethodSource("equichain.io.StoredFormatTest#modelFiles")
  void theSchemaAcceptsTheExamplesAndWhatIsWritten(Path file) {
    assertThat(SCHEMA.validate(JSON.readTree(file))).isEmpty();
    String written = ModelWriter.toJson(ModelFile.read(file).model());
    assertThat(SCHEMA.validate(JSON.readTree(written))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "src/test/resources/format-1/model.json, 50",
    "src/test/resources/format-2/model.json, 10",
    "src/test/resources/format-2-time/model.json, 10"
  })
  void whatTheSchemaRefusesTheReaderRefusesAndBothMissTheSameFields(Path sample, int least) {
    JsonNode model = JSON.readTree(ModelWriter.toJson(ModelFile.read(sample).model()));
    int refused = 0;
    for (ObjectNode object : objects(model)) {
      for (String key : List.copyOf(object.propertyNames())) {
        JsonNode value = object.get(key);
        for (int number : value.isNumber() ? List.of(-1, 0, 1, 2) : List.<Integer>of()) {
          object.put(key, number);
          if (!SCHEMA.validate(model).isEmpty()) {
            refused++;
            assertThat(faults(model)).as("%s in %s", key, object).isNotEmpty();
          }
        }
        object.remove(key);
        if (!SCHEMA.validate(model).isEmpty()) {
          assertThat(faults(model)).as("no %s in %s", key, object).isNotEmpty();
        } else {
          assertThat(faults(model)).noneMatch(fault -> fault.contains("is missing"));
        }
        object.set(key, value);
      }
    }
    assertThat(refused).isGreaterThan(least);
  }

  private static List<String> faults(JsonNode model) {
    return ModelSamples.faults(() -> ModelFile.parse(model.toString()));
  }

  private static List<ObjectNode> objects(JsonNode node) {
    List<ObjectNode> objects = new ArrayList<>();
    if (node instanceof ObjectNode object) {
      objects.add(object);
    }
    node.forEach(child -> objects.addAll(objects(child)));
    return objects;
  }

  @Test
  void everyFieldIsInAStoredSampleAndOnTheReferencePage() throws IOException {
    String samples =
        Files.readString(ModelSamples.EVERY_FIELD)
            + Files.readString(ModelSamples.TABLES)
            + Files.readString(ModelSamples.PRODUCTS)
            + Files.readString(Path.of("src/test/resources/stress-format-2/model.json"))
            + Files.readString(ModelSamples.REMEDIES)
            + Files.readString(Path.of("src/test/resources/format-2-places/model.json"))
            + Files.readString(Path.of("src/test/resources/format-2-newsvendor/model.json"))
            + Files.readString(Path.of("src/test/resources/format-2-recovery/model.json"))
            + Files.readString(Path.of("src/test/resources/format-2-workbook/tables.json"))
            + Files.readString(ModelSamples.TIME);
    String page = Files.readString(Path.of("docs/file-format.md"));
    for (String path : paths(Shape.FILE, "")) {
      String name = path.substring(path.lastIndexOf('.') + 1);
      assertThat(samples).contains('"' + name + "\":");
      assertThat(page).containsPattern("[`.]" + Pattern.quote(name) + "[`.]");
    }
  }
}
