package equichain.io.tree;

import equichain.model.Dimension;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Internal;
import equichain.model.Kinds;
import equichain.model.Model;
import equichain.model.RecordType;
import equichain.model.Spelling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The keys that each part of a model file may have: its record's fields, and a table's options.
 * JSON keys, table headers and the paths of changes are all checked against it.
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

  /** A number, or a list of them by period. */
  private static final Shape SERIES = new Shape();

  private static final Shape RANDOM = ofRecord(Kinds.DISTRIBUTIONS).add("mean", SERIES);

  /** A whole model file. */
  public static final Shape FILE = ofRecord(FieldTable.of(Model.class));

  /** The lists of a model file that a table can stand for. */
  public static final List<String> TABLES =
      FILE.names().stream().filter(name -> FILE.of(name).isList()).toList();

  static final Shape LINK = FILE.of("links").item();
  static final Shape RECIPE_LINE = FILE.of("recipes").item();
  static final Shape INVENTORY = FILE.of("inventories").item();

  private final Map<String, Field> described = new HashMap<>();
  private final Map<String, Shape> fields = new LinkedHashMap<>();
  private final Map<String, String> namesByFolded = new HashMap<>();
  private @Nullable Shape item;

  private Shape() {}

  private static Shape file() {
    return new Shape().values("file", "sheet", "decimal", "encoding");
  }

  private static Shape table() {
    return file()
        .values("fillDown")
        .add("columns", BY_ID)
        .add("defaults", BY_ID)
        .add("owners", BY_ID)
        .add("lanes", BY_ID);
  }

  /** A copy with further fields of single values, and only those that a format has. */
  public Shape with(List<Field> more, int format) {
    Shape copy = new Shape();
    copy.item = item == null ? null : item.with(List.of(), format);
    fields.forEach(
        (name, shape) -> {
          Field field = described.get(name);
          if (field != null && field.since() <= format) {
            copy.described.put(name, field);
            copy.add(
                name, field.form() == Field.Form.RECORDS ? shape.with(List.of(), format) : shape);
          }
        });
    for (Field field : more) {
      copy.described.put(field.name(), field);
      copy.add(field.name(), VALUE);
    }
    return copy;
  }

  private static Shape ofRecord(RecordType type) {
    boolean isModel = type.tables().get(0).type() == Model.class;
    Shape shape = new Shape();
    for (Field field : type.fields()) {
      shape.described.put(field.name(), field);
      shape.add(
          field.name(),
          switch (field.form()) {
            case TEXT, NAME, NUMBER, WHOLE_NUMBER, FLAG, CHOICE -> VALUE;
            case NAMES -> LIST;
            case NUMBERS -> DATA;
            case SERIES -> SERIES;
            case RANDOM -> RANDOM;
            case UNITS -> UNITS;
            case NUMBERS_BY_ID, CHOICE_OR_NUMBERS_BY_ID -> BY_ID;
            case RECORD -> ofRecord(field.type());
            case RECORDS -> (isModel ? table() : new Shape()).listOf(ofRecord(field.type()));
          });
    }
    return shape;
  }

  private Shape add(String name, Shape shape) {
    fields.put(name, shape);
    namesByFolded.put(fold(name), name);
    return this;
  }

  private Shape values(String... names) {
    for (String name : names) {
      add(name, VALUE);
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

  /** Null for a table's options, for the user's own keys, and for what is unknown. */
  public @Nullable Field fieldOrNull(String name) {
    return described.get(name);
  }

  public Field field(String name) {
    return Objects.requireNonNull(described.get(name), name);
  }

  /**
   * What the numbers under a key count; null where it holds none.
   *
   * @param outer the same for the object that has the key. A distribution's numbers take it over
   */
  public @Nullable Dimension dimensionOf(String key, @Nullable Dimension outer) {
    Field field = described.get(key);
    if (field == null) {
      return isById() ? outer : null;
    }
    return switch (field.form()) {
      case TEXT, NAME, NAMES, FLAG, CHOICE, CHOICE_OR_NUMBERS_BY_ID, RECORD, RECORDS -> null;
      case NUMBER, SERIES, NUMBERS, WHOLE_NUMBER, RANDOM, UNITS, NUMBERS_BY_ID -> {
        if (!equals(RANDOM)) {
          yield field.dimension();
        }
        boolean isSpreadOfFactor = outer == Dimension.FACTOR && key.equals("sd");
        yield key.equals("weights") || isSpreadOfFactor ? Dimension.SHARE : outer;
      }
    };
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
