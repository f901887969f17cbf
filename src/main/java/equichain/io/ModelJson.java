package equichain.io;

import equichain.io.tree.Shape;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Keywords;
import equichain.model.Kinds;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.RecordType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.io.NumberOutput;

/** Sends a model's records to a JSON generator, leaving out the fields at their defaults. */
final class ModelJson {
  private static final FieldTable<Model> MODEL = FieldTable.of(Model.class);

  private final JsonGenerator out;

  ModelJson(JsonGenerator out) {
    this.out = out;
  }

  void write(Model model) {
    out.writeStartObject();
    out.writeNumberProperty("format", Formats.oldestFor(model));
    fields(MODEL, model);
    out.writeEndObject();
  }

  /** One item of a model's lists, as an object. */
  void writeItem(Object item) {
    record(
        Shape.TABLES.stream()
            .map(list -> MODEL.field(list).type())
            .filter(type -> type.tables().stream().anyMatch(table -> table.type().isInstance(item)))
            .findFirst()
            .orElseThrow(),
        item);
  }

  private JsonGenerator record(RecordType type, Object record) {
    FieldTable<?> table = type.tableOf(record);
    Field selector = type instanceof Kinds<?> kinds ? kinds.selector() : null;
    out.writeStartObject();
    if (selector != null) {
      out.writeStringProperty(selector.name(), table.keyword());
    }
    fields(table, record);
    return out.writeEndObject();
  }

  private void fields(FieldTable<?> table, Object record) {
    for (Field field : table.fields()) {
      Object value = field.valueIn(record);
      if (value != null && field.isGiven(value)) {
        out.writeName(field.name());
        value(field, value);
      }
    }
  }

  /** It gives the generator, since only a switch with a result has to cover every form. */
  private JsonGenerator value(Field field, Object value) {
    return switch (field.form()) {
      case TEXT, NAME -> out.writeString((String) value);
      case NAMES -> list(value, name -> out.writeString((String) name));
      case NUMBER -> number((Double) value);
      case SERIES -> byPeriod((List<?>) value);
      case NUMBERS -> list(value, number -> number((Double) number));
      case WHOLE_NUMBER -> out.writeNumber(((Number) value).longValue());
      case FLAG -> out.writeBoolean((Boolean) value);
      case CHOICE -> out.writeString(Keywords.ofChoice(value));
      case CHOICE_OR_NUMBERS_BY_ID ->
          value instanceof Map<?, ?> byId
              ? numbersByName(byId)
              : out.writeString(Keywords.ofChoice(value));
      case UNITS, NUMBERS_BY_ID -> numbersByName((Map<?, ?>) value);
      case RANDOM, RECORD ->
          value instanceof RandomValue.Constant constant
              ? number(constant.value())
              : value instanceof RandomValue.Seasonal seasonal
                  ? seasonal(seasonal)
                  : record(field.type(), value);
      case RECORDS -> list(value, item -> record(field.type(), item));
    };
  }

  private JsonGenerator byPeriod(List<?> values) {
    return values.size() == 1
        ? number((Double) values.get(0))
        : list(values, number -> number((Double) number));
  }

  private JsonGenerator seasonal(RandomValue.Seasonal value) {
    RandomValue typical = value.typical();
    if (typical instanceof RandomValue.Constant) {
      return byPeriod(value.means());
    }
    FieldTable<?> kind = Kinds.DISTRIBUTIONS.tableOf(typical);
    out.writeStartObject().writeStringProperty("dist", kind.keyword());
    for (Field field : kind.fields()) {
      out.writeName(field.name());
      if (field.name().equals("mean")) {
        byPeriod(value.means());
      } else {
        value(field, Objects.requireNonNull(field.valueIn(typical)));
      }
    }
    return out.writeEndObject();
  }

  private JsonGenerator list(Object items, Consumer<Object> item) {
    out.writeStartArray();
    ((List<?>) items).forEach(item);
    return out.writeEndArray();
  }

  private JsonGenerator numbersByName(Map<?, ?> numbers) {
    out.writeStartObject();
    numbers.forEach(
        (name, number) -> {
          out.writeName((String) name);
          number((Double) number);
        });
    return out.writeEndObject();
  }

  private JsonGenerator number(double number) {
    // Double.toString gives other digits on other JDKs.
    return number == Math.rint(number) && Math.abs(number) < 1e15
        ? out.writeNumber((long) number)
        : out.writeNumber(NumberOutput.toString(number, true));
  }
}
