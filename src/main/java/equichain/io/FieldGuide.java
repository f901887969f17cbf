package equichain.io;

import equichain.io.tree.Shape;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Keywords;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.RecordType;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What each field means, in words for the workbook, the schema and the manual. */
final class FieldGuide {
  private FieldGuide() {}

  /**
   * One setting, or one column of a table.
   *
   * @param offered whether a new workbook has it even if it is empty
   */
  record Entry(String meaning, boolean offered) {}

  /** The settings of a model, by path. */
  static Map<String, Entry> settings() {
    Map<String, Entry> entries = new LinkedHashMap<>();
    collect(FieldTable.of(Model.class), "", entries);
    entries.keySet().removeIf(path -> path.startsWith("$"));
    return entries;
  }

  /** The columns of a table, by title. A distribution counts as one. */
  static Map<String, Entry> columns(String list) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    collect(Shape.FILE.field(list).type(), "", entries);
    return entries;
  }

  private static void collect(RecordType type, String prefix, Map<String, Entry> entries) {
    for (Field field : type.fields()) {
      if (field.form() == Field.Form.RECORD) {
        collect(field.type(), prefix + field.name() + ".", entries);
      } else if (field.form() != Field.Form.RECORDS) {
        entries.put(
            prefix + field.name(),
            new Entry(ofKinds(type, field, FieldGuide::forCell), field.isOffered()));
      } else if (field.name().equals("effects")) {
        // A row holds one effect, whose fields are named directly.
        collect(field.type(), prefix, entries);
      } else if (Shape.FILE.fieldOrNull(field.name()) != field) {
        entries.put(prefix + field.name(), new Entry(forCell(field), field.isOffered()));
      }
    }
  }

  /** The words for a field, kind by kind where the kinds do not all have it alike. */
  static String ofKinds(RecordType type, Field field, Function<Field, String> words) {
    Map<String, List<String>> keywordsByWords = new LinkedHashMap<>();
    for (FieldTable<?> kind : type.tables()) {
      if (kind.has(field.name())) {
        keywordsByWords
            .computeIfAbsent(words.apply(kind.field(field.name())), key -> new ArrayList<>())
            .add(kind.keyword());
      }
    }
    if (keywordsByWords.values().stream().allMatch(kinds -> kinds.size() == type.tables().size())) {
      return words.apply(field);
    }
    return keywordsByWords.entrySet().stream()
        .map(own -> "For " + String.join(", ", own.getValue()) + ": " + own.getKey())
        .collect(Collectors.joining(" "));
  }

  /** Its meaning, and the values that it takes. */
  private static String meaning(Field field) {
    String range = field.range().words();
    return field.meaning()
        + (field.choices().isEmpty() ? "" : " One of " + String.join(", ", field.keywords()) + ".")
        + (range.isEmpty() || field.form() == Field.Form.UNITS ? "" : " Must be " + range + ".")
        + (field.form() == Field.Form.RANDOM ? " May be random." : "")
        + (field.isSeasonal() ? " May be a list by period." : "");
  }

  /** Its default in words, or nothing where there is none to speak of. */
  static String usual(Field field) {
    Object usual = field.usual() instanceof RandomValue value ? value.mean() : field.usual();
    if (!field.usualInWords().isEmpty() || usual == null) {
      return field.usualInWords();
    }
    if (usual instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? Spelling.number(number.doubleValue()) : "";
    }
    return !field.choices().isEmpty() ? Keywords.ofChoice(usual) : "";
  }

  /** Its meaning, values and default. */
  static String described(Field field) {
    return meaning(field) + (usual(field).isEmpty() ? "" : " Default: " + usual(field) + ".");
  }

  private static String forCell(Field field) {
    return meaning(field)
        + (field.form() == Field.Form.UNITS ? " As in A: 1; B: 40." : "")
        + (field.form() == Field.Form.NAMES ? " Separate them with semicolons." : "")
        + (usual(field).isEmpty() ? "" : " If empty: " + usual(field) + ".");
  }
}
