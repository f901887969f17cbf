package equichain.io.table;

import equichain.io.tree.FieldPath;
import equichain.io.tree.Shape;
import equichain.model.Internal;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The titles by which the fields of one kind of table go: their paths, and some everyday words. */
@Internal
public final class ColumnNames {
  /** A field's path, with other titles for it, folded, the likeliest first. */
  record Synonyms(String path, List<String> titles) {}

  private static final List<Synonyms> PLACES =
      List.of(
          words("location.latitude", "latitude lat"),
          words("location.longitude", "longitude lon lng long"));
  private static final Synonyms UNIT_COST = words("cost.linear", "unitcost costperunit");

  private static final Synonyms CAPACITY =
      words("capacity", "dailycapacity weeklycapacity monthlycapacity");

  private static final Map<String, List<Synonyms>> SYNONYMS =
      Map.of(
          "firms",
          withPlaces(
              words("id", "firm site firmname sitename name"),
              words("timeToRecover", "recoverytime"),
              CAPACITY,
              UNIT_COST),
          "markets",
          withPlaces(
              words("id", "market customer marketname customername name"),
              words("demand.quantity", "quantity dailydemand weeklydemand monthlydemand"),
              words("demand.price", "price listprice sellingprice"),
              words("demand.maxPrice", "maxprice"),
              words("demand.waitingCost", "waitingcost")),
          "links",
          List.of(
              words("from", "origin source"),
              words("to", "destination"),
              words("leadTime", "transittime"),
              words("cost.linear", "unitcost costperunit freight freightcost"),
              CAPACITY),
          "recipes",
          List.of(
              words("product", "parent"),
              words("input", "component part"),
              words("units", "quantity qty quantityper qtyper")),
          "resources",
          List.of(words("id", "resource name"), CAPACITY),
          "inventories",
          List.of(
              words("firm", "site sitename"),
              words("input", "component part item material"),
              words("cover", "daysofcover weeksofcover monthsofcover"),
              words("holdingCost", "holdingcostperday holdingcostperweek holdingcostpermonth")),
          "scenarios",
          List.of(words("id", "scenario name"), words("targets", "target")),
          "disruptions",
          List.of(
              words("id", "disruption event name"),
              words("targets", "target site"),
              words("at", "start startday startweek startmonth")),
          "remedies",
          List.of(words("id", "remedy name")));

  /** The fields that hold names, of which no number is evidence of a decimal mark. */
  private static final Set<String> NAMES =
      Set.of(
          "id firm from to mode owner tags product input inputs byproducts uses changes targets tag"
              .split(" "));

  private static final Set<String> KEYWORDS =
      Set.of(
          "role conduct type attitude dist each fromScenarios file sheet column decimal encoding"
              .split(" "));

  /**
   * A path as the steps from a row to a field.
   *
   * @param shape of the field; or, where the last step is unknown, of what lacks it
   */
  public record Field(List<String> steps, Shape shape, boolean isKnown) {
    String last() {
      return steps.get(steps.size() - 1);
    }

    boolean holdsNames() {
      return NAMES.contains(last()) && steps.size() == (steps.get(0).equals("effects") ? 2 : 1);
    }

    boolean holdsNumbers() {
      return !holdsNames() && !KEYWORDS.contains(last());
    }

    /** What a plain value for this field stands for: a cost is linear, a demand a quantity. */
    Field ofPlainValue() {
      String part = shape.has("quadratic") ? "linear" : shape.has("quantity") ? "quantity" : null;
      return part == null
          ? this
          : new Field(
              Stream.concat(steps.stream(), Stream.of(part)).toList(), shape.of(part), true);
    }
  }

  private final String list;
  private final Shape item;

  public ColumnNames(String list) {
    this.list = list;
    item = Shape.FILE.of(list).item();
  }

  private static Synonyms words(String path, String titles) {
    return new Synonyms(path, List.of(titles.split(" ")));
  }

  private static List<Synonyms> withPlaces(Synonyms... others) {
    return Stream.concat(Stream.of(others), PLACES.stream()).toList();
  }

  String list() {
    return list;
  }

  Shape item() {
    return item;
  }

  List<Synonyms> synonyms() {
    return SYNONYMS.getOrDefault(list, List.of());
  }

  /** The fields that a column of numbers is most often meant for. */
  String usualNumbers() {
    return switch (list) {
      case "firms" -> "cost.linear, capacity, leadTime, timeToRecover or another";
      case "markets" -> "demand.quantity, demand.price, demand.maxPrice or another";
      case "links" -> "cost.linear, capacity, leadTime or another";
      case "scenarios", "disruptions" ->
          (list.equals("scenarios") ? "" : "at, duration, ")
              + "capacity (the share that is left), cost, demand, delay or another";
      default -> "one of " + Spelling.list(item.names());
    };
  }

  /** The columns without which a row cannot be told from others. */
  List<String> required() {
    return switch (list) {
      case "links" -> List.of("from", "to");
      case "recipes" -> List.of("product", "input");
      case "inventories" -> List.of("firm");
      default -> List.of("id");
    };
  }

  /** The field of a dotted path. A row holds one effect, whose fields may be named directly. */
  public Field field(String path) {
    boolean ofEffect =
        item.has("effects") && Shape.EFFECTS.item().has(firstStep(path, Shape.EFFECTS.item()));
    List<String> steps = new ArrayList<>();
    Shape shape = item;
    for (String rest = (ofEffect ? ".effects." : ".") + path; !rest.isEmpty(); ) {
      shape = shape == Shape.EFFECTS ? shape.item() : shape;
      FieldPath.FieldStep step = FieldPath.field(rest, shape);
      steps.add(step.name());
      if (!shape.isById() && !shape.has(step.name())) {
        return new Field(steps, shape, false);
      }
      shape = shape.of(step.name());
      rest = step.rest();
    }
    return new Field(steps, shape, true);
  }

  /** The field of a path or of a synonym. */
  Field fieldOrSynonym(String title) {
    return field(
        synonyms().stream()
            .filter(synonyms -> synonyms.titles().contains(Shape.fold(title)))
            .map(Synonyms::path)
            .findFirst()
            .orElse(title));
  }

  private static String firstStep(String path, Shape shape) {
    return FieldPath.field("." + path, shape).name();
  }

  /** The path that an unknown one is a slip of the hand for, if any. */
  @Nullable Field slipFor(Field unknown) {
    List<String> known = new ArrayList<>(unknown.shape().names());
    if (unknown.steps().size() == 1 && item.has("effects")) {
      known.addAll(Shape.EFFECTS.item().names());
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
