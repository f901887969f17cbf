package equichain.io.table;

import equichain.io.table.ColumnNames.ColumnField;
import equichain.io.tree.Section;
import equichain.io.tree.Shape;
import equichain.model.Internal;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the titles of a header mean, by a table's {@code columns} and by {@link ColumnNames}. */
@Internal
public final class ColumnTitles {
  static final String IGNORE = "ignore";
  static final String AS_TAG = "tag";

  /** In a mapping, all columns that would otherwise be unknown. */
  private static final String OTHERS = "*";

  /** Columns for people only. */
  private static final Set<String> REMARKS =
      Set.of("name", "description", "note", "notes", "comment", "comments", "remark", "remarks");

  static final Pattern WITH_UNIT =
      Pattern.compile("(?s)(.{0,200}?\\S)\\s*[(（\\[]([^()（）\\[\\]]*)[)）\\]]");

  enum Use {
    FIELD,
    TAG,
    NONE,
    /** Its title is a period or a site, and its cells fill one field. */
    SPREAD,
    UNKNOWN
  }

  /**
   * One column.
   *
   * @param name the title without its unit
   * @param unit what the title has in brackets at its end, or nothing
   * @param field known only where the use is FIELD
   */
  record Column(int index, String title, String name, String unit, Use use, ColumnField field) {
    Column as(Use other, ColumnField otherField) {
      return new Column(index, title, name, unit, other, otherField);
    }

    String path() {
      return String.join(".", field.steps());
    }
  }

  private final ColumnNames names;
  private final @Nullable Section mapping;

  /** Whether a sheet is one of several, and so need not have every key. */
  private final boolean isPartial;

  /** Before a title of the mapping that holds for this sheet alone, as in Orders!Plant. */
  private final String prefix;

  private final Map<String, String> targets = new HashMap<>();

  /** By title: the unit that the mapping states in place of the title's own. */
  private final Map<String, String> units = new HashMap<>();

  /** Reports the targets of the mapping that are no fields. */
  ColumnTitles(ColumnNames names, @Nullable Section mapping, boolean isPartial, String sheet) {
    prefix = Shape.fold(sheet) + "!";
    this.isPartial = isPartial;
    this.names = names;
    this.mapping = mapping;
    for (String title : mapping == null ? List.<String>of() : mapping.keys()) {
      targets.put(Shape.fold(title), target(mapping, title));
    }
    for (String title : List.copyOf(targets.keySet())) {
      if (title.startsWith(prefix)) {
        String own = title.substring(prefix.length());
        targets.put(own, targets.get(title));
        units.compute(own, (same, general) -> units.get(title));
      }
    }
  }

  private String target(@Nullable Section in, String title) {
    String target = in == null ? null : in.name(title);
    if (in == null || target == null || target.isEmpty() || Shape.fold(target).equals(IGNORE)) {
      return IGNORE;
    }
    if (Shape.fold(target).equals(AS_TAG) && names.item().has("tags")) {
      return AS_TAG;
    }
    if (title.equals(OTHERS)) {
      in.fault(title, "all other columns can only be ignored or become tags; give ignore or tag");
      return IGNORE;
    }
    ColumnField field = names.fieldOrSynonym(target);
    Matcher withUnit = WITH_UNIT.matcher(target);
    if (!field.isKnown()
        && withUnit.matches()
        && names.fieldOrSynonym(withUnit.group(1)).isKnown()) {
      units.put(Shape.fold(title), withUnit.group(2));
      return withUnit.group(1);
    }
    if (!field.isKnown()) {
      in.fault(title, field.shape().unknown(field.last()));
    }
    return field.isKnown() ? target : IGNORE;
  }

  public static String withoutUnit(String title) {
    Matcher withUnit = WITH_UNIT.matcher(title);
    return withUnit.matches() ? withUnit.group(1) : title;
  }

  public static boolean isRemark(String title) {
    return title.startsWith("#") || REMARKS.contains(Shape.fold(title));
  }

  /** How many fields a row would give as the header; 0 if a required one is not among them. */
  int score(Sheet.Row row) {
    return score(row, paths -> paths.containsAll(names.required()));
  }

  int score(Sheet.Row row, Predicate<List<String>> suffice) {
    List<String> paths =
        of(row).stream().filter(column -> column.use() == Use.FIELD).map(Column::path).toList();
    return suffice.test(paths) ? Set.copyOf(paths).size() : 0;
  }

  List<Column> of(Sheet.Row header) {
    List<Column> columns = new ArrayList<>();
    for (int index = 0; index < header.cells().size(); index++) {
      columns.add(column(index, header.cell(index)));
    }
    // With no column of ids, a Site is the id.
    if (columns.stream()
        .noneMatch(column -> column.use() == Use.FIELD && column.path().equals("id"))) {
      columns.replaceAll(
          column ->
              column.path().equals("site") && !isMapped(column)
                  ? column.as(Use.UNKNOWN, column.field())
                  : column);
    }
    names.synonyms().forEach(synonyms -> takeSynonym(synonyms, columns));
    names.companyTitles().forEach(synonyms -> takeSynonym(synonyms, columns));
    if (!names.companyTitles().isEmpty()) {
      preferIdToName(columns);
    }
    return columns;
  }

  /** A Name gives way to an id on its left, and beside a product it is that product's. */
  private void preferIdToName(List<Column> columns) {
    for (Column name : List.copyOf(columns)) {
      if (name.use() == Use.FIELD
          && name.path().equals("id")
          && isRemark(name.name())
          && !isMapped(name)) {
        Column id =
            columns.stream()
                .limit(name.index())
                .filter(
                    column ->
                        !isMapped(column)
                            && names.fieldOrSynonym(column.name()).equals(name.field()))
                .findFirst()
                .orElse(null);
        if (id != null) {
          columns.set(id.index(), id.as(Use.FIELD, name.field()));
        }
        if (id != null
            || (isPartial
                && columns.stream()
                    .limit(name.index())
                    .anyMatch(
                        column -> column.use() == Use.FIELD && column.path().equals("product")))) {
          columns.set(name.index(), name.as(Use.NONE, name.field()));
        }
      }
    }
  }

  /** The unit that the mapping gives a column, or null. */
  @Nullable String mappedUnit(Column column) {
    return units.getOrDefault(Shape.fold(column.title()), units.get(Shape.fold(column.name())));
  }

  Column column(int index, String title) {
    ColumnField field = names.field(title);
    Matcher withUnit = WITH_UNIT.matcher(title);
    // A product's name may end in brackets too, as in inputs.motor (small).
    boolean hasUnit = !field.isKnown() && withUnit.matches();
    String name = hasUnit ? withUnit.group(1) : title;
    String unit = hasUnit ? withUnit.group(2) : "";
    String target = targets.getOrDefault(Shape.fold(title), targets.get(Shape.fold(name)));
    Matcher bare = CompanyTitles.WITH_BARE_UNIT.matcher(name);
    if (target == null
        && names.takesBareUnits()
        && !field.isKnown()
        && !names.fieldOrSynonym(name).isKnown()
        && bare.matches()
        && TitleMeaning.of(name, true) != TitleMeaning.OTHER_COST
        && names.fieldOrSynonym(bare.group(1)).isKnown()
        && names.fieldOrSynonym(bare.group(1)).holdsNumbers()) {
      hasUnit = true;
      name = bare.group(1);
      unit = (unit + " " + bare.group(2)).strip();
    }
    field = target != null ? names.fieldOrSynonym(target) : hasUnit ? names.field(name) : field;
    Use use = field.isKnown() ? Use.FIELD : Use.UNKNOWN;
    if (IGNORE.equals(target) || (target == null && isRemark(name))) {
      use = Use.NONE;
    } else if (AS_TAG.equals(target) && !field.isKnown()) {
      use = Use.TAG;
    }
    return new Column(index, title, name, unit, use, field);
  }

  /** A synonym counts only where no column gives the field by its path or by the mapping. */
  private void takeSynonym(ColumnNames.Synonyms synonyms, List<Column> columns) {
    ColumnField field = names.field(synonyms.path());
    if (columns.stream()
        .anyMatch(column -> column.use() == Use.FIELD && column.field().equals(field))) {
      return;
    }
    for (String title : synonyms.titles()) {
      for (Column column : columns) {
        if (Shape.fold(column.name()).equals(title) && !isMapped(column)) {
          columns.set(column.index(), column.as(Use.FIELD, field));
          return;
        }
      }
    }
  }

  /** What the mapping makes of the columns that are unknown. */
  Use useOfOthers() {
    String target = targets.get(OTHERS);
    return target == null ? Use.UNKNOWN : target.equals(AS_TAG) ? Use.TAG : Use.NONE;
  }

  boolean isMapped(Column column) {
    return targets.containsKey(Shape.fold(column.title()))
        || targets.containsKey(Shape.fold(column.name()));
  }

  /** The ways in which the mapping can name a column. */
  Stream<String> keysOf(Column column) {
    return Stream.of(column.title(), column.name())
        .map(Shape::fold)
        .flatMap(title -> Stream.of(title, prefix + title));
  }

  /** Reports the titles of the mapping that no sheet has, and says whether there are none. */
  boolean checkMapping(List<TableHeader> sheets) {
    Set<String> found = new HashSet<>(Set.of(OTHERS));
    sheets.forEach(
        sheet -> sheet.columns.stream().flatMap(sheet.titles::keysOf).forEach(found::add));
    List<String> filled =
        sheets.stream().flatMap(sheet -> sheet.table.header().filled().stream()).toList();
    if (mapping != null) {
      for (String title : mapping.keys()) {
        if (!found.contains(Shape.fold(title))) {
          mapping.fault(title, "the table has no such column; " + Spelling.suggest(title, filled));
        }
      }
    }
    TableOptions table = sheets.get(0).options;
    for (String title : table.filledDown()) {
      if (table.options() != null && !found.contains(Shape.fold(title))) {
        table.options().fault("fillDown", "the table has no column " + Spelling.quote(title));
      }
    }
    return found.containsAll(targets.keySet());
  }
}
