package equichain.io.tree;

import equichain.model.Internal;
import equichain.model.Kind;
import equichain.model.Kinds;
import equichain.model.Parameter;
import equichain.model.Spelling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields that each part of a model file may have. JSON keys, table headers and the paths of
 * changes are all checked against this one description.
 */
@Internal
public final class Shape {
  /** A number or text. */
  public static final Shape VALUE = new Shape();

  /** An object whose keys are ids. */
  static final Shape BY_ID = new Shape();

  /**
   * Units by the name of a product or resource: an object, or what {@link ShortForms} makes one of.
   */
  public static final Shape UNITS = new Shape();

  private static final Shape LIST = new Shape().listOf(VALUE);
  private static final Shape DATA = file().listOf(VALUE).values("column");
  private static final Shape RANDOM =
      new Shape()
          .values("dist", "min", "mode", "max", "mean", "sd")
          .field("values", DATA)
          .field("weights", DATA);
  private static final Shape RISK = new Shape().kinds(Kinds.ATTITUDES);
  private static final Shape LOCATION = new Shape().values("latitude", "longitude");

  private static final Shape FIRM =
      new Shape()
          .values("id", "role", "product")
          .field("inputs", UNITS)
          .field("byproducts", UNITS)
          .field("uses", UNITS)
          .field("cost", cost().field("rivals", BY_ID))
          .values("capacity")
          .field("leadTime", RANDOM)
          .field("risk", RISK)
          .field("robust", new Shape().values("radius").field("rivals", BY_ID))
          .values("conduct", "owner")
          .field("tags", LIST)
          .field("location", LOCATION)
          .field("stock", new Shape().values("units", "refillRate", "holdingCost"))
          .values("failureProbability", "timeToRecover")
          .field("design", new Shape().values("fixedCost", "capacityCost", "holdingCost"));

  /** The names here only set the order in which messages list them; any others follow. */
  private static final Shape DEMAND =
      new Shape()
          .values("type", "intercept", "slope", "cross", "scale", "elasticity", "quantity")
          .values("maxPrice", "price", "salvage")
          .kinds(Kinds.DEMANDS);

  private static final Shape MARKET =
      new Shape()
          .values("id", "product")
          .field("demand", DEMAND)
          .field("risk", RISK)
          .field("tags", LIST)
          .field("location", LOCATION);

  static final Shape LINK =
      new Shape()
          .values("from", "to", "mode", "id", "product")
          .field("uses", UNITS)
          .field("cost", cost())
          .field("buyerCost", new Shape().values("base", "slope"))
          .values("capacity")
          .field("leadTime", RANDOM)
          .field("tags", LIST)
          .values("failureProbability", "timeToRecover")
          .field("design", new Shape().values("fixedCost"));

  static final Shape RECIPE_LINE = new Shape().values("product", "input", "units");

  static final Shape INVENTORY =
      new Shape().values("firm", "input", "units", "cover", "holdingCost", "premium");

  private static final Shape RESOURCE =
      new Shape()
          .values("id", "capacity")
          .field("tags", LIST)
          .values("failureProbability", "timeToRecover");

  public static final Shape EFFECTS =
      new Shape()
          .listOf(
              new Shape()
                  .field("targets", LIST)
                  .values("tag")
                  .field("capacity", RANDOM)
                  .field("cost", RANDOM)
                  .field("demand", RANDOM)
                  .field("delay", RANDOM)
                  .field("inventory", RANDOM));

  private static final Shape SCENARIO =
      new Shape().values("id", "probability").field("effects", EFFECTS);

  public static final Shape DISRUPTION =
      new Shape()
          .values("id")
          .field("effects", EFFECTS)
          .values("at", "rate")
          .field("duration", RANDOM)
          .values("each", "fromScenarios", "every", "recovery", "notice", "expectedDuration");

  private static final Shape REMEDY = new Shape().values("id", "cost").field("changes", LIST);

  private static final Shape SIMULATION =
      new Shape()
          .values("seed", "periods", "warmUp", "roundsPerPeriod", "maxRounds", "tolerance")
          .values("rule", "step", "inertia", "relaxation", "order", "start", "horizon", "engine");

  /** The lists of a model file that a table can stand for. */
  public static final List<String> TABLES =
      List.of(
          "firms",
          "markets",
          "links",
          "recipes",
          "resources",
          "inventories",
          "scenarios",
          "disruptions",
          "remedies");

  /** A whole model file. */
  public static final Shape FILE =
      new Shape()
          .values("$schema", "format", "name", "description")
          .field("units", new Shape().values("time", "money"))
          .field("firms", table().listOf(FIRM))
          .field("markets", table().listOf(MARKET))
          .field("links", table().listOf(LINK))
          .field("recipes", table().listOf(RECIPE_LINE))
          .field("resources", table().listOf(RESOURCE))
          .field("inventories", table().listOf(INVENTORY))
          .field("scenarios", table().listOf(SCENARIO))
          .field("disruptions", table().listOf(DISRUPTION))
          .field("remedies", table().listOf(REMEDY))
          .field("simulation", SIMULATION)
          .field("design", new Shape().values("type", "owner"));

  private final Map<String, Shape> fields = new LinkedHashMap<>();
  private final Map<String, String> namesByFolded = new HashMap<>();
  private @Nullable Shape item;

  private Shape() {}

  private static Shape file() {
    return new Shape().values("file", "sheet", "decimal", "encoding");
  }

  private static Shape table() {
    return file().field("columns", BY_ID).field("defaults", BY_ID);
  }

  private static Shape cost() {
    return new Shape()
        .field("linear", RANDOM)
        .values("quadratic")
        .field("power", new Shape().values("coefficient", "exponent"));
  }

  private Shape field(String name, Shape shape) {
    fields.put(name, shape);
    namesByFolded.put(fold(name), name);
    return this;
  }

  private Shape values(String... names) {
    for (String name : names) {
      field(name, VALUE);
    }
    return this;
  }

  private Shape kinds(Kinds<?> kinds) {
    values(kinds.field());
    for (Kind<?> kind : kinds.all()) {
      for (Parameter<?> parameter : kind.parameters()) {
        Shape shape =
            switch (parameter.form()) {
              case NUMBER -> VALUE;
              case RANDOM -> RANDOM;
              case BY_MARKET -> BY_ID;
            };
        // One kind's plain number must not take another's distribution of the same name away.
        if (shape != VALUE || !has(parameter.name())) {
          field(parameter.name(), shape);
        }
      }
    }
    return this;
  }

  private Shape listOf(Shape shape) {
    item = shape;
    return this;
  }

  /** A field name or keyword without letter case, spaces, hyphens and underscores. */
  public static String fold(String word) {
    StringBuilder folded = new StringBuilder();
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (c != '-' && c != '_' && !Character.isWhitespace(c) && !Character.isSpaceChar(c)) {
        folded.append(Character.toLowerCase(c));
      }
    }
    return folded.toString();
  }

  public Set<String> names() {
    return fields.keySet();
  }

  public boolean has(String name) {
    return fields.containsKey(name);
  }

  /** The proper spelling of a key; one that names no field is only trimmed. */
  public String properName(String key) {
    if (has(key)) {
      return key;
    }
    String trimmed = Spelling.trim(key);
    return fields.isEmpty() ? trimmed : namesByFolded.getOrDefault(fold(trimmed), trimmed);
  }

  public Shape of(String name) {
    return fields.getOrDefault(name, VALUE);
  }

  /** Whether the keys are the user's own names, and not fields. */
  public boolean isById() {
    return this == BY_ID || this == UNITS;
  }

  public boolean isList() {
    return item != null;
  }

  public Shape item() {
    return item == null ? VALUE : item;
  }

  /** The cause and the mend for a key that names no field. */
  public String unknown(String key) {
    String cause = "there is no field " + Spelling.quote(key) + " here; ";
    if (fields.isEmpty()) {
      return cause + "what comes before it has no fields";
    }
    if (Spelling.nearest(key, names()) == null) {
      for (Map.Entry<String, Shape> field : fields.entrySet()) {
        String inner = field.getValue().properName(key);
        if (field.getValue().has(inner) && !field.getValue().isList()) {
          return cause + "did you mean " + Spelling.quote(field.getKey() + "." + inner) + "?";
        }
      }
    }
    return cause + Spelling.suggest(key, names());
  }
}
