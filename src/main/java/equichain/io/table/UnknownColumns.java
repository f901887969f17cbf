package equichain.io.table;

import equichain.io.table.ColumnNames.ColumnField;
import equichain.io.table.ColumnTitles.Column;
import equichain.io.table.ColumnTitles.Use;
import equichain.io.tree.Findings;
import equichain.io.tree.Numbers;
import equichain.io.tree.PlainSpaces;
import equichain.io.tree.Shape;
import equichain.io.tree.Source;
import equichain.model.Kinds;
import equichain.model.ModelException.Problem;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Settles the columns that name no field. Text becomes tags. Numbers, and titles that are all but a
 * field's, are refused, since they may be meant to count.
 */
final class UnknownColumns {
  /** Such as "3 weeks" or "EUR 12". */
  private static final Pattern WITH_UNIT =
      Pattern.compile("[-+]?\\p{Sc}?[\\d.,]+ \\D+|[A-Z]{3} [\\d.,]+");

  private static final List<String> ATTITUDES =
      Kinds.ATTITUDES.keywords().stream().map(Shape::fold).toList();

  private final ColumnNames names;
  private final Sheet.Table table;
  private final Source source;
  private final Findings findings;
  private final List<Column> ofText = new ArrayList<>();
  private final List<Column> ofNumbers = new ArrayList<>();

  UnknownColumns(ColumnNames names, Sheet.Table table, Source source, Findings findings) {
    this.names = names;
    this.table = table;
    this.source = source;
    this.findings = findings;
  }

  /** Whether a column only shares its title with a group of fields, as a Location of towns does. */
  boolean isNamesake(Column column) {
    return column.use() == Use.FIELD
        && column.field().isGroup()
        && table.rows().stream()
            .map(row -> row.cell(column.index()))
            .noneMatch(cell -> cell.startsWith("{") || ATTITUDES.contains(Shape.fold(cell)));
  }

  /** The column with the use that it is given, which the mapping may name for all such columns. */
  Column settle(Column column, Use mapped) {
    ColumnField field = column.field();
    if (mapped != Use.UNKNOWN) {
      return column.as(column.title().isEmpty() ? Use.NONE : mapped, field);
    }
    List<Sheet.Row> filled =
        table.rows().stream().filter(row -> !row.cell(column.index()).isEmpty()).toList();
    long numbers = filled.stream().filter(row -> isNumber(row, column.index())).count();
    boolean isNumeric = numbers > 0 && 2 * numbers >= filled.size();
    if (column.title().isEmpty()) {
      settleUnnamed(column, filled, isNumeric);
      return column.as(Use.NONE, field);
    }
    ColumnField meant = field.isKnown() ? null : names.slipFor(field);
    if (meant != null || field.steps().size() > 1) {
      String cause =
          meant == null
              ? field.shape().unknown(field.last())
              : "there is no field "
                  + Spelling.quote(field.last())
                  + " here; did you mean "
                  + Spelling.quote(meant.last())
                  + "?";
      findings.fault(
          new Problem(place(column), cause + " (a column whose name starts with # is ignored)"));
      // Reading on under the likely name spares a fault about it in every row.
      return meant == null ? column.as(Use.NONE, field) : column.as(Use.FIELD, meant);
    }
    if (!filled.isEmpty() && !holdsMeasures(column) && !reportsUnits(column, filled)) {
      (isNumeric ? ofNumbers : ofText).add(column);
    }
    return column.as(!isNumeric && names.item().has("tags") ? Use.TAG : Use.NONE, field);
  }

  /** Whether it says what each row's item is counted in. */
  static boolean holdsMeasures(Column column) {
    return column.name().matches("(?i)(base |order |stock |sales )?(uo ?m|unit( of measure)?)");
  }

  /** Whether the column gives its rows different units, none of which is converted. */
  private boolean reportsUnits(Column column, List<Sheet.Row> filled) {
    TitleMeaning meaning = TitleMeaning.of(column.title(), false);
    List<String> units = filled.stream().map(row -> row.cell(column.index())).distinct().toList();
    if (units.size() < 2 || (meaning != TitleMeaning.CURRENCY && meaning != TitleMeaning.MEASURE)) {
      return false;
    }
    if (meaning == TitleMeaning.CURRENCY) {
      findings.fault(
          new Problem(
              place(column),
              "the rows' money could be in "
                  + Spelling.list(units)
                  + ", or all in one currency; none is converted, so give it in one, and start this title with #"));
    } else {
      findings.warn(
          place(column)
              + ": measures ("
              + Spelling.list(units)
              + ") are not converted, so give each product in the same one in all sheets");
    }
    return true;
  }

  private static boolean isNumber(Sheet.Row row, int column) {
    return row.format(column).kind() == CellFormat.Kind.UNCOMPUTED || isAmount(row.cell(column));
  }

  static boolean isAmount(String cell) {
    return Numbers.isNumber(cell) || WITH_UNIT.matcher(cell).matches();
  }

  private void settleUnnamed(Column column, List<Sheet.Row> filled, boolean isNumeric) {
    // pandas and R write row numbers into a first column with no name.
    if (filled.stream().allMatch(row -> column.index() == 0 && row.cell(0).matches("\\d+"))) {
      return;
    }
    if (source.isSheet() && !isNumeric) {
      findings.warn(place(column) + ": it has no name, so its text is left out");
    } else {
      findings.fault(
          new Problem(place(column), "it has values but no name; name it, or remove it"));
    }
  }

  String place(Column column) {
    String cell = source.inColumn(column.index()).at(table.header().line());
    if (column.title().isEmpty()) {
      return source.isSheet() ? cell : cell + ": column " + (column.index() + 1);
    }
    return cell + ": column " + Spelling.quote(column.title());
  }

  /** Reports all that was settled, and says whether the table can be read. */
  boolean report(TableOptions options, TableReading reading) {
    ofNumbers.forEach(
        column -> reading.suggest(options.list(), column.title(), ColumnTitles.IGNORE));
    if (!ofText.isEmpty()) {
      findings.warn(source.at(table.header().line()) + ": " + whatBecameOfText(options));
    }
    if (!ofNumbers.isEmpty()) {
      Column first = ofNumbers.get(0);
      List<Column> others = ofNumbers.subList(1, ofNumbers.size());
      findings.fault(
          new Problem(
              place(first),
              "it holds numbers, which may be meant to count, but names no field"
                  + (others.isEmpty() ? "" : "; the same goes for " + titles(others))
                  + ". To leave such columns out, "
                  + options.howToMap(
                      ofNumbers.stream().map(Column::title).toList(), ColumnTitles.IGNORE)
                  + ". To use one, put a field in place of ignore: "
                  + hint(first)));
    }
    return ofNumbers.isEmpty();
  }

  private String hint(Column column) {
    if (column.field().isKnown()) {
      Set<String> parts = column.field().shape().names();
      return Spelling.list(parts.stream().map(part -> column.path() + "." + part).toList());
    }
    String unknown = names.item().unknown(column.name());
    int suggestion = unknown.indexOf("did you mean");
    return suggestion >= 0 ? unknown.substring(suggestion) : names.usualNumbers();
  }

  private String whatBecameOfText(TableOptions options) {
    boolean one = ofText.size() == 1;
    String subject = (one ? "the column " : "the columns ") + titles(ofText);
    String cause =
        subject
            + (one ? " names" : " name")
            + Findings.NO_FIELD
            + (one ? "its" : "their")
            + " text ";
    List<String> titles = ofText.stream().map(Column::title).toList();
    if (!names.item().has("tags")) {
      return cause + "is left out. To say so, " + options.howToMap(titles, ColumnTitles.IGNORE);
    }
    Column first = ofText.get(0);
    String example =
        table.rows().stream()
            .map(row -> row.cell(first.index()))
            .filter(cell -> !cell.isEmpty())
            .findFirst()
            .orElse("");
    return cause
        + "became tags such as "
        + Spelling.quote(tag(first, example))
        + ". To say so, "
        + options.howToMap(titles, ColumnTitles.AS_TAG);
  }

  static String tag(Column column, String cell) {
    return PlainSpaces.in(column.name() + ":" + cell).replaceAll("\\s+", " ");
  }

  private static String titles(List<Column> columns) {
    return Spelling.list(columns.stream().map(column -> '"' + column.title() + '"').toList());
  }
}
