package equichain.io.table;

import equichain.io.site.JoinedSheets;
import equichain.io.table.ColumnTitles.Column;
import equichain.io.table.ColumnTitles.Use;
import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.io.tree.Source;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The header that one table finds in one sheet, and what its titles mean. */
@Internal
public final class TableHeader {
  final Sheet sheet;
  final TableOptions options;
  final TableReading reading;
  final ColumnNames names;
  final ColumnTitles titles;
  final Sheet.Table table;
  final List<Column> columns;
  final @Nullable SpreadColumns spread;
  private final @Nullable Node defaultSite;

  /** Whether another table reads this sheet too. */
  boolean isShared;

  /**
   * Finds the header.
   *
   * @param isPartial whether the table has other sheets too, so that one key column is enough
   * @throws ModelException if there is none
   */
  public TableHeader(Sheet sheet, TableOptions options, boolean isPartial, TableReading reading) {
    this.sheet = sheet;
    this.options = options;
    this.reading = reading;
    names = new ColumnNames(options.list(), reading);
    titles = new ColumnTitles(names, options.section("columns"), isPartial, sheet.source().sheet());
    Sheet.Table found = sheet.table(titles::score);
    Section defaults = options.section("defaults");
    defaultSite = defaults == null || reading.isAsReleased() ? null : defaults.get(siteKey());
    if (found == null && defaultSite != null) {
      found = sheet.table(row -> titles.score(row, paths -> true));
    }
    Sheet.Table matrix = reading.isAsReleased() ? null : matrixIn(found);
    found = found == null ? matrix : found;
    if (found == null && isPartial) {
      found = sheet.table(row -> titles.score(row, paths -> !Collections.disjoint(paths, keys())));
    }
    if (found == null) {
      throw noHeader();
    }
    table = found;
    columns = titles.of(table.header());
    spread =
        matrix != null
            ? SpreadColumns.ofMatrix(this)
            : options.list().equals("markets") && !reading.isAsReleased()
                ? SpreadColumns.ofPeriods(this)
                : null;
    for (Column column : fields().toList()) {
      if (column.path().matches("id|from|product|input")) {
        Set<String> known = reading.namesIn(options.list() + "." + column.path());
        table.rows().forEach(row -> known.add(row.cell(column.index())));
      }
    }
    if (!reading.isAsReleased() && (spread != null || isReadOtherwiseByRelease())) {
      reading.noteNewer();
    }
  }

  /** The table as a matrix, unless it has been found as a plain one. */
  private Sheet.@Nullable Table matrixIn(Sheet.@Nullable Table found) {
    boolean isOpen =
        found == null
            ? options.list().matches("links|recipes|inventories")
            : options.list().equals("inventories")
                && titles.score(
                        found.header(), paths -> paths.contains("units") || paths.contains("cover"))
                    == 0;
    Sheet.Table matrix = isOpen ? SpreadColumns.matrixIn(sheet, options.list(), reading) : null;
    return matrix == null || found == null || found.header().equals(matrix.header())
        ? matrix
        : null;
  }

  private boolean isReadOtherwiseByRelease() {
    ColumnNames released = new ColumnNames(options.list(), new TableReading(true));
    for (Column column : fields().toList()) {
      String title =
          titles.isMapped(column) ? column.path() : ColumnTitles.withoutUnit(column.title());
      ColumnNames.ColumnField then = released.fieldOrSynonym(title);
      if (!then.isKnown() || !then.steps().equals(column.field().steps())) {
        return true;
      }
    }
    return false;
  }

  private ModelException noHeader() {
    Sheet.Row likely = sheet.likelyHeader();
    List<String> required = names.required();
    return new ModelException(
        sheet.source().at(likely.line()),
        "the table needs a header with the columns "
            + Spelling.list(required)
            + (likely.cells().isEmpty()
                ? ""
                : "; this row has " + Spelling.list(likely.filled()) + mendOf(likely, required)));
  }

  private String mendOf(Sheet.Row header, List<String> required) {
    List<Column> found = titles.of(header);
    List<String> missing =
        required.stream()
            .filter(
                path ->
                    found.stream()
                        .noneMatch(
                            column -> column.use() == Use.FIELD && column.path().equals(path)))
            .toList();
    List<String> spare =
        found.stream()
            .filter(column -> column.use() != Use.FIELD && !column.title().isBlank())
            .map(Column::title)
            .limit(1)
            .toList();
    if (missing.isEmpty()) {
      return "";
    }
    return ". None is read as "
        + Spelling.list(missing)
        + (spare.isEmpty()
            ? "; add such a column"
            : ". Rename a column, or map it to its field: for example, "
                + options.howToMap(spare, missing.get(0)));
  }

  private String siteKey() {
    return options.list().equals("inventories") ? "firm" : "id";
  }

  /** A row with the default site, which it needs before it is joined. A price list has none. */
  Node.Fields withDefaultSite(Node.Fields row) {
    return defaultSite == null
            || row.get(siteKey()) != null
            || (options.list().equals("markets")
                && spread == null
                && fields().noneMatch(column -> column.path().matches("demand(\\.quantity)?")))
        ? row
        : row.with(siteKey(), defaultSite);
  }

  private List<String> keys() {
    List<String> keys = JoinedSheets.keysOf(options.list());
    return keys.isEmpty() ? names.required() : keys;
  }

  Stream<Column> fields() {
    return columns.stream().filter(column -> column.use() == Use.FIELD);
  }

  /** A matrix's sheet's name, and the cells above the header but a template's explanations. */
  List<Node.Text> captions() {
    Source source = sheet.source();
    List<Node.Text> captions = new ArrayList<>();
    captions.add(new Node.Text(source, 0, spread == null ? "" : source.sheet()));
    for (Sheet.Row row : table.above()) {
      boolean explains = row.cells().stream().filter(cell -> cell.endsWith(".")).count() > 1;
      for (int i = 0; i < row.cells().size() && !explains; i++) {
        if (!row.cell(i).equals(table.header().cell(i))) {
          captions.add(new Node.Text(source.inColumn(i), row.line(), row.cell(i)));
        }
      }
    }
    return captions;
  }

  void noteBeaten(Set<String> firstCells) {
    Source source = sheet.source();
    fields()
        .filter(column -> source.isSheet() && !column.field().holdsNames())
        .filter(column -> firstCells.contains(source.inColumn(column.index()).at(1)))
        .forEach(column -> reading.noteBeaten(source, column.title()));
  }

  /** By title: the field that each column fills. */
  public Map<String, String> pathsByTitle() {
    Map<String, String> paths = new LinkedHashMap<>();
    fields().forEach(column -> paths.put(column.title(), column.path()));
    if (spread != null) {
      paths.put("", spread.values().path());
      paths.put(" ", spread.key());
    }
    return paths;
  }

  private boolean isKey(Column column) {
    return column.use() == Use.FIELD
        && (keys().contains(column.path()) || column.path().equals("input"));
  }

  /**
   * Where tables share a sheet, each column but the keys counts once: for the table that maps it to
   * a field, or else for the first that has a field of its name, ignores it, or does not know it.
   */
  public static void share(List<TableHeader> headers) {
    Map<List<Object>, TableHeader> readers = new HashMap<>();
    List<BiPredicate<TableHeader, Column>> claims =
        List.of(
            (header, column) -> column.use() == Use.FIELD && header.titles.isMapped(column),
            (header, column) -> column.use() == Use.FIELD || column.use() == Use.SPREAD,
            (header, column) -> column.use() != Use.UNKNOWN,
            (header, column) -> true);
    for (BiPredicate<TableHeader, Column> claim : claims) {
      for (TableHeader header : headers) {
        header.columns.stream()
            .filter(column -> claim.test(header, column))
            .forEach(column -> readers.putIfAbsent(header.placeOf(column), header));
      }
    }
    for (TableHeader header : headers) {
      header.isShared =
          headers.stream()
                  .filter(other -> other.sheet.source().equals(header.sheet.source()))
                  .count()
              > 1;
      if (header.isShared) {
        header.reading.noteNewer();
      }
      header.columns.replaceAll(
          column ->
              header.equals(readers.get(header.placeOf(column)))
                      || column.use() == Use.SPREAD
                      || header.isKey(column)
                      || header.titles.isMapped(column)
                  ? column
                  : column.as(Use.NONE, column.field()));
    }
  }

  private List<Object> placeOf(Column column) {
    return List.of(sheet.source().name(), table.header().line(), column.index());
  }
}
