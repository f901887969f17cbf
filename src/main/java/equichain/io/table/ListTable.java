package equichain.io.table;

import equichain.io.site.JoinedSheets;
import equichain.io.site.Lane;
import equichain.io.site.RowNodes;
import equichain.io.table.ColumnTitles.Column;
import equichain.io.table.ColumnTitles.Use;
import equichain.io.tree.Findings;
import equichain.io.tree.JsonTree;
import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.io.tree.Shape;
import equichain.io.tree.Source;
import equichain.io.unit.ColumnUnit;
import equichain.io.unit.ModelUnits;
import equichain.model.Dimension;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import equichain.model.Spelling;
import equichain.model.TableFields;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a table whose columns stand for fields into the list of objects that JSON would give. */
@Internal
public final class ListTable {
  /** A field, with its own column or those of its parts, or both. */
  private static final class Branch {
    final Map<String, Branch> parts = new LinkedHashMap<>();
    @Nullable Column column;

    /** Null where the column holds no numbers. */
    @Nullable ColumnUnit unit;

    /** The further columns of a cost, which are added to it. */
    final List<Column> addends = new ArrayList<>();
  }

  private final TableHeader header;
  private final ColumnNames names;
  private final Sheet.Table table;
  private final Sheet.Row unitRow;
  private final ModelUnits units;
  private final Findings findings;
  private final TableCells cells;

  private final @Nullable WorkingDays workingDays;
  private Sheet.Row current = Sheet.Row.NONE;
  private final Branch root = new Branch();
  private final Map<Integer, ColumnUnit> withUnits = new HashMap<>();

  private final List<Column> tagColumns = new ArrayList<>();
  private final List<Integer> numberColumns = new ArrayList<>();
  private final Map<Integer, Supplier<String>> measureColumns = new HashMap<>();
  private final Map<List<String>, String[]> sharedKeys = new HashMap<>();

  /** The items of a table's sheets. Faults that spoil them are noted in the reading. */
  public static Node.Items read(List<TableHeader> sheets, ModelUnits units, Findings findings) {
    TableHeader first = sheets.get(0);
    String list = first.names.list();
    RowDefaults defaults = new RowDefaults(first.names, first.options.section("defaults"));
    Node.Fields usual = (Node.Fields) defaults.applyTo(Node.Fields.empty(first.sheet.source(), 0));
    List<List<Node.Fields>> rows = new ArrayList<>();
    sheets.forEach(sheet -> rows.add(new ListTable(sheet, usual, units, findings).rows()));
    if (first.sheet instanceof ListedLanes) {
      ListedLanes.refuseTwins(rows.get(0), rows.subList(1, rows.size()), findings);
    }
    if (!first.titles.checkMapping(sheets)) {
      first.reading.spoil(true);
    }
    List<Node.Fields> joined = JoinedSheets.join(list, rows, findings);
    if (sheets.size() > 1) {
      // A column may give way to another sheet's in every row, as a list price does to net prices.
      Set<String> lost = new HashSet<>();
      rows.forEach(sheet -> sheet.forEach(row -> visitColumns(row, lost::add)));
      joined.forEach(row -> visitColumns(row, lost::remove));
      sheets.forEach(sheet -> sheet.noteBeaten(lost));
    }
    Node[] items =
        (first.names.item().has("effects") ? EffectRows.joined(list, joined, findings) : joined)
            .stream()
                .map(
                    row ->
                        Lane.withDefaults(
                                (Node.Fields) row, own -> (Node.Fields) defaults.applyTo(own))
                            .without(TableFields.WORKING_DAYS))
                .toArray(Node[]::new);
    return new Node.Items(first.sheet.source(), first.table.header().line(), items);
  }

  private static void visitColumns(Node node, Consumer<String> firstCells) {
    firstCells.accept(node.source.at(1));
    if (node instanceof Node.Fields fields) {
      Stream.of(fields.values).forEach(value -> visitColumns(value, firstCells));
    }
  }

  private ListTable(TableHeader header, Node.Fields defaults, ModelUnits units, Findings findings) {
    this.header = header;
    names = header.names;
    this.units = units;
    this.findings = findings;
    ColumnTitles titles = header.titles;
    Sheet.Table found = header.table;
    List<Column> columns = new ArrayList<>(header.columns);
    List<Column> fields = columns.stream().filter(column -> column.use() == Use.FIELD).toList();
    List<Sheet.Row> rows = found.rows();
    boolean hasUnits = !rows.isEmpty() && UnitRows.isOne(rows.get(0), fields, names.required());
    unitRow = hasUnits ? rows.get(0) : Sheet.Row.NONE;
    table =
        new Sheet.Table(
            found.commaSeparated(),
            found.above(),
            found.header(),
            BlankKeys.filled(
                header, rows.subList(hasUnits ? 1 : 0, rows.size()), defaults, findings));
    workingDays = WorkingDays.of(header, defaults);
    Source source = header.sheet.source();
    // In CSV, a cell past the header's end is one that has slid there.
    int width =
        source.isSheet() ? rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0) : 0;
    while (columns.size() < width) {
      columns.add(titles.column(columns.size(), ""));
    }
    UnknownColumns unknown = new UnknownColumns(names, table, source, findings);
    for (Column column : columns) {
      boolean isUnknown =
          column.use() == Use.UNKNOWN || (!titles.isMapped(column) && unknown.isNamesake(column));
      if (isUnknown && UnknownColumns.holdsMeasures(column)) {
        measureColumns.put(column.index(), itemIn(column));
      }
      Column settled = isUnknown ? unknown.settle(column, titles.useOfOthers()) : column;
      // Working days fill no field, and have an effect only once a capacity asks for them.
      settled = WorkingDays.areIn(settled) ? settled.as(Use.NONE, settled.field()) : settled;
      add(settled, unknown.place(column), source);
      if (!column.title().isEmpty()
          && table.rows().stream().anyMatch(row -> !row.cell(column.index()).isEmpty())) {
        header.reading.noteColumn(source, column.title(), settled.use() != Use.NONE);
      }
    }
    if (!unknown.report(header.options, header.reading)) {
      header.reading.spoil(true);
    }
    if (header.spread != null && header.spread.note() != null) {
      findings.warn(source.at(table.header().line()) + ": " + header.spread.note());
    }
    cells = new TableCells(table, source, numberColumns, header.options.mark(), findings);
    // The first release read no caption, and had no matrices.
    if ((header.spread == null && !units.refusesDoubts())
        || !UnitRows.readCaptions(header, withUnits)) {
      UnitRows.warnOfThoseAbove(table, source, findings);
    }
    withUnits.forEach(cells::survey);
  }

  private void add(Column given, String place, Source source) {
    if (given.use() == Use.TAG) {
      tagColumns.add(given);
    }
    if (given.use() == Use.SPREAD) {
      numberColumns.add(given.index());
      withUnits.put(
          given.index(),
          statedUnit(
              Objects.requireNonNull(header.spread).valuesUnder(given),
              source.at(table.header().line()),
              source));
    }
    if (given.use() != Use.FIELD) {
      return;
    }
    int index = given.index();
    boolean isPlain =
        table.rows().stream().noneMatch(row -> row.cell(index).startsWith("{"))
            && table.rows().stream().anyMatch(row -> !row.cell(index).isEmpty());
    Column column = isPlain ? given.as(Use.FIELD, given.field().ofPlainValue()) : given;
    Branch branch = root;
    for (String step : column.field().steps()) {
      branch = branch.parts.computeIfAbsent(step, key -> new Branch());
    }
    if (branch.column != null) {
      boolean isCost = column.path().matches("cost\\.linear|fixedCost");
      if (isCost && header.titles.isMapped(column) && header.titles.isMapped(branch.column)) {
        findings.warn(place + ": it is added to " + Spelling.quote(branch.column.title()));
        branch.addends.add(branch.column);
      } else {
        String sum = isCost ? ", or map both to " + column.path() + " to add them up" : "";
        findings.fault(new Problem(place, "this field has two columns; keep one" + sum));
      }
    }
    branch.column = column;
    if (!column.field().holdsNames()) {
      numberColumns.add(index);
    }
    if (column.field().holdsNumbers()) {
      branch.unit = statedUnit(column, place, source);
      withUnits.put(index, branch.unit);
    } else if (column.field().shape() == Shape.UNITS) {
      // Lists such as "motor: 2; screw: 40" are not converted, so a scale has to be refused.
      statedUnit(column, place, source);
    }
  }

  private ColumnUnit statedUnit(Column column, String place, Source source) {
    ColumnUnit unit = new ColumnUnit(units, names.numbersOf(column.field()));
    if (workingDays != null && column.path().matches("capacity|siteCapacity")) {
      unit.countWorkingDays(() -> workingDays.in(current, cells, findings));
    }
    if (!column.path().equals(TableFields.SITE_CAPACITY)) {
      unit.measure(
          itemIn(column), names.list().equals("recipes") ? nameOf("product", column) : null);
    }
    String below = unitRow.cell(column.index());
    // The words of a path such as inputs.day cream are names, and no unit.
    boolean isPath = column.name().contains(".") && names.field(column.name()).isKnown();
    try {
      String mapped = header.titles.mappedUnit(column);
      unit.stateTitle(
          isPath || mapped != null ? "" : column.name(),
          mapped == null ? column.unit() : mapped,
          place);
      if (!below.equals(column.title()) && mapped == null) {
        unit.state(below, source.inColumn(column.index()).at(unitRow.line()));
      }
    } catch (ModelException e) {
      findings.faults(e);
      header.reading.spoil(false);
    }
    return unit;
  }

  private Supplier<String> itemIn(Column column) {
    return nameOf(names.list().matches("recipes|inventories") ? "input" : "product", column);
  }

  /** What the current row has for a key, or what a matrix has above a column. */
  private Supplier<String> nameOf(String key, Column column) {
    if (header.spread != null && header.spread.key().equals(key)) {
      return () -> header.columns.get(column.index()).name();
    }
    Column own = header.fields().filter(one -> one.path().equals(key)).findFirst().orElse(null);
    return () -> own == null ? "" : current.cell(own.index());
  }

  private List<Node.Fields> rows() {
    List<Node.Fields> rows = new ArrayList<>();
    for (Sheet.Row row : cells.alignedRows()) {
      current = row;
      measureColumns.forEach((i, item) -> units.noteMeasure(item.get(), cells.shown(row, i)));
      if (parts(root, row) instanceof Node.Fields item) {
        Node.Fields own = (Node.Fields) withTags(item, tagsOfColumns(row));
        rows.addAll(spread(header.withDefaultSite(own), row));
      }
    }
    withUnits.forEach(
        (index, unit) -> {
          if (unit.hasUnclearPercent() && header.spread == null) {
            Column column = header.columns.get(index);
            header.reading.suggest(names.list(), column.title(), column.path() + " (share)");
          }
        });
    if (cells.areFaulty()) {
      header.reading.spoil(false);
    }
    if (header.isShared && names.list().matches("firms|links")) {
      return JoinedSheets.withoutRepeats(rows, findings);
    }
    if (names.list().equals("recipes")) {
      return RecipeScrap.included(rows, findings);
    }
    if (!names.list().equals("markets") || header.reading.isAsReleased()) {
      return rows;
    }
    String title =
        header
            .fields()
            .filter(column -> column.path().equals(TableFields.PERIOD))
            .map(Column::title)
            .findFirst()
            .orElse("");
    Branch quantity = root.parts.getOrDefault("demand", root).parts.get("quantity");
    ColumnUnit unit = quantity == null ? null : quantity.unit;
    for (Column column : header.columns) {
      unit = column.use() == Use.SPREAD ? withUnits.get(column.index()) : unit;
    }
    return DemandRows.joined(rows, title, unit != null && unit.isByTime(), units, findings);
  }

  /** A row for each filled cell under a period or a name, where the table has such columns. */
  private List<Node.Fields> spread(Node.Fields item, Sheet.Row row) {
    SpreadColumns spread = header.spread;
    if (spread == null) {
      return List.of(item);
    }
    boolean ofPeriods = spread.key().equals(TableFields.PERIOD);
    List<Node.Fields> rows = new ArrayList<>();
    for (Column column : header.columns) {
      if (column.use() == Use.SPREAD) {
        // An item's name is a known one, so a fault lies with this row's cell.
        Node.Text key =
            spread.isOfItems()
                ? new Node.Text(cells.source().inColumn(column.index()), row.line(), column.name())
                : cells.shown(table.header(), column.index());
        Node.Fields one = item.with(spread.key(), key);
        String cell = row.cell(column.index());
        boolean isLoop = !ofPeriods && RowNodes.name(one, "from").equals(RowNodes.name(one, "to"));
        boolean isVoid = spread.isOfItems() ? cell.matches("0([.,]0*)?") : isLoop;
        if (SpreadColumns.isFilled(cell) && !isVoid) {
          ColumnUnit.Reading value =
              cells.converted(
                  row, column.index(), Objects.requireNonNull(withUnits.get(column.index())));
          List<String> steps = new ArrayList<>(spread.values().field().steps());
          if (!value.field().isEmpty()) {
            steps.set(steps.size() - 1, value.field());
          }
          rows.add((Node.Fields) RowDefaults.filled(one, RowDefaults.nested(steps, value.value())));
        } else if (ofPeriods) {
          rows.add(one);
        }
      }
    }
    return rows;
  }

  private List<Node> tagsOfColumns(Sheet.Row row) {
    List<Node> tags = tagColumns.isEmpty() ? List.of() : new ArrayList<>();
    for (Column column : tagColumns) {
      int index = column.index();
      if (!row.cell(index).isEmpty()) {
        boolean isDate = row.format(index).kind() == CellFormat.Kind.DATE;
        Source source = isDate ? cells.source() : cells.text(row, index).source;
        tags.add(new Node.Text(source, row.line(), UnknownColumns.tag(column, row.cell(index))));
      }
    }
    return tags;
  }

  private static Node withTags(Node item, List<Node> more) {
    if (more.isEmpty() || !(item instanceof Node.Fields fields)) {
      return item;
    }
    List<Node> tags = new ArrayList<>();
    Node own = fields.get("tags");
    if (own instanceof Node.Items items) {
      tags.addAll(List.of(items.values()));
    } else if (own instanceof Node.Text text) {
      Section.split(text.value).forEach(tag -> tags.add(new Node.Text(own.source, own.line, tag)));
    } else if (own != null) {
      tags.add(own);
    }
    tags.addAll(more);
    return fields.with("tags", new Node.Items(item.source, item.line, tags.toArray(new Node[0])));
  }

  /** The field's key and value in a row, or null where all its cells are empty. */
  private Map.@Nullable Entry<String, Node> entry(String key, Branch branch, Sheet.Row row) {
    Column column = branch.column;
    if (column != null && !branch.addends.isEmpty()) {
      return Stream.concat(branch.addends.stream(), Stream.of(column))
          .map(Column::index)
          .filter(index -> !row.cell(index).isEmpty())
          .map(index -> cells.converted(row, index, Objects.requireNonNull(withUnits.get(index))))
          .map(cell -> TableCells.amount(cell.value(), "cost", Dimension.NONE, findings))
          .reduce(BigDecimal::add)
          .<Node>map(sum -> new Node.Numeral(cells.source(), row.line(), sum.doubleValue(), false))
          .map(sum -> Map.entry(key, sum))
          .orElse(null);
    }
    Node parts = branch.parts.isEmpty() ? null : parts(branch, row);
    if (column == null || row.cell(column.index()).isEmpty()) {
      return parts == null ? null : Map.entry(key, parts);
    }
    boolean isDate =
        key.equals(TableFields.PERIOD) && row.format(column.index()).kind() == CellFormat.Kind.DATE;
    ColumnUnit.Reading cell =
        branch.unit == null
            ? new ColumnUnit.Reading(
                key, isDate ? cells.shown(row, column.index()) : cells.text(row, column.index()))
            : cells.converted(row, column.index(), branch.unit);
    Node.Text text = cell.value();
    if (parts != null) {
      findings.fault(
          new Problem(
              text.where() + ": " + column.title(),
              "both this column and those of its parts are filled; keep one or the other"));
    }
    boolean isMatrix = branch.unit != null && text.value.startsWith("[[");
    return Map.entry(
        cell.field().isEmpty() ? key : cell.field(),
        isMatrix
            ? JsonTree.parse(text.value, column.field().shape(), text.source, text.line)
            : TableCells.parsed(text, column.field().shape()));
  }

  private @Nullable Node parts(Branch branch, Sheet.Row row) {
    List<String> keys = new ArrayList<>();
    List<Node> values = new ArrayList<>();
    for (Map.Entry<String, Branch> part : branch.parts.entrySet()) {
      Map.Entry<String, Node> entry = entry(part.getKey(), part.getValue(), row);
      if (entry != null) {
        keys.add(entry.getKey());
        values.add(entry.getValue());
      }
    }
    if (keys.isEmpty()) {
      return null;
    }
    String[] shared = sharedKeys.computeIfAbsent(keys, list -> list.toArray(new String[0]));
    return new Node.Fields(cells.source(), row.line(), shared, values.toArray(new Node[0]));
  }
}
