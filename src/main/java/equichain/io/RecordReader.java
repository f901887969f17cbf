package equichain.io;

import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Section;
import equichain.io.tree.Shape;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Kinds;
import equichain.model.RandomValue;
import equichain.model.RecordType;
import equichain.model.Values;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads records as their {@link FieldTable}s describe them. Ranges are the model's to check. */
final class RecordReader {
  private static final RandomValue UNREAD = RandomValue.of(Double.NaN);

  private final NumberLists numberLists;
  private final SpecialFields special = new SpecialFields();

  RecordReader(TableFolder tables) {
    numberLists = new NumberLists(tables);
  }

  /** The record; null where a fault has been reported that leaves it without a kind or a name. */
  private @Nullable Object record(Section in, RecordType type) {
    return record(in, type, Map.of());
  }

  /** The same, where some fields have been read already. */
  private @Nullable Object record(Section in, RecordType type, Map<String, Object> read) {
    FieldTable<?> table =
        type instanceof Kinds<?> kinds ? KindChoice.in(in, kinds) : (FieldTable<?>) type;
    if (table == null) {
      return null;
    }
    Values<?> values = table.defaults();
    boolean named = true;
    for (Field field : table.fields()) {
      Object value =
          read.containsKey(field.name()) ? read.get(field.name()) : value(in, table, field);
      named &= value != null || !field.isRequired();
      values.put(field, value);
    }
    special.finish(in, table.type(), values);
    return named ? values.make() : null;
  }

  /** A field's value, its default if it is left out, or a stand-in that lets reading go on. */
  @Nullable Object value(Section in, FieldTable<?> table, Field field) {
    String key = field.name();
    Node node = in.get(key);
    if (node == null) {
      if (field.ifLeftOut() == Field.IfLeftOut.ASSUMED) {
        in.warn(key, table.keyword() + " has no " + key + ", so " + field.usual() + " is used");
      } else if (field.isRequired() && !SpecialFields.mayLack(in, table, field)) {
        in.require(key);
      }
    }
    Object value = node == null ? null : given(in, field, node);
    if (value != null || !field.isRequired()) {
      return value != null ? value : field.usual();
    }
    if (field.form() == Field.Form.RECORD) {
      in.markUnread(key);
    }
    return standIn(field);
  }

  private static @Nullable Object standIn(Field field) {
    return switch (field.form()) {
      case NUMBER -> Double.NaN;
      case WHOLE_NUMBER -> (int) field.range().least();
      case SERIES -> List.of(Double.NaN);
      case NUMBERS -> List.of();
      case RANDOM -> UNREAD;
      case RECORD -> {
        FieldTable<?> table = field.type().tables().get(0);
        Values<?> values = table.defaults();
        table.fields().stream()
            .filter(Field::isRequired)
            .forEach(part -> values.put(part, standIn(part)));
        yield values.make();
      }
      case TEXT,
          NAME,
          NAMES,
          FLAG,
          CHOICE,
          UNITS,
          NUMBERS_BY_ID,
          CHOICE_OR_NUMBERS_BY_ID,
          RECORDS ->
          field.usual();
    };
  }

  private @Nullable Object given(Section in, Field field, Node node) {
    SpecialFields.Reader own = special.readerOf(field);
    if (own != null) {
      return own.read(in, field.name());
    }
    String key = field.name();
    return switch (field.form()) {
      case TEXT -> in.text(key);
      case NAME -> in.name(key);
      case NAMES -> in.names(key);
      case NUMBER -> in.number(node, key);
      case SERIES -> byPeriod(in, key, node);
      case NUMBERS -> numberLists.read(in, key);
      case WHOLE_NUMBER -> wholeNumber(in, field, node);
      case FLAG -> in.flag(key);
      case CHOICE -> choice(in, field);
      case CHOICE_OR_NUMBERS_BY_ID ->
          node instanceof Node.Fields ? in.numbersById(key) : choice(in, field);
      case RANDOM -> random(in, field, node);
      case UNITS -> special.units(in, field);
      case NUMBERS_BY_ID -> in.numbersById(key);
      case RECORD ->
          node instanceof Node.Fields || !field.takesPlainNumber()
              ? nested(in, field)
              : plain(in, field, node);
      case RECORDS -> in.list(key, item -> record(item, field.type()));
    };
  }

  private static @Nullable Object choice(Section in, Field field) {
    String keyword = in.keyword(field.name(), field.keywords());
    return keyword == null ? null : field.choices().get(field.keywords().indexOf(keyword));
  }

  /** A nested record of which only the plain part is given. */
  private static Object plain(Section in, Field field, Node node) {
    return field
        .type()
        .tables()
        .get(0)
        .defaults()
        .put(
            Objects.requireNonNull(field.plainPart()),
            RandomValue.of(in.number(node, field.name())))
        .make();
  }

  private @Nullable Object nested(Section parent, Field field) {
    Section in = parent.section(field.name());
    return in == null ? null : record(in, field.type());
  }

  private static @Nullable Object wholeNumber(Section in, Field field, Node node) {
    String word = field.wordForNone();
    if (word != null && node instanceof Node.Text text && !Numbers.isNumber(text.value)) {
      if (!Shape.fold(text.value).equals(word)) {
        in.fault(field.name(), "must be \"" + word + "\" or a whole number");
      }
      return null;
    }
    if (field.usual() instanceof Long usual) {
      return in.wholeNumber(field.name(), usual);
    }
    return in.count(
        field.name(), field.usual() instanceof Integer usual ? usual : (int) field.range().least());
  }

  /** One number, or several in a list or in a text that ends each but the last with a semicolon. */
  private List<Double> byPeriod(Section in, String key, Node node) {
    if (!isList(node)) {
      return List.of(in.number(node, key));
    }
    if (node instanceof Node.Text text && text.value.matches("(?s)(.*;)?\\s*;.*")) {
      in.fault(key, "a period has no value; give each one, even if it is 0");
      return List.of(Double.NaN);
    }
    List<Double> values = numberLists.read(in, key);
    if (values.isEmpty()) {
      in.fault(key, "the list is empty; give a value for every period of the cycle");
    }
    return values.isEmpty() || values.contains(Double.NaN) ? List.of(Double.NaN) : values;
  }

  private static boolean isList(@Nullable Node node) {
    return node instanceof Node.Items
        || (node instanceof Node.Text text && text.value.contains(";"));
  }

  private Object random(Section in, Field field, Node node) {
    if (field.isSeasonal() && isList(node)) {
      return RandomValue.of(0).withMeans(byPeriod(in, field.name(), node));
    }
    if (node instanceof Node.Items) {
      in.fault(
          field.name(), "for a list of values, write {\"dist\": \"discrete\", \"values\": [...]}");
      return UNREAD;
    }
    if (!(node instanceof Node.Fields)) {
      return RandomValue.of(in.number(node, field.name()));
    }
    Section parts = Objects.requireNonNull(in.section(field.name()));
    Node mean = parts.get("mean");
    List<Double> means =
        field.isSeasonal() && mean != null && isList(mean) ? byPeriod(parts, "mean", mean) : null;
    Object distribution =
        record(parts, field.type(), means == null ? Map.of() : Map.of("mean", means.get(0)));
    if (distribution == null) {
      in.markUnread(field.name());
      return UNREAD;
    }
    return means != null && field.type().tableOf(distribution).has("mean")
        ? ((RandomValue) distribution).withMeans(means)
        : distribution;
  }
}
