package equichain.model.check;

import equichain.model.Dimension;
import equichain.model.Field;
import equichain.model.Field.Referent;
import equichain.model.FieldTable;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Keywords;
import equichain.model.Limits;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.RecipeLine;
import equichain.model.RecordType;
import equichain.model.Resource;
import equichain.model.Spelling;
import equichain.model.Topology;
import equichain.model.ValueRange;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** Holds every value of a model to what its {@link Field} says, and ids to being unique. */
final class FieldChecks {
  private final Model model;
  private final Checks check;
  private final Map<Referent, Set<String>> ids = new EnumMap<>(Referent.class);
  private final Map<String, Record> objects;

  FieldChecks(Model model, Topology network, Checks check) {
    this.model = model;
    this.check = check;
    objects = new LinkedHashMap<>(2 * model.links().size());
    ids.put(Referent.FIRM, network.firmPositions.keySet());
    ids.put(Referent.MARKET, network.marketPositions.keySet());
    ids.put(Referent.RESOURCE, network.resourcePositions.keySet());
  }

  /** Checks everything, and gives each firm, market, link and resource by its id. */
  Map<String, Record> validate() {
    for (Field field : FieldTable.of(Model.class).fields()) {
      Object value = field.valueIn(model);
      if (value instanceof List<?> items) {
        Set<Object> seen = new HashSet<>();
        for (int i = 0; i < items.size(); i++) {
          check.enter(field.name(), i);
          unique(field, items.get(i), seen);
          record(field.type(), items.get(i));
        }
      } else if (value != null) {
        check.enter("");
        part(field, value);
      }
    }
    return objects;
  }

  private void unique(Field list, Object item, Set<Object> seen) {
    if (item instanceof Link link) {
      unique(link.id(), link);
    } else if (item instanceof Firm firm) {
      unique(firm.id(), firm);
    } else if (item instanceof Market market) {
      unique(market.id(), market);
    } else if (item instanceof Resource resource) {
      unique(resource.id(), resource);
    } else if (item instanceof RecipeLine line) {
      if (!seen.add(List.of(line.product(), line.input()))) {
        check.repeated(
            "input",
            "the recipe of "
                + ProductValidator.show(line.product())
                + " already has a line for "
                + ProductValidator.show(line.input())
                + "; keep one, with the sum of their units if both count");
      }
    } else if (item instanceof Inventory inventory) {
      if (!seen.add(inventory.id())) {
        check.repeated(
            "", "the inventory " + Spelling.quote(inventory.id()) + " is given twice; keep one");
      }
    } else {
      String id = list.type().tableOf(item).idOf(item);
      if (id != null && !seen.add(id)) {
        check.repeated(
            "id", Spelling.quote(id) + " is used twice among the " + list.name() + "; rename one");
      }
    }
  }

  private void unique(String id, Record object) {
    Record first = objects.putIfAbsent(id, object);
    if (first != null) {
      String mend = object instanceof Link ? "give this link a mode or an id" : "rename one";
      check.repeated(
          "id",
          Spelling.quote(id)
              + " is already the id of "
              + NetworkValidator.kind(first)
              + "; "
              + mend);
    }
  }

  private void record(RecordType type, Object record) {
    FieldTable<?> table = type.tableOf(record);
    List<Field> fields = table.fields();
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      Object value = field.valueIn(record);
      // To compare a nested record with its default would take longer than to check it.
      if (value != null && value != field.usual() && (field.hasParts() || field.isGiven(value))) {
        part(field, value);
      }
    }
    for (FieldTable.Constraint constraint : table.constraints()) {
      String words = constraint.broken().apply(record);
      String name = constraint.field();
      if (words != null && check.isSound(name)) {
        Number given = (Number) Objects.requireNonNull(table.valuesOf(record).get(name));
        check.require(false, name, given.doubleValue(), words);
      }
    }
  }

  private void part(Field field, Object value) {
    if (field.form() != Field.Form.RECORDS) {
      check.descend(field.name());
      value(field, value);
      check.ascend();
      return;
    }
    List<?> items = (List<?>) value;
    for (int i = 0; i < items.size(); i++) {
      check.descend(field.name() + "[" + i + "]");
      record(field.type(), items.get(i));
      check.ascend();
    }
  }

  private void value(Field field, Object value) {
    switch (field.form()) {
      case TEXT -> check.text("", (String) value);
      case NAME -> name(field, (String) value);
      case NAMES -> ((List<?>) value).forEach(name -> name(field, (String) name));
      case NUMBER, WHOLE_NUMBER -> number(field, value);
      case NUMBERS -> ((List<?>) value).forEach(number -> number(field, number));
      case SERIES -> series(field, (List<?>) value);
      case FLAG, CHOICE, RECORDS -> {}
      case RANDOM -> random(field, (RandomValue) value);
      case UNITS, NUMBERS_BY_ID ->
          ((Map<?, ?>) value).forEach((key, number) -> entry(field, (String) key, number));
      case CHOICE_OR_NUMBERS_BY_ID -> {
        if (value instanceof Map<?, ?> byId) {
          byId.forEach((key, number) -> entry(field, (String) key, number));
        }
      }
      case RECORD -> record(field.type(), value);
    }
  }

  private void series(Field field, List<?> values) {
    byPeriod(values.size(), period -> number(field, values.get(period)));
    if (values.size() > 1 && values.contains(Double.POSITIVE_INFINITY)) {
      check.fault("", "needs a limit in every period; give a large number where there is none");
    }
  }

  /** Reports the first period that has a fault. */
  private void byPeriod(int count, IntConsumer checkOf) {
    if (count == 0 || count > Limits.CYCLE) {
      check.fault("", "has " + count + " values, but a list by period takes 1 to " + Limits.CYCLE);
      return;
    }
    int before = check.faults();
    for (int period = 0; period < count && check.faults() == before; period++) {
      checkOf.accept(period);
    }
  }

  private void number(Field field, Object value) {
    double number = ((Number) value).doubleValue();
    ValueRange range = field.range();
    if (!range.isOpenEnded() || check.finite("", number)) {
      if (!range.holds(number)) {
        check.require(false, "", number, range.words() + range.advice());
      } else if (range.isOpenEnded() && !range.holds(0) && number > 0) {
        check.require(number >= 1 / Limits.MAGNITUDE, "", number, "at least 1e-100");
      }
    }
  }

  private void entry(Field field, String key, Object number) {
    // A key that is no name at all is no place either.
    check.descend(field.referents().isEmpty() ? "" : key);
    name(field, key);
    check.ascend();
    check.descend(key);
    number(field, number);
    check.ascend();
  }

  private void name(Field field, String name) {
    List<Referent> things = field.referents();
    if (things.isEmpty()) {
      if (!field.isCheckedByRule()) {
        check.name("", name);
      }
      return;
    }
    for (Referent thing : things) {
      if (idsOf(thing).contains(name)) {
        return;
      }
    }
    if (things.equals(List.of(Referent.RESOURCE)) && model.resources().isEmpty()) {
      check.fault("", "there is no resource " + Spelling.quote(name) + "; list it under resources");
      return;
    }
    String kinds = things.stream().map(Keywords::of).collect(Collectors.joining(", "));
    List<String> known = things.stream().flatMap(thing -> idsOf(thing).stream()).toList();
    check.fault(
        "", NetworkValidator.unknown(kinds.replaceFirst(", (\\w+)$", " or $1"), name, known));
  }

  private Set<String> idsOf(Referent thing) {
    return ids.computeIfAbsent(
        thing,
        rare ->
            (rare == Referent.LINK
                    ? model.links().stream().map(Link::id)
                    : model.firms().stream().map(Firm::ownerOrSelf))
                .collect(Collectors.toCollection(LinkedHashSet::new)));
  }

  /** A normal's draws are cut off at the lower end when they are made, so its mean stands in. */
  private void random(Field field, RandomValue value) {
    if (value instanceof RandomValue.Seasonal seasonal) {
      if (field.isSeasonal()) {
        byPeriod(seasonal.means().size(), period -> random(field, value.inPeriod(period)));
      } else {
        check.fault("", "cannot go by period; only demand, capacity and cost.linear can");
      }
      return;
    }
    int before = check.faults();
    if (value instanceof RandomValue.Constant constant) {
      check.finite("", constant.value());
    } else {
      record(field.type(), value);
    }
    if (value instanceof RandomValue.Discrete discrete) {
      discrete(discrete);
    }
    ValueRange range = field.range();
    if (check.faults() > before || Double.isInfinite(range.least())) {
      return;
    }
    double least = value instanceof RandomValue.Normal ? value.mean() : value.quantile(0);
    boolean random = value.isRandom();
    if (least <= range.least() && !range.holds(least)) {
      String bound = Spelling.number(range.least());
      check.fault(
          "",
          (random ? "can be " : "is ")
              + Spelling.number(least)
              + ", but must be "
              + (range.hasLeast() ? bound + " or more" : "more than " + bound));
    } else if (field.dimension() == Dimension.PERIODS) {
      // Only a plan's length is at stake, and plans go by the mean.
      if (value.mean() > range.most()) {
        check.fault(
            "",
            (random ? "averages " : "is ")
                + Spelling.number(value.mean())
                + ", past the limit of "
                + Spelling.number(range.most())
                + " periods; count time in longer periods");
      }
    } else if (Double.isFinite(range.most())
        && !range.holds(random ? value.quantile(1) : value.mean())) {
      check.fault(
          "",
          (random
                  ? "can be above " + Spelling.number(range.most())
                  : "is " + Spelling.number(value.mean()))
              + ", but must be "
              + range.words()
              + range.advice());
    }
  }

  private void discrete(RandomValue.Discrete discrete) {
    int count = discrete.values().size();
    List<Double> weights = discrete.weights();
    if (count == 0) {
      check.fault("values", "needs at least one value");
    } else if (weights.size() != count) {
      check.fault("weights", "needs one for each value: " + count + ", not " + weights.size());
    } else if (weights.stream().allMatch(weight -> weight == 0)) {
      check.fault("weights", "are all 0; at least one must be more");
    }
  }
}
