package equichain.io.table;

import equichain.io.table.ColumnTitles.Column;
import equichain.io.table.ColumnTitles.Use;
import equichain.model.TableFields;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Columns whose titles are values: the periods of a demand, or the sites or items of a matrix. Each
 * of their cells makes a row.
 *
 * @param key the field that their titles fill
 * @param values stands for them all, with the field that their cells fill and its unit
 * @param note how they were read, where that is not said later
 */
record SpreadColumns(String key, Column values, @Nullable String note) {
  private static final List<String> HOLDERS = List.of("firms.id", "links.from");
  private static final List<String> ITEMS =
      List.of(
          "firms.product", "markets.product", "links.product", "recipes.product", "recipes.input");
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

  private static Predicate<String> isIn(TableReading reading, List<String> paths) {
    return name ->
        !name.isEmpty() && paths.stream().anyMatch(path -> reading.namesIn(path).contains(name));
  }

  /** The table under a row of sites or items that have numbers below them, or null. */
  static Sheet.@Nullable Table matrixIn(Sheet sheet, String list, TableReading reading) {
    Predicate<String> isItem = isIn(reading, ITEMS);
    Predicate<String> isItemTitle =
        isItem.or(title -> isItem.test(ColumnTitles.withoutUnit(title)));
    Predicate<String> isKnown =
        switch (list) {
          case "links" -> name -> isSite(name, reading);
          case "recipes" -> isItemTitle;
          default -> isItemTitle.or(isIn(reading, HOLDERS));
        };
    Sheet.Table table =
        sheet.table(
            row -> row.cells().size() > 1 ? (int) row.cells().stream().filter(isKnown).count() : 0);
    if (table == null) {
      return null;
    }
    int[] known =
        IntStream.range(0, table.header().cells().size())
            .filter(column -> isKnown.test(table.header().cell(column)))
            .toArray();
    List<String> cells =
        table.rows().stream()
            .flatMap(row -> IntStream.of(known).mapToObj(row::cell))
            .filter(SpreadColumns::isFilled)
            .toList();
    long numbers =
        cells.stream()
            .filter(cell -> !isKnown.test(cell) && cell.matches("(?s)(\\P{L}|[A-Z]{3} )*\\d.*"))
            .count();
    boolean hasSide =
        known.length < table.header().cells().size()
            && table.rows().stream().anyMatch(row -> row.cells().stream().anyMatch(isKnown));
    return hasSide && 2 * numbers > cells.size() ? table : null;
  }

  /** The first column of sites has one end of the lanes. It marks that and the others. */
  static SpreadColumns ofMatrix(TableHeader header) {
    if (!header.names.list().equals("links")) {
      return ofItems(header);
    }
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
    Column values = valuesOf(header, corner, "cost.linear");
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

  /** The field that the corner, a caption or the sheet's name gives, or else the usual one. */
  private static Column valuesOf(TableHeader header, Column corner, String usual) {
    String source = header.sheet.source().name();
    return Stream.of(
            Stream.of(corner.title()),
            header.table.above().stream().flatMap(row -> row.filled().stream()),
            Stream.of(source.replaceAll(".*(: |[/\\\\])|\\.\\w+$", ""), usual))
        .flatMap(titles -> titles)
        .map(title -> header.titles.of(new Sheet.Row(0, List.of(title), 1, List.of())).get(0))
        .filter(column -> column.use() == Use.FIELD && column.field().holdsNumbers())
        .map(column -> column.as(Use.FIELD, column.field().ofPlainValue()))
        .findFirst()
        .orElseThrow();
  }

  /** Of recipes or stock. Only known names are marked, so that a Batch size is no input. */
  private static SpreadColumns ofItems(TableHeader header) {
    boolean ofRecipes = header.names.list().equals("recipes");
    Predicate<String> isWhole =
        isIn(header.reading, ofRecipes ? List.of("markets.product") : HOLDERS);
    Predicate<String> isName = isIn(header.reading, ITEMS).or(isWhole);
    // Brackets may be a part of the name.
    header.columns.replaceAll(
        one ->
            isName.test(one.title()) && !header.titles.isMapped(one)
                ? new Column(one.index(), one.title(), one.title(), "", Use.UNKNOWN, one.field())
                : one);
    mark(header, column -> column.use() == Use.UNKNOWN && isName.test(column.name()));
    Function<Column, Stream<String>> cells =
        column -> header.table.rows().stream().map(row -> row.cell(column.index()));
    Column corner =
        header.columns.stream()
            .filter(column -> cells.apply(column).anyMatch(isName))
            .min(Comparator.comparing(column -> column.use() == Use.SPREAD))
            .orElseThrow();
    String whole = ofRecipes ? "product" : "firm";
    boolean rowsAreInputs =
        (ofRecipes && corner.use() == Use.FIELD)
            ? corner.path().equals("input")
            : cells.apply(corner).noneMatch(isWhole)
                && header.columns.stream().map(Column::name).anyMatch(isWhole);
    header.columns.set(
        corner.index(), corner.as(Use.FIELD, header.names.field(rowsAreInputs ? "input" : whole)));
    Column values =
        ofRecipes ? header.titles.column(0, "units") : valuesOf(header, corner, "units");
    return new SpreadColumns(
        rowsAreInputs ? whole : "input",
        values,
        ofRecipes
            ? "this is read as a matrix of what one unit of each %s's product takes. For the other direction, put \"%s\" in the corner"
                .formatted(rowsAreInputs ? "column" : "row", rowsAreInputs ? "Product" : "Input")
            : "this is read as a matrix of the %s that each site aims to keep of each item. A unit of time makes it a cover. For another field, put its name in the corner"
                .formatted(values.path()));
  }

  boolean isOfItems() {
    return key.matches("product|input|firm");
  }

  /** What one column's cells fill. An item's title may state a unit of its own. */
  Column valuesUnder(Column column) {
    String unit = isOfItems() && !column.unit().isEmpty() ? column.unit() : values.unit();
    return new Column(
        column.index(), values.title(), values.name(), unit, values.use(), values.field());
  }
}
