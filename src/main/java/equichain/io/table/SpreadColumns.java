package equichain.io.table;

import equichain.io.table.ColumnTitles.Column;
import equichain.io.table.ColumnTitles.Use;
import equichain.model.TableFields;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Columns whose titles are values: the periods of a demand, or the far ends of a matrix of lanes.
 * Each of their cells makes a row.
 *
 * @param key the field that their titles fill
 * @param values stands for them all, with the field that their cells fill and its unit
 * @param note how they were read, where that is not said later
 */
record SpreadColumns(String key, Column values, @Nullable String note) {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?|sum|average|mean");
  private static final Pattern NO_LANE = Pattern.compile("(?i)[-–—x]?|n/?a");
  private static final Pattern OF_BUYERS = Pattern.compile("(?is)(to|destination|customer)\\b.*");

  /** Whether a cell makes a row. */
  static boolean isFilled(String cell) {
    return !NO_LANE.matcher(cell).matches();
  }

  /** Null unless the header has several periods and no quantity. It marks their columns. */
  static @Nullable SpreadColumns ofPeriods(TableHeader header) {
    Predicate<Column> isPeriod =
        column -> column.use() == Use.UNKNOWN && PeriodLabels.isOne(column.title());
    if (header.columns.stream().filter(isPeriod).count() < 2
        || header
            .fields()
            .anyMatch(column -> column.path().matches("demand(\\.quantity)?|period"))) {
      return null;
    }
    mark(header, isPeriod);
    return new SpreadColumns(TableFields.PERIOD, header.titles.column(0, "demand.quantity"), null);
  }

  private static void mark(TableHeader header, Predicate<Column> isSpread) {
    header.columns.replaceAll(
        column ->
            column.use() == Use.UNKNOWN && TOTAL.matcher(column.title()).matches()
                ? column.as(Use.NONE, column.field())
                : isSpread.test(column) ? column.as(Use.SPREAD, column.field()) : column);
  }

  private static boolean isSite(String name, TableReading reading) {
    return !name.isEmpty()
        && (reading.idsOf("firms").contains(name) || reading.idsOf("markets").contains(name));
  }

  /** The table under a row of sites that have numbers below them, or null. */
  static Sheet.@Nullable Table matrixIn(Sheet sheet, TableReading reading) {
    Sheet.Table table =
        sheet.table(
            row ->
                row.cells().size() > 1
                    ? (int) row.cells().stream().filter(cell -> isSite(cell, reading)).count()
                    : 0);
    if (table == null) {
      return null;
    }
    int[] sites =
        IntStream.range(0, table.header().cells().size())
            .filter(column -> isSite(table.header().cell(column), reading))
            .toArray();
    List<String> cells =
        table.rows().stream()
            .flatMap(row -> IntStream.of(sites).mapToObj(row::cell))
            .filter(SpreadColumns::isFilled)
            .toList();
    long numbers =
        cells.stream()
            .filter(cell -> !isSite(cell, reading) && cell.matches("(?s)(\\P{L}|[A-Z]{3} )*\\d.*"))
            .count();
    boolean hasSide =
        sites.length < table.header().cells().size()
            && table.rows().stream()
                .anyMatch(row -> row.cells().stream().anyMatch(cell -> isSite(cell, reading)));
    return hasSide && 2 * numbers > cells.size() ? table : null;
  }

  /** The first column of sites has one end of the lanes. It marks that and the others. */
  static SpreadColumns ofMatrix(TableHeader header) {
    List<Sheet.Row> rows = header.table.rows();
    Column corner =
        header.columns.stream()
            .filter(column -> column.use() != Use.FIELD || !column.path().matches("product|mode"))
            .filter(column -> rows.stream().anyMatch(row -> !row.cell(column.index()).isEmpty()))
            .min(
                Comparator.comparing(
                    column ->
                        isSite(column.title(), header.reading)
                            || rows.stream()
                                .noneMatch(
                                    row -> isSite(row.cell(column.index()), header.reading))))
            .orElseThrow();
    Set<String> markets = header.reading.idsOf("markets");
    Predicate<String> isMarket = name -> !name.isEmpty() && markets.contains(name);
    boolean rowsBuy =
        OF_BUYERS.matcher(corner.title()).matches()
            || (rows.stream().map(row -> row.cell(corner.index())).anyMatch(isMarket)
                && header.columns.stream().map(Column::title).noneMatch(isMarket));
    header.columns.set(
        corner.index(), corner.as(Use.FIELD, header.names.field(rowsBuy ? "to" : "from")));
    mark(header, column -> column.use() == Use.UNKNOWN && !column.title().isEmpty());
    String source = header.sheet.source().name();
    Column values =
        Stream.of(
                Stream.of(corner.title()),
                header.table.above().stream().flatMap(row -> row.filled().stream()),
                Stream.of(source.replaceAll(".*(: |[/\\\\])|\\.\\w+$", ""), "cost.linear"))
            .flatMap(titles -> titles)
            .map(title -> header.titles.of(new Sheet.Row(0, List.of(title), 1, List.of())).get(0))
            .filter(column -> column.use() == Use.FIELD && column.field().holdsNumbers())
            .map(column -> column.as(Use.FIELD, column.field().ofPlainValue()))
            .findFirst()
            .orElseThrow();
    return new SpreadColumns(
        rowsBuy ? "from" : "to",
        values,
        "this is read as a matrix of each lane's %s, from %s. An empty cell is no lane, and a 0 is one. For another field, put its name in the corner; for the other direction, \"%s\""
            .formatted(
                values.path(),
                rowsBuy
                    ? "the site of a column to that of a row"
                    : "the site of a row to that of a column",
                rowsBuy ? "From" : "To"));
  }
}
