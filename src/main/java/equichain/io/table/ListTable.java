package equichain.io.table;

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
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  }

  private final ColumnNames names;
  private final Sheet.Table table;
  private final Sheet.Row unitRow;
  private final ModelUnits units;
  private final Findings findings;
  private final TableCells cells;
  private final boolean hasUsableColumns;
  private final Branch root = new Branch();
  private final Map<Integer, ColumnUnit> withUnits = new HashMap<>();
  private boolean hasUsableUnits = true;
  private final List<Column> tagColumns = new ArrayList<>();
  private final List<Integer> numberColumns = new ArrayList<>();
  private final Map<List<String>, String[]> sharedKeys = new HashMap<>();

  /** The items; or null where faults have been reported that would only bring on others. */
  public static Node.@Nullable Items read(
      Sheet sheet, TableOptions options, ModelUnits units, Findings findings) {
    ListTable table = new ListTable(sheet, options, units, findings);
    RowDefaults defaults = new RowDefaults(table.names, options.section("defaults"));
    return table.hasUsableColumns ? table.items(defaults) : null;
  }

  private ListTable(Sheet sheet, TableOptions options, ModelUnits units, Findings findings) {
    names = new ColumnNames(options.list());
    this.units = units;
    this.findings = findings;
    ColumnTitles titles = new ColumnTitles(names, options.section("columns"));
    Sheet.Table found = sheet.table(titles::score);
    if (found == null) {
      throw noHeader(sheet, options);
    }
    List<Column> columns = titles.of(found.header());
    List<Column> fields = columns.stream().filter(column -> column.use() == Use.FIELD).toList();
    List<Sheet.Row> rows = found.rows();
    boolean hasUnits = !rows.isEmpty() && UnitRows.isOne(rows.get(0), fields, names.required());
    unitRow = hasUnits ? rows.get(0) : Sheet.Row.NONE;
    table =
        new Sheet.Table(
            found.commaSeparated(),
            found.above(),
            found.header(),
            rows.subList(hasUnits ? 1 : 0, rows.size()));
    Source source = sheet.source();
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
      add(
          isUnknown ? unknown.settle(column, titles.useOfOthers()) : column,
          unknown.place(column),
          source);
    }
    boolean fitsMapping = titles.checkMapping(table.header());
    hasUsableColumns = unknown.report(options) && fitsMapping && hasUsableUnits;
    cells = new TableCells(table, source, numberColumns, options.mark(), findings);
    UnitRows.warnOfThoseAbove(table, source, findings);
    withUnits.forEach(cells::survey);
  }

  private static ModelException noHeader(Sheet sheet, TableOptions options) {
    Sheet.Row likely = sheet.likelyHeader();
    List<String> required = new ColumnNames(options.list()).required();
    return new ModelException(
        sheet.source().at(likely.line()),
        "the table needs a header with the columns "
            + Spelling.list(required)
            + (likely.cells().isEmpty()
                ? ""
                : "; this row has "
                    + Spelling.list(likely.filled())
                    + ". Rename a column, or map it to its field: for the first, "
                    + options.howToMap(likely.filled().subList(0, 1), required.get(0))));
  }

  private void add(Column given, String place, Source source) {
    if (given.use() == Use.TAG) {
      tagColumns.add(given);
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
      findings.fault(new Problem(place, "this field has two columns; keep one"));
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
    String below = unitRow.cell(column.index());
    // The words of a path such as inputs.day cream are names, and no unit.
    boolean isPath = column.name().contains(".") && names.field(column.name()).isKnown();
    try {
      unit.stateTitle(isPath ? "" : column.name(), column.unit(), place);
      if (!below.equals(column.title())) {
        unit.state(below, source.inColumn(column.index()).at(unitRow.line()));
      }
    } catch (ModelException e) {
      findings.faults(e);
      hasUsableUnits = false;
    }
    return unit;
  }

  private Node.@Nullable Items items(RowDefaults defaults) {
    List<Node> rows = new ArrayList<>();
    List<List<Node>> tags = new ArrayList<>();
    for (Sheet.Row row : cells.alignedRows()) {
      Node item = parts(root, row);
      if (item != null) {
        rows.add(item);
        tags.add(tagsOfColumns(row));
      }
    }
    List<Node> list =
        names.item().has("effects") ? EffectRows.joined(names.list(), rows, findings) : rows;
    Node[] items = new Node[list.size()];
    for (int i = 0; i < items.length; i++) {
      // Only tables with no tags join their rows, so positions agree wherever there are any.
      items[i] = withTags(defaults.applyTo(list.get(i)), tags.get(i));
    }
    return cells.areFaulty() ? null : new Node.Items(cells.source(), table.header().line(), items);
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
    Node parts = branch.parts.isEmpty() ? null : parts(branch, row);
    if (column == null || row.cell(column.index()).isEmpty()) {
      return parts == null ? null : Map.entry(key, parts);
    }
    ColumnUnit.Reading cell =
        branch.unit == null
            ? new ColumnUnit.Reading(key, cells.text(row, column.index()))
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
        cell.field(),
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
