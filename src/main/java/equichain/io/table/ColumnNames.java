package equichain.io.table;

import equichain.io.tree.FieldPath;
import equichain.io.tree.Shape;
import equichain.io.unit.NumberColumn;
import equichain.model.Dimension;
import equichain.model.Field;
import equichain.model.Internal;
import equichain.model.RecordType;
import equichain.model.Spelling;
import equichain.model.TableFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The titles by which the fields of one kind of table go: their paths, and some everyday words. */
@Internal
public final class ColumnNames {
  /** A field's path, with other titles for it, folded, the likeliest first. */
  record Synonyms(String path, List<String> titles) {}

  /**
   * A path as the steps from a row to a field.
   *
   * @param along the fields that the steps name. An id or a table's option is none
   * @param shape of the field; or, where the last step is unknown, of what lacks it
   */
  public record ColumnField(List<String> steps, List<Field> along, Shape shape, boolean isKnown) {
    String last() {
      return steps.get(steps.size() - 1);
    }

    /** The last field that the steps name. */
    private Field innermost() {
      return along.get(along.size() - 1);
    }

    private boolean endsIn(Field.Form... forms) {
      return along.size() == steps.size() && List.of(forms).contains(innermost().form());
    }

    /** No number among names is evidence of a decimal mark. */
    boolean holdsNames() {
      return endsIn(Field.Form.NAME, Field.Form.NAMES, Field.Form.UNITS);
    }

    boolean holdsNumbers() {
      boolean isOption =
          along.size() < steps.size()
              && !along.isEmpty()
              && innermost().form() == Field.Form.NUMBERS;
      return !holdsNames()
          && !isOption
          && !endsIn(Field.Form.TEXT, Field.Form.CHOICE, Field.Form.FLAG);
    }

    /** Whether it is a nested record for which no plain value stands. */
    boolean isGroup() {
      return steps.size() == 1 && endsIn(Field.Form.RECORD) && innermost().plainPart() == null;
    }

    /** What a plain value for this field stands for: a cost is linear, a demand a quantity. */
    ColumnField ofPlainValue() {
      String part = endsIn(Field.Form.RECORD) ? innermost().plainPart() : null;
      return part == null
          ? this
          : new ColumnField(
              Stream.concat(steps.stream(), Stream.of(part)).toList(),
              Stream.concat(along.stream(), Stream.of(shape.field(part))).toList(),
              shape.of(part),
              true);
    }
  }

  /** The fields that say the same as another, in another dimension. */
  private static final Map<String, Map<Dimension, String>> ALTERNATIVES =
      Map.of(
          "inventories.cover", Map.of(Dimension.UNITS, "units"),
          "inventories.units", Map.of(Dimension.PERIODS, "cover"),
          "inventories.holdingCost", Map.of(Dimension.SHARE_A_PERIOD, "carryingRate"));

  private final String list;
  private final Shape item;
  private final Shape effects;
  private final List<Synonyms> synonyms = new ArrayList<>();
  private final List<Synonyms> companyTitles;
  private final boolean asReleased;

  public ColumnNames(String list) {
    this(list, new TableReading(false));
  }

  ColumnNames(String list, TableReading reading) {
    this.list = list;
    asReleased = reading.isAsReleased();
    item =
        Shape.FILE
            .of(list)
            .item()
            .with(asReleased ? List.of() : TableFields.of(list), reading.format());
    effects = item.of("effects");
    addSynonyms(Shape.FILE.field(list).type(), "");
    synonyms.removeIf(others -> !field(others.path()).isKnown());
    companyTitles =
        asReleased
            ? List.of()
            : CompanyTitles.of(list).stream()
                .filter(others -> field(others.path()).isKnown())
                .toList();
  }

  private void addSynonyms(RecordType type, String prefix) {
    for (Field field : type.fields()) {
      if (!field.otherTitles().isEmpty()) {
        synonyms.add(new Synonyms(prefix + field.name(), field.otherTitles()));
      }
      if (field.form() == Field.Form.RECORD || field.name().equals("effects")) {
        addSynonyms(field.type(), prefix + field.name() + ".");
      }
    }
  }

  String list() {
    return list;
  }

  Shape item() {
    return item;
  }

  List<Synonyms> synonyms() {
    return synonyms;
  }

  List<Synonyms> companyTitles() {
    return companyTitles;
  }

  /** Whether a title's words can be told from a unit that has no brackets. */
  boolean takesBareUnits() {
    return !asReleased;
  }

  /** The fields that a column of numbers is most often meant for. */
  String usualNumbers() {
    return switch (list) {
      case "firms" -> "cost.linear, capacity, leadTime, timeToRecover or another";
      case "markets" -> "demand.quantity, demand.price, demand.maxPrice or another";
      case "links" -> "cost.linear, capacity, leadTime, price, share or another";
      case "scenarios", "disruptions" ->
          (list.equals("scenarios") ? "" : "at, duration, ")
              + "capacity (the share that is left), cost, demand, delay or another";
      default -> "one of " + Spelling.list(item.names());
    };
  }

  /** The columns without which a row cannot be told from others. */
  List<String> required() {
    return item.names().stream()
        .filter(name -> item.field(name).isRequired() && item.field(name).form() == Field.Form.NAME)
        .toList();
  }

  /** The field of a dotted path. A row holds one effect, whose fields may be named directly. */
  public ColumnField field(String path) {
    boolean ofEffect = effects.item().has(firstStep(path, effects.item()));
    List<String> steps = new ArrayList<>();
    List<Field> along = new ArrayList<>();
    Shape shape = item;
    for (String rest = (ofEffect ? ".effects." : ".") + path; !rest.isEmpty(); ) {
      shape = shape.equals(effects) ? shape.item() : shape;
      FieldPath.FieldStep step = FieldPath.field(rest, shape);
      steps.add(step.name());
      if (!shape.isById() && !shape.has(step.name())) {
        return new ColumnField(steps, along, shape, false);
      }
      Field field = shape.fieldOrNull(step.name());
      if (field != null) {
        along.add(field);
      }
      shape = shape.of(step.name());
      rest = step.rest();
    }
    return new ColumnField(steps, along, shape, true);
  }

  /** What a column of numbers fills. */
  NumberColumn numbersOf(ColumnField field) {
    Dimension dimension = null;
    Shape shape = item;
    for (String step : field.ofPlainValue().steps()) {
      shape = shape.equals(effects) ? shape.item() : shape;
      dimension = shape.dimensionOf(step, dimension);
      shape = shape.of(step);
    }
    boolean isPart =
        field.along().stream()
            .limit(field.steps().size() - 1L)
            .anyMatch(outer -> outer.form() == Field.Form.RANDOM);
    return new NumberColumn(
        field.last(),
        dimension == null || field.holdsNames() ? Dimension.NONE : dimension,
        isPart,
        false,
        ALTERNATIVES.getOrDefault(list + "." + field.last(), Map.of()));
  }

  /** The field of a path or of a synonym. */
  ColumnField fieldOrSynonym(String title) {
    return field(
        Stream.concat(synonyms.stream(), companyTitles.stream())
            .filter(others -> others.titles().contains(Shape.fold(title)))
            .map(Synonyms::path)
            .findFirst()
            .orElse(title));
  }

  private static String firstStep(String path, Shape shape) {
    return FieldPath.field("." + path, shape).name();
  }

  /** The path that an unknown one is a slip of the hand for, if any. */
  @Nullable ColumnField slipFor(ColumnField unknown) {
    List<String> known = new ArrayList<>(unknown.shape().names());
    if (unknown.steps().size() == 1 && item.has("effects")) {
      known.addAll(effects.item().names());
    }
    String nearest = Spelling.nearest(unknown.last(), known);
    if (nearest == null || !Spelling.isSlipFor(Shape.fold(unknown.last()), Shape.fold(nearest))) {
      return null;
    }
    List<String> steps = new ArrayList<>(unknown.steps());
    steps.set(steps.size() - 1, nearest);
    return field(String.join(".", steps));
  }
}
