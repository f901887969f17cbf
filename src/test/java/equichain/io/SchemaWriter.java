package equichain.io;

import equichain.model.Effect;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Keywords;
import equichain.model.Kinds;
import equichain.model.Model;
import equichain.model.RecordType;
import equichain.model.Spelling;
import equichain.model.ValueRange;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes model.schema.json from the tables of fields. */
final class SchemaWriter {
  private static final JsonMapper JSON = new JsonMapper();

  private static final String FILE =
      """
      "file": {"description": "A CSV file or an .xlsx workbook, relative to the model file.", "type": "string", "minLength": 1},
      "sheet": {"description": "The sheet of a workbook. A table may have several, with semicolons between them.", "type": "string", "minLength": 1},
      "decimal": {"description": "The decimal mark, where the table's numbers leave it open.", "enum": [".", ","]},
      "encoding": {"description": "The encoding, such as windows-1251, where it is not UTF-8 or UTF-16.", "type": "string", "minLength": 1}
      """;

  /** The forms that no record stands for. */
  private static final String FORMS =
      """
      {"table": {"anyOf": [
        {"description": "A CSV file or an .xlsx workbook, relative to the model file.", "type": "string", "minLength": 1},
        {"description": "A table with options.", "type": "object", "properties": {FILE,
          "columns": {"description": "By a column's title: the field that it gives, tag, or ignore.", "type": "object", "additionalProperties": {"type": ["string", "null"]}},
          "owners": {"description": "For firms. By owner: the ids, sites or tags of its firms.", "type": "object", "additionalProperties": {"type": ["string", "array"]}},
          "lanes": {"description": "For links. By seller: further buyers, with semicolons between them.", "type": "object", "additionalProperties": {"type": "string"}},
          "fillDown": {"description": "The titles of the columns in which a blank cell means the same as above, with semicolons between them.", "type": "string"},
          "defaults": {"description": "By a field's path: its value in the rows that leave it empty.", "type": "object"}},
         "additionalProperties": false, "required": ["file"]}]},
       "data": {"anyOf": [
        {"type": "array", "items": {"type": "number"}, "minItems": 1},
        {"description": "A column of a table.", "type": "object", "properties": {FILE,
          "column": {"description": "The column's title.", "type": "string", "minLength": 1}},
         "additionalProperties": false, "required": ["file", "column"]}]},
       "units": {"anyOf": [
        {"description": "Units by name; 0 is none.", "type": "object", "additionalProperties": {"type": "number", "minimum": 0}},
        {"description": "One unit of each.", "type": "array", "items": {"type": "string", "minLength": 1}},
        {"description": "One unit of it.", "type": "string"}]}}
      """;

  /** What {@link SpecialFields} reads, in place of what the field's form says. */
  private static final JsonNode SPECIAL =
      JSON.readTree(
          """
          {"Firm.role": {"anyOf": [{"enum": ["supplier", "manufacturer", "distributor", "retailer"]}, {"type": "string"}]},
           "Robust.rivals": {"type": "object", "additionalProperties": {"anyOf": [{"type": "number", "minimum": 0},
             {"type": "array", "minItems": 1, "items": {"type": "array", "minItems": 1, "items": {"type": "number"}}}]}},
           "Remedy.changes": {"anyOf": [{"type": "array", "items": {"type": "string"}, "minItems": 1}, {"type": "object", "minProperties": 1}]},
           "Effect.targets": {"type": "array", "items": {"type": "string"}, "minItems": 1}}
          """);

  /** The rules that span several fields of a record. */
  private static final JsonNode RULES =
      JSON.readTree(
          """
          {"Inventory": {"oneOf": [{"required": ["units"]}, {"required": ["cover"]}]},
           "Effect": {"oneOf": [{"required": ["targets"]}, {"required": ["tag"]}]},
           "Scenario": {"required": ["id", "probability"], "if": {"properties": {"id": {"const": "normal"}}}, "else": {"required": ["effects"]}},
           "Isoelastic": {"allOf": [{"required": ["maxPrice"]}]},
           "Fixed": {"oneOf": [{"required": ["maxPrice"]}, {"required": ["price"]}]}}
          """);

  private final ObjectNode definitions = (ObjectNode) JSON.readTree(FORMS.replace("FILE", FILE));

  private SchemaWriter() {}

  static String text() {
    SchemaWriter writer = new SchemaWriter();
    ArrayNode random = writer.definitions.putObject("random").putArray("anyOf");
    random.addObject().put("type", "number");
    random.add(writer.object(Kinds.DISTRIBUTIONS));
    ArrayNode seasonal = orByPeriod(JSON.createObjectNode().put("type", "number"));
    ObjectNode distribution = writer.object(Kinds.DISTRIBUTIONS);
    distribution.withObject("/properties/mean").set("anyOf", seasonal.deepCopy()).remove("type");
    writer.definitions.putObject("seasonal").set("anyOf", seasonal.add(distribution));
    ObjectNode root =
        JSON.createObjectNode()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "Equichain model")
            .put("description", "A supply chain network whose players compete.")
            .setAll(writer.object(FieldTable.of(Model.class)));
    root.withObject("/properties/format").put("minimum", 1).put("maximum", Formats.NEWEST);
    root.set("definitions", writer.definitions);
    return printed(root, "") + "\n";
  }

  private ObjectNode object(RecordType type) {
    ObjectNode object = JSON.createObjectNode().put("type", "object");
    ObjectNode properties = object.putObject("properties");
    String owner = type instanceof FieldTable<?> table ? table.type().getSimpleName() : "";
    for (Field field : type.fields()) {
      ObjectNode property = properties.putObject(field.name());
      property.put("description", FieldGuide.ofKinds(type, field, FieldGuide::described));
      property.setAll(
          SPECIAL.get(owner + "." + field.name()) instanceof ObjectNode own
              ? own
              : form(field, owner.equals("Model")));
      if (isAlike(type, field, Field::range)) {
        property.setAll(range(field));
      }
      if (isAlike(type, field, Field::usual)) {
        usual(field, property);
      }
    }
    object.put("additionalProperties", false);
    if (type instanceof Kinds<?> kinds) {
      kinds(kinds, object);
    } else {
      object.setAll(rules((FieldTable<?>) type));
    }
    return object;
  }

  private static boolean isAlike(RecordType type, Field field, Function<Field, Object> aspect) {
    return type.tables().stream()
            .filter(kind -> kind.has(field.name()))
            .map(kind -> aspect.apply(kind.field(field.name())))
            .distinct()
            .count()
        <= 1;
  }

  private static void kinds(Kinds<?> kinds, ObjectNode object) {
    Field selector = kinds.selector();
    if (selector != null && selector.isRequired()) {
      object.putArray("required").add(selector.name());
    }
    for (FieldTable<?> kind : kinds.tables()) {
      ObjectNode rules = rules(kind);
      for (Field field : kind.fields()) {
        if (!isAlike(kinds, field, Field::range) && !range(field).isEmpty()) {
          rules.withObject("/properties").set(field.name(), range(field));
        }
      }
      if (selector == null) {
        object.withArray("/oneOf").add(rules);
      } else if (!rules.isEmpty()) {
        ObjectNode rule = object.withArray("/allOf").addObject();
        rule.withObject("/if/properties/" + selector.name()).put("const", kind.keyword());
        rule.withArray("/if/required").add(selector.name());
        rule.set("then", rules);
      }
    }
  }

  private static ObjectNode rules(FieldTable<?> table) {
    ObjectNode rules = JSON.createObjectNode();
    table.fields().stream()
        .filter(Field::isRequired)
        .forEach(field -> rules.withArray("/required").add(field.name()));
    if (RULES.get(table.type().getSimpleName()) instanceof ObjectNode own) {
      rules.setAll(own.deepCopy());
    }
    if (table.type() == Effect.class) {
      Effect.changes()
          .forEach(
              change ->
                  rules.withArray("/anyOf").addObject().putArray("required").add(change.name()));
    }
    return rules;
  }

  private ObjectNode form(Field field, boolean ofModel) {
    ObjectNode form = JSON.createObjectNode();
    return switch (field.form()) {
      case TEXT -> form.put("type", "string");
      case NAME -> form.put("type", "string").put("minLength", 1);
      case NAMES ->
          form.put("type", "array")
              .set("items", JSON.createObjectNode().put("type", "string").put("minLength", 1));
      case NUMBER -> form.put("type", "number");
      case SERIES -> form.set("anyOf", orByPeriod(range(field).put("type", "number")));
      case NUMBERS -> form.set("allOf", JSON.createArrayNode().add(reference("data")));
      case WHOLE_NUMBER -> {
        if (field.wordForNone() == null) {
          yield form.put("type", "integer");
        }
        form.withArray("/anyOf").addObject().put("const", field.wordForNone());
        form.withArray("/anyOf").addObject().put("type", "integer");
        yield form.put("default", field.wordForNone());
      }
      case FLAG -> field.isRequired() ? form.put("const", true) : form.put("type", "boolean");
      case CHOICE -> form.set("enum", JSON.valueToTree(field.keywords()));
      case CHOICE_OR_NUMBERS_BY_ID -> {
        form.withArray("/anyOf").addObject().set("enum", JSON.valueToTree(field.keywords()));
        form.withArray("/anyOf")
            .addObject()
            .put("type", "object")
            .set("additionalProperties", range(field).put("type", "number"));
        yield form;
      }
      case RANDOM ->
          form.set(
              "allOf",
              JSON.createArrayNode().add(reference(field.isSeasonal() ? "seasonal" : "random")));
      case UNITS -> form.set("allOf", JSON.createArrayNode().add(reference("units")));
      case NUMBERS_BY_ID ->
          form.put("type", "object")
              .set("additionalProperties", range(field).put("type", "number"));
      case RECORD ->
          field.takesPlainNumber()
              ? form.set(
                  "anyOf",
                  JSON.createArrayNode()
                      .add(JSON.createObjectNode().put("type", "number").put("minimum", 0))
                      .add(object(field.type())))
              : object(field.type());
      case RECORDS -> {
        Class<?> item = field.type().tables().get(0).type();
        String name =
            (field.type() instanceof Kinds<?> ? item.getInterfaces()[0] : item).getSimpleName();
        name = Character.toLowerCase(name.charAt(0)) + name.substring(1);
        definitions.set(name, object(field.type()));
        form.put("type", "array").set("items", reference(name));
        yield ofModel
            ? JSON.createObjectNode()
                .set("anyOf", JSON.createArrayNode().add(form).add(reference("table")))
            : form;
      }
    };
  }

  private static ArrayNode orByPeriod(ObjectNode number) {
    ArrayNode forms = JSON.createArrayNode().add(number);
    forms.addObject().put("type", "array").put("minItems", 1).set("items", number);
    return forms;
  }

  private static ObjectNode reference(String definition) {
    return JSON.createObjectNode().put("$ref", "#/definitions/" + definition);
  }

  /** These bounds apply only where the value is a number. */
  private static ObjectNode range(Field field) {
    ObjectNode bounds = JSON.createObjectNode();
    ValueRange range = field.range();
    if (List.of(Field.Form.UNITS, Field.Form.NUMBERS).contains(field.form())) {
      return bounds;
    }
    if (Double.isFinite(range.least())) {
      bounds.set(range.hasLeast() ? "minimum" : "exclusiveMinimum", number(range.least()));
    }
    if (Double.isFinite(range.most())) {
      bounds.set(range.hasMost() ? "maximum" : "exclusiveMaximum", number(range.most()));
    }
    return bounds;
  }

  private static void usual(Field field, ObjectNode property) {
    if (field.usual() instanceof Number number && Double.isFinite(number.doubleValue())) {
      property.set("default", number(number.doubleValue()));
    } else if (!field.choices().isEmpty() && field.usual() != null) {
      property.put("default", Keywords.ofChoice(field.usual()));
    }
  }

  private static JsonNode number(double number) {
    return JSON.readTree(Spelling.number(number));
  }

  /** With a line for each field. */
  private static String printed(JsonNode node, String indent) {
    String line = node.toString();
    if (line.length() <= 100
        || (!line.contains("\"properties\"") && node.path("description").isString())) {
      return line;
    }
    String inner = indent + "  ";
    if (node.isArray()) {
      return node.valueStream()
          .map(item -> inner + printed(item, inner))
          .collect(Collectors.joining(",\n", "[\n", "\n" + indent + "]"));
    }
    return !node.isObject()
        ? line
        : node.properties().stream()
            .map(field -> inner + '"' + field.getKey() + "\": " + printed(field.getValue(), inner))
            .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"));
  }
}
