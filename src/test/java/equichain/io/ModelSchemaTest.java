package equichain.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import equichain.io.tree.Shape;
import equichain.model.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Keeps the JSON Schema and the reference page in step with the tables of fields. With the system
 * property equichain.rewrite, it writes both anew.
 */
class ModelSchemaTest {
  private static final JsonMapper JSON = new JsonMapper();
  private static final JsonNode ROOT = JSON.readTree(SchemaWriter.text());
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(ROOT);

  private final Set<String> schemaPaths = new TreeSet<>();

  private void walk(JsonNode root, JsonNode schema, String path) {
    if (schema.has("$ref")) {
      walk(root, root.at(schema.get("$ref").asString().substring(1)), path);
    }
    schema.path("allOf").forEach(part -> walk(root, part, path));
    schema.path("anyOf").forEach(part -> walk(root, part, path));
    if (schema.has("items")) {
      walk(root, schema.get("items"), path + "[]");
    }

    for (Map.Entry<String, JsonNode> field : schema.path("properties").properties()) {
      schemaPaths.add(path + "." + field.getKey());
      walk(root, field.getValue(), path + "." + field.getKey());
    }
  }

  /** Of the fields that a format has. */
  private static Set<String> paths(Shape shape, String path, int format) {
    Set<String> paths =
        new TreeSet<>(shape.isList() ? paths(shape.item(), path + "[]", format) : Set.of());
    for (String name : shape.names()) {
      Field field = shape.fieldOrNull(name);
      if (field == null || field.since() <= format) {
        paths.add(path + "." + name);
        paths.addAll(paths(shape.of(name), path + "." + name, format));
      }
    }
    return paths;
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
  void theSchemaAndTheReferenceAreWhatTheTablesGive() throws IOException {
    Path schema = Path.of("src/main/resources/equichain/model.schema.json");
    Path page = Path.of("docs/reference/file-format.md");
    String reference = ReferenceWriter.rewritten(Files.readString(page));
    if (System.getProperty("equichain.rewrite") != null) {
      Files.writeString(schema, SchemaWriter.text());
      Files.writeString(page, reference);
    }
    String mend = "run mvn test -Dtest=ModelSchemaTest -Dequichain.rewrite";
    assertThat(schema).as(mend).usingCharset(UTF_8).hasContent(SchemaWriter.text());
    assertThat(page).as(mend).usingCharset(UTF_8).hasContent(reference);
  }

  @Test
  void theSchemaHasTheReadersFields() {
    walk(ROOT, ROOT, "");
    assertThat(schemaPaths).containsExactlyElementsOf(paths(Shape.FILE, "", Formats.NEWEST));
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
  void fieldsThatTheReleaseLacksSayWhichFormatTheyNeed() {
    JsonNode released = JSON.readTree(Path.of("src/test/resources/released/model.schema.json"));
    walk(released, released, "");
    assertThat(paths(Shape.FILE, "", 2))
        .filteredOn(path -> !path.matches(".*\\.(owners|lanes|fillDown)"))
        .as("a new field needs since(3)")
        .containsExactlyElementsOf(schemaPaths);
  }
}
