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
    FieldTable<?> table =
        type instanceof Kinds<?> kinds ? KindChoice.in(in, kinds) : (FieldTable<?>) type;
    if (table == null) {
      return null;
    }
    Values<?> values = table.defaults();
    boolean named = true;
    for (Field field : table.fields()) {
      Object value = value(in, table, field);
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
      case NUMBERS -> numberLists.read(in, key);
      case WHOLE_NUMBER -> wholeNumber(in, field, node);
      case FLAG -> in.flag(key);
      case CHOICE -> choice(in, field);
      case CHOICE_OR_NUMBERS_BY_ID ->
          node instanceof Node.Fields ? in.numbersById(key) : choice(in, field);
      case RANDOM -> random(in, field, node);
      case UNITS -> special.units(in, field);
      case NUMBERS_BY_ID -> in.numbersById(key);
      case RECORD -> nested(in, field);
      case RECORDS -> in.list(key, item -> record(item, field.type()));
    };
  }

  private static @Nullable Object choice(Section in, Field field) {
    String keyword = in.keyword(field.name(), field.keywords());
    return keyword == null ? null : field.choices().get(field.keywords().indexOf(keyword));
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

  private Object random(Section in, Field field, Node node) {
    if (node instanceof Node.Items) {
      in.fault(
          field.name(), "for a list of values, write {\"dist\": \"discrete\", \"values\": [...]}");
      return UNREAD;
    }
    if (!(node instanceof Node.Fields)) {
      return RandomValue.of(in.number(node, field.name()));
    }
    Object distribution = nested(in, field);
    if (distribution == null) {
      in.markUnread(field.name());
    }
    return distribution == null ? UNREAD : distribution;
  }
}
