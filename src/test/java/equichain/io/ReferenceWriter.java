package equichain.io;

import equichain.io.tree.Shape;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Firm;
import equichain.model.Kinds;
import equichain.model.Model;
import equichain.model.RecordType;
import equichain.model.Spelling;
import equichain.model.ValueRange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the tables of the reference, file-format.md, from the tables of fields. Each stands
 * between a comment that gives its path and an end mark. A list of the model that has none goes
 * under "others".
 */
final class ReferenceWriter {
  private static final Pattern PART =
      Pattern.compile("(?s)<!-- fields: (\\S+) -->\n.*?<!-- end -->");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
  private static final String OTHERS = "others";

  /** By record: the heading under which it has a table of its own. */
  private final Map<Class<?>, String> headings = new HashMap<>();

  private final List<Field> unplaced = new ArrayList<>();

  private record Row(String name, String rest) {}

  private ReferenceWriter(String page) {
    for (MatchResult part : PART.matcher(page).results().toList()) {
      if (!part.group(1).equals(OTHERS)) {
        List<MatchResult> above =
            HEADING.matcher(page.substring(0, part.start())).results().toList();
        headings.put(recordOf(typeAt(part.group(1))), above.get(above.size() - 1).group(1));
      }
    }
    for (String list : Shape.TABLES) {
      Field field = Shape.FILE.field(list);
      if (headings.putIfAbsent(recordOf(field.type()), title(field)) == null) {
        unplaced.add(field);
      }
    }
  }

  static String rewritten(String page) {
    ReferenceWriter writer = new ReferenceWriter(page);
    return PART.matcher(page)
        .replaceAll(
            part ->
                Matcher.quoteReplacement(
                    "<!-- fields: "
                        + part.group(1)
                        + " -->\n\n"
                        + writer.part(part.group(1))
                        + "<!-- end -->"));
  }

  private static Class<?> recordOf(RecordType type) {
    return type.tables().get(0).type();
  }

  private static String title(Field list) {
    return Character.toUpperCase(list.name().charAt(0)) + list.name().substring(1);
  }

  private static RecordType typeAt(String path) {
    RecordType type = FieldTable.of(Model.class);
    for (String step : path.equals("model") ? new String[0] : path.split("\\.", -1)) {
      type =
          type.fields().stream()
              .filter(field -> field.name().equals(step))
              .findFirst()
              .orElseThrow()
              .type();
    }
    return type;
  }

  private String part(String path) {
    if (path.equals(OTHERS)) {
      return unplaced.stream()
          .map(list -> "### " + title(list) + "\n\n" + tables(list.type()))
          .collect(Collectors.joining());
    }
    return tables(typeAt(path));
  }

  private String tables(RecordType type) {
    StringBuilder text = new StringBuilder();
    List<Row> rows = rows(type, "");
    if (type instanceof Kinds<?> kinds) {
      Field selector = kinds.selector();
      text.append("| ")
          .append(selector == null ? "kind" : name(selector, ""))
          .append(" | fields | meaning |\n| --- | --- | --- |\n");
      for (FieldTable<?> kind : kinds.tables()) {
        text.append(
            String.format(
                "| %s%s | %s | %s |\n",
                selector == null ? kind.keyword() : "`" + kind.keyword() + "`",
                selector != null && kind.keyword().equals(selector.usual()) ? " (the default)" : "",
                kind.fields().stream()
                    .map(field -> name(field, ""))
                    .collect(Collectors.joining(", ")),
                kind.meaning()));
      }
      text.append('\n');
      rows.subList(0, selector == null ? 0 : 1).clear();
    } else if (recordOf(type) != Firm.class) {
      List<Row> shared =
          rows.stream().filter(rows(FieldTable.of(Firm.class), "")::contains).toList();
      if (shared.size() > 1) {
        rows.removeAll(shared);
        rows.add(
            new Row(
                shared.stream().map(Row::name).collect(Collectors.joining(", ")),
                "As for firms. | |"));
      }
    }
    text.append("| field | meaning | value | default |\n| --- | --- | --- | --- |\n");
    rows.forEach(
        row ->
            text.append("| ").append(row.name()).append(" | ").append(row.rest()).append(" |\n"));
    return text.toString().replaceAll(" +", " ") + "\n";
  }

  private List<Row> rows(RecordType type, String prefix) {
    List<Row> rows = new ArrayList<>();
    for (Field field : type.fields()) {
      boolean nests = field.form() == Field.Form.RECORD || field.form() == Field.Form.RECORDS;
      String heading =
          nests
              ? headings.get(recordOf(field.type()))
              : field.form() == Field.Form.UNITS ? "Units by name" : null;
      if (nests && heading == null) {
        rows.addAll(rows(field.type(), prefix + field.name() + "."));
        continue;
      }
      String lower = heading == null ? "" : heading.toLowerCase(Locale.ROOT);
      boolean ofKinds = type instanceof Kinds<?>;
      rows.add(
          new Row(
              ofKinds ? "`" + prefix + field.name() + "`" : name(field, prefix),
              byKind(type, field, Field::meaning)
                  + " | "
                  + (heading == null
                      ? byKind(type, field, ReferenceWriter::value)
                      : "see [" + lower + "](#" + lower.replace(' ', '-') + ")")
                  + " | "
                  + byKind(type, field, FieldGuide::usual)));
    }
    return rows;
  }

  /** The words for a field, kind by kind where they differ. */
  private static String byKind(RecordType type, Field field, Function<Field, String> words) {
    List<FieldTable<?>> kinds =
        type.tables().stream().filter(kind -> kind.has(field.name())).toList();
    Function<FieldTable<?>, String> own = kind -> words.apply(kind.field(field.name()));
    return kinds.stream().map(own).distinct().count() <= 1
        ? words.apply(field)
        : kinds.stream()
            .filter(kind -> !own.apply(kind).isEmpty())
            .map(kind -> "*" + kind.keyword() + ":* " + own.apply(kind))
            .collect(Collectors.joining("<br>"));
  }

  private static String value(Field field) {
    ValueRange range = field.range();
    return Stream.concat(
            field.keywords().stream().map(keyword -> "`" + keyword + "`"),
            Stream.of(
                field.form() == Field.Form.CHOICE_OR_NUMBERS_BY_ID ? "or numbers by id" : "",
                field.dimension().words(),
                bound(range.hasLeast() ? "≥" : ">", range.least()),
                bound(range.hasMost() ? "≤" : "<", range.most()),
                field.form() == Field.Form.RANDOM ? "random" : "",
                field.isSeasonal() ? "by period" : ""))
        .filter(words -> !words.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private static String bound(String sign, double number) {
    return Double.isFinite(number) ? sign + " " + Spelling.number(number) : "";
  }

  private static String name(Field field, String prefix) {
    return !field.isRequired()
        ? "`" + prefix + field.name() + "`"
        : "**`" + prefix + field.name() + "`**";
  }
}
