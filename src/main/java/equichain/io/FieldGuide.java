package equichain.io;

import equichain.io.tree.Shape;
import equichain.model.Kind;
import equichain.model.Kinds;
import equichain.model.Parameter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What each field means, in the words of its {@link Kind}, or else of the JSON Schema. */
final class FieldGuide {
  private final JsonNode schema;

  FieldGuide() {
    try (InputStream in = FieldGuide.class.getResourceAsStream("/equichain/model.schema.json")) {
      schema = new JsonMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The settings of a model, by path. */
  Map<String, String> settings() {
    Map<String, String> meanings = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : schema.get("properties").properties()) {
      if (!Shape.TABLES.contains(field.getKey()) && !field.getKey().startsWith("$")) {
        collect(field.getValue(), field.getKey(), meanings);
      }
    }
    return meanings;
  }

  /** The columns of a table, by title. A distribution counts as one. */
  Map<String, String> columns(String list) {
    Map<String, String> meanings = new LinkedHashMap<>();
    collect(schema.at("/properties/" + list + "/anyOf/0/items"), "", meanings);
    return meanings;
  }

  private void collect(JsonNode given, String path, Map<String, String> meanings) {
    JsonNode field =
        given.has("$ref") ? schema.at(given.get("$ref").asString().substring(1)) : given;
    if (path.equals("effects")) {
      collect(field.get("items"), "", meanings);
    } else if (field.has("properties")) {
      for (Map.Entry<String, JsonNode> part : field.get("properties").properties()) {
        collect(
            part.getValue(), path.isEmpty() ? part.getKey() : path + "." + part.getKey(), meanings);
      }
      if (path.equals("risk") || path.equals("demand")) {
        collectKinds(path.equals("risk") ? Kinds.ATTITUDES : Kinds.DEMANDS, path, field, meanings);
      }
    } else {
      meanings.put(
          path, meaning(field, field.path("enum").valueStream().map(JsonNode::asString).toList()));
    }
  }

  private static void collectKinds(
      Kinds<?> kinds, String path, JsonNode object, Map<String, String> meanings) {
    meanings.put(
        path + "." + kinds.field(),
        meaning(object.at("/properties/" + kinds.field()), kinds.keywords()));
    for (String name : kinds.parameterNames()) {
      Map<String, List<String>> keywordsByGuide = new LinkedHashMap<>();
      for (Kind<?> kind : kinds.all()) {
        for (Parameter<?> parameter : kind.parameters()) {
          if (parameter.name().equals(name)) {
            keywordsByGuide
                .computeIfAbsent(parameter.guide(), guide -> new ArrayList<>())
                .add(kind.keyword());
          }
        }
      }
      meanings.put(
          path + "." + name,
          keywordsByGuide.entrySet().stream()
              .map(guide -> "For " + String.join(", ", guide.getValue()) + ": " + guide.getKey())
              .collect(Collectors.joining(" ")));
    }
  }

  private static String meaning(JsonNode field, List<String> choices) {
    StringBuilder meaning = new StringBuilder(field.path("description").asString(""));
    if (!choices.isEmpty()) {
      meaning.append(" One of ").append(String.join(", ", choices)).append('.');
    }
    if (field.path("allOf").toString().contains("/random")) {
      meaning.append(" May be random.");
    }
    if (field.path("allOf").toString().contains("/units")) {
      meaning.append(" As in A: 1; B: 40.");
    }
    if (field.path("type").asString("").equals("array")) {
      meaning.append(" Separate them with semicolons.");
    }
    if (field.has("default")) {
      meaning
          .append(" If empty: ")
          .append(field.get("default").toString().replace("\"", ""))
          .append('.');
    }
    return meaning.toString();
  }
}
