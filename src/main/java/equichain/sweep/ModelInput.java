package equichain.sweep;

import equichain.model.Dimension;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Kinds;
import equichain.model.Model;
import equichain.model.RandomValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * A number, a list of numbers or a distribution that a model gives, found by the field tables.
 *
 * @param steps from the model's root; a list's item goes by its id, or else its position
 */
record ModelInput(List<String> steps, Field field, Dimension dimension, Object value) {
  private static final FieldTable<Model> MODEL = FieldTable.of(Model.class);

  /** Hides the last bits of a product, so that 20% off 3 reads 2.4. */
  private static final MathContext DIGITS = new MathContext(12);

  /** All that a factor can move: none that is 0, endless or left at its default. */
  static List<ModelInput> allOf(Model model) {
    List<ModelInput> found = new ArrayList<>();
    collect(MODEL, model, List.of(), Dimension.NONE, found);
    return found.stream().filter(ModelInput::canMove).toList();
  }

  private static void collect(
      FieldTable<?> table,
      Object record,
      List<String> place,
      Dimension ofRecord,
      List<ModelInput> found) {
    for (Field field : table.fields()) {
      Object value = field.valueIn(record);
      if (value == null || !field.isGiven(value)) {
        continue;
      }
      List<String> steps = then(place, field.name());
      if (field.form() == Field.Form.RECORD) {
        collect(field.type().tableOf(value), value, steps, field.dimension(), found);
      } else if (field.form() == Field.Form.RECORDS) {
        int position = 0;
        for (Object item : (List<?>) value) {
          FieldTable<?> kind = field.type().tableOf(item);
          String name = Objects.requireNonNullElse(kind.idOf(item), String.valueOf(position));
          collect(kind, item, then(steps, name), Dimension.NONE, found);
          position++;
        }
      } else if (value instanceof Map<?, ?> byName) {
        byName.forEach(
            (name, number) ->
                found.add(
                    new ModelInput(then(steps, (String) name), field, field.dimension(), number)));
      } else {
        // The level of a demand counts what the demand counts.
        boolean inherits = field.dimension() == Dimension.NONE && value instanceof RandomValue;
        found.add(new ModelInput(steps, field, inherits ? ofRecord : field.dimension(), value));
      }
    }
  }

  private static List<String> then(List<String> steps, String next) {
    return Stream.concat(steps.stream(), Stream.of(next)).toList();
  }

  /** Whether the field at these steps takes only whole numbers, be it given or not. */
  static boolean isWhole(List<String> steps) {
    List<Field> fields = MODEL.fields();
    for (int i = 0; i < steps.size(); i++) {
      String name = steps.get(i);
      Field field = fields.stream().filter(one -> one.name().equals(name)).findAny().orElse(null);
      if (field == null || !field.hasParts()) {
        return field != null && field.form() == Field.Form.WHOLE_NUMBER;
      }
      fields = field.type().fields();
      i += field.form() == Field.Form.RECORDS ? 1 : 0;
    }
    return false;
  }

  String path() {
    return String.join(".", steps);
  }

  /**
   * Goods, times, odds and the sizes of events are guesses. Money and recipes are on the books, and
   * the simulation's settings are no facts about the chain.
   */
  boolean isInDoubt() {
    return MODEL.field(steps.get(0)).form() == Field.Form.RECORDS
        && switch (dimension) {
          case UNITS, UNITS_A_PERIOD, PERIODS, EVENTS_A_PERIOD, SHARE, SHARE_A_PERIOD, FACTOR ->
              true;
          case NONE, UNITS_A_UNIT, MONEY, MONEY_A_UNIT, MONEY_A_PERIOD, MONEY_A_UNIT_AND_PERIOD ->
              false;
        };
  }

  boolean movesWithinAPeriod(double share) {
    return dimension == Dimension.PERIODS
        && field.form() != Field.Form.WHOLE_NUMBER
        && share * meanOf(value) <= 0.5;
  }

  private boolean canMove() {
    double mean = meanOf(value);
    return Double.isFinite(mean) && mean != 0;
  }

  /** NaN for what holds no numbers. */
  private static double meanOf(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().mapToDouble(ModelInput::meanOf).average().orElse(Double.NaN);
    }
    return value instanceof RandomValue random
        ? random.mean()
        : value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** The value times a factor, as {@code --set} takes it. It stops at the end of its range. */
  String times(double factor) {
    return times(value, factor);
  }

  private String times(Object part, double factor) {
    if (part instanceof RandomValue.Constant constant) {
      return times(constant.value(), factor);
    }
    if (part instanceof RandomValue.Seasonal seasonal) {
      return seasonal.typical() instanceof RandomValue.Constant
          ? times(seasonal.means(), factor)
          : distributionTimes(seasonal.typical(), Map.of("mean", seasonal.means()), factor);
    }
    if (part instanceof RandomValue distribution) {
      return distributionTimes(distribution, Map.of(), factor);
    }
    if (part instanceof List<?> list) {
      List<String> all = list.stream().map(item -> times(item, factor)).toList();
      return all.size() == 1 && field.form() != Field.Form.NUMBERS ? all.get(0) : all.toString();
    }
    double scaled = ((Number) part).doubleValue() * factor;
    BigDecimal kept =
        new BigDecimal(
            Math.max(field.range().least(), Math.min(field.range().most(), scaled)), DIGITS);
    if (field.form() == Field.Form.WHOLE_NUMBER) {
      kept = kept.setScale(0, factor < 1 ? RoundingMode.DOWN : RoundingMode.UP);
    }
    return kept.stripTrailingZeros().toPlainString();
  }

  /** Every parameter but the weights is in the units of the value, so all scale alike. */
  private String distributionTimes(
      RandomValue distribution, Map<String, Object> byPeriod, double factor) {
    FieldTable<?> kind = Kinds.DISTRIBUTIONS.tableOf(distribution);
    StringJoiner json = new StringJoiner(", ", "{", "}");
    json.add("\"dist\": \"" + kind.keyword() + "\"");
    for (Field parameter : kind.fields()) {
      Object given = byPeriod.getOrDefault(parameter.name(), parameter.valueIn(distribution));
      if (given != null && parameter.isGiven(given)) {
        String text =
            parameter.name().equals("weights")
                ? given.toString()
                : given instanceof List<?> values
                    ? values.stream().map(one -> times(one, factor)).toList().toString()
                    : times(given, factor);
        json.add("\"" + parameter.name() + "\": " + text);
      }
    }
    return json.toString();
  }
}
