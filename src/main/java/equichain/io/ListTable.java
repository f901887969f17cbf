package equichain.io;

import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a table whose columns are dotted paths into the list of objects that JSON would give. */
final class ListTable {
  private static final Set<String> NAME_FIELDS =
      Set.of(
          "id",
          "firm",
          "from",
          "to",
          "mode",
          "owner",
          "tags",
          "product",
          "input",
          "inputs",
          "byproducts",
          "uses",
          "changes",
          "targets",
          "tag");

  /** Columns for people only. Any other unknown one is refused, since it may be meant to count. */
  private static final Set<String> REMARKS =
      Set.of("name", "description", "note", "notes", "comment", "comments", "remark", "remarks");

  private static final Map<String, String> COORDINATES =
      Map.of(
          "latitude", "location.latitude",
          "lat", "location.latitude",
          "longitude", "location.longitude",
          "lon", "location.longitude",
          "lng", "location.longitude",
          "long", "location.longitude");

  /** A field, with its own column or those of its parts, or both. */
  private static final class Branch {
    final Shape shape;
    final Map<String, Branch> parts = new LinkedHashMap<>();
    int column = -1;

    Branch(Shape shape) {
      this.shape = shape;
    }
  }

  private final Sheet sheet;
  private final Branch root;
  private final Findings findings;
  private final List<Integer> numberColumns = new ArrayList<>();
  private final Map<List<String>, String[]> sharedKeys = new HashMap<>();

  ListTable(Sheet sheet, Shape item, Findings findings) {
    this.sheet = sheet;
    root = new Branch(item);
    this.findings = findings;
  }

  Node.Items read(Numbers.@Nullable DecimalMark declared) {
    List<String> required = namingColumns(root.shape);
    Sheet.Table table =
        sheet.table(
            row -> row.cells().stream().map(root.shape::properName).toList().containsAll(required));
    if (table == null) {
      Sheet.Row likely = sheet.likelyHeader();
      throw new ModelException(
          sheet.name() + ":" + likely.line(),
          "the table needs a header with the columns "
              + Spelling.list(required)
              + (likely.cells().isEmpty()
                  ? ""
                  : "; this row has " + Spelling.list(likely.cells())));
    }
    for (int column = 0; column < table.header().cells().size(); column++) {
      addColumn(table, column);
    }
    Source source =
        new Source(sheet.name(), TableCells.decimalMark(table, numberColumns, declared));
    List<Node> items = new ArrayList<>();
    for (Sheet.Row row : TableCells.alignedRows(table, source, findings)) {
      Node item = node(root, row, table.header(), source);
      if (item != null) {
        items.add(item);
      }
    }
    List<Node> list =
        root.shape == Shape.DISRUPTION ? DisruptionRows.joined(items, findings) : items;
    return new Node.Items(source, table.header().line(), list.toArray(new Node[0]));
  }

  private static List<String> namingColumns(Shape item) {
    if (item == Shape.LINK) {
      return List.of("from", "to");
    }
    if (item == Shape.RECIPE_LINE) {
      return List.of("product", "input");
    }
    return List.of(item == Shape.INVENTORY ? "firm" : "id");
  }

  private void addColumn(Sheet.Table table, int column) {
    String title = table.header().cell(column);
    String place = sheet.name() + ":" + table.header().line() + ": column ";
    if (title.isEmpty() && !isBlankOrRowNumbers(table, column)) {
      String message = "it has values but no name; name it, or remove it";
      findings.fault(new Problem(place + (column + 1), message));
    }
    if (title.isEmpty() || title.startsWith("#") || REMARKS.contains(Shape.fold(title))) {
      return;
    }
    place += Spelling.quote(title);
    Branch branch = root;
    String field = title;
    String path = root.shape == Shape.DISRUPTION ? DisruptionRows.pathOf(title) : title;
    if (root.shape.has("location")) {
      path = COORDINATES.getOrDefault(Shape.fold(title), path);
    }
    for (String rest = "." + path; !rest.isEmpty(); ) {
      // A row holds one effect, so the parts of that list are an effect's fields.
      Shape shape = branch.shape == Shape.EFFECTS ? Shape.EFFECTS.item() : branch.shape;
      FieldPath.FieldStep step = FieldPath.field(rest, shape);
      field = branch == root || branch.shape == Shape.EFFECTS ? step.name() : "";
      String name = step.name();
      if (!shape.isById() && !shape.has(name)) {
        String remark = " (a column whose name starts with # is ignored)";
        findings.fault(new Problem(place, shape.unknown(name) + remark));
        // Reading on under the likely name spares a fault about it in every row.
        name = Spelling.nearest(name, shape.names());
        if (name == null) {
          return;
        }
      }
      branch = branch.parts.computeIfAbsent(name, key -> new Branch(shape.of(key)));
      rest = step.rest();
    }
    if (branch.column >= 0) {
      findings.fault(new Problem(place, "this field has two columns; keep one"));
    }
    branch.column = column;
    if (!NAME_FIELDS.contains(field)) {
      numberColumns.add(column);
    }
  }

  /** pandas and R write row numbers into a first column with no name. */
  private static boolean isBlankOrRowNumbers(Sheet.Table table, int column) {
    return table.rows().stream()
        .map(row -> row.cell(column))
        .allMatch(cell -> cell.isEmpty() || (column == 0 && cell.matches("\\d+")));
  }

  /** The field's value in a row, or null where all its cells are empty. */
  private @Nullable Node node(Branch branch, Sheet.Row row, Sheet.Row header, Source source) {
    String cell = branch.column < 0 ? "" : row.cell(branch.column);
    Node parts = branch.parts.isEmpty() ? null : parts(branch, row, header, source);
    if (cell.isEmpty()) {
      return parts;
    }
    if (parts != null) {
      findings.fault(
          new Problem(
              source.at(row.line()) + ": " + header.cell(branch.column),
              "both this column and those of its parts are filled; keep one or the other"));
    }
    boolean bracketed = cell.startsWith("{") || cell.startsWith("[");
    boolean isMatrix = cell.startsWith("[[") && numberColumns.contains(branch.column);
    return (bracketed && branch.shape != Shape.VALUE) || isMatrix
        ? JsonTree.parse(cell, branch.shape, source, row.line())
        : new Node.Text(source, row.line(), cell);
  }

  private @Nullable Node parts(Branch branch, Sheet.Row row, Sheet.Row header, Source source) {
    List<String> keys = new ArrayList<>();
    List<Node> values = new ArrayList<>();
    for (Map.Entry<String, Branch> part : branch.parts.entrySet()) {
      Node value = node(part.getValue(), row, header, source);
      if (value != null) {
        keys.add(part.getKey());
        values.add(value);
      }
    }
    if (keys.isEmpty()) {
      return null;
    }
    String[] shared = sharedKeys.computeIfAbsent(keys, list -> list.toArray(new String[0]));
    return new Node.Fields(source, row.line(), shared, values.toArray(new Node[0]));
  }
}
