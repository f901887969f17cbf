package equichain.io;

import equichain.io.table.ColumnTitles;
import equichain.io.table.Sheet;
import equichain.io.table.TableCells;
import equichain.io.tree.FieldPath;
import equichain.io.tree.Findings;
import equichain.io.tree.JsonTree;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Shape;
import equichain.io.tree.Source;
import equichain.io.xlsx.WorkbookFile;
import equichain.io.xlsx.WorkbookSheet;
import equichain.model.Field;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes of a workbook the tree of a model file: its settings, and a sheet's name for each table.
 */
final class WorkbookModel {
  static final String SETTINGS = "settings";

  /** The format of a workbook that names none. It stays 2, the first that workbooks had. */
  static final int FIRST_FORMAT = 2;

  private static final Set<String> FOR_PEOPLE = Set.of("readme", "about", "guide", "cover");

  private final WorkbookFile book;
  private final Findings findings;
  private final Source source;
  private final List<String> lacking = new ArrayList<>();
  private Node.Fields root;

  private WorkbookModel(WorkbookFile book, Findings findings) {
    this.book = book;
    this.findings = findings;
    source = new Source(book.name(), Numbers.DecimalMark.UNKNOWN, true, "");
    root = Node.Fields.empty(source, JsonTree.NO_LINES);
  }

  /** The tree, as if the workbook had some more settings. */
  static Node.Fields tree(WorkbookFile book, Map<String, String> more, Findings findings) {
    WorkbookModel model = withSettings(book, more, findings);
    if (model.root.get("format") == null) {
      model.root = model.root.with("format", model.text(String.valueOf(FIRST_FORMAT)));
    }
    ModelReader.refuseNewerFormat(model.root);
    Shape.TABLES.forEach(model::findTable);
    model.refuseLacking();
    findings.throwIfFaulty();
    return model.root;
  }

  /** The same, whether or not it has faults or lacks a table. */
  static Node.Fields draft(WorkbookFile book, Map<String, String> more) {
    WorkbookModel model = withSettings(book, more, new Findings());
    Shape.TABLES.forEach(model::findTable);
    return model.root;
  }

  /** The settings alone. */
  static Node.Fields settings(WorkbookFile book) {
    return withSettings(book, Map.of(), new Findings()).root;
  }

  private static WorkbookModel withSettings(
      WorkbookFile book, Map<String, String> more, Findings findings) {
    WorkbookModel model = new WorkbookModel(book, findings);
    String settings = book.find(SETTINGS);
    if (settings != null) {
      model.readSettings(book.sheet(settings));
    }
    more.forEach((path, value) -> model.set(model.text(path), model.text(value)));
    return model;
  }

  static boolean isForPeople(String sheet) {
    return ColumnTitles.isRemark(sheet) || FOR_PEOPLE.contains(Shape.fold(sheet));
  }

  private Node.Text text(String text) {
    return new Node.Text(source, JsonTree.NO_LINES, text);
  }

  /** The sheet that is named for a list, or null. */
  static @Nullable String sheetFor(String list, WorkbookFile book) {
    List<String> names = new ArrayList<>(List.of(list));
    names.addAll(Shape.FILE.field(list).otherTitles());
    return names.stream().map(book::find).filter(name -> name != null).findFirst().orElse(null);
  }

  /** Names the sheets that play no part in the model, though nothing marks them as notes. */
  static @Nullable String warningOfUnread(WorkbookFile book) {
    List<String> unread = book.unread().stream().filter(name -> !isForPeople(name)).toList();
    return unread.isEmpty()
        ? null
        : book.name()
            + ": these sheets are not read: "
            + Spelling.list(unread)
            + ". Name a table's sheet one of "
            + String.join(", ", Shape.TABLES)
            + "; start any other's name with # to say that it is none";
  }

  private void findTable(String list) {
    Node given = root.get(list);
    String sheet = sheetFor(list, book);
    if (given != null && !(given instanceof Node.Fields)) {
      if (sheet != null) {
        findings.fault(
            given, list, "the sheet " + Spelling.quote(sheet) + " gives this too; keep one");
      }
      return;
    }
    Node.Fields options =
        given instanceof Node.Fields fields ? fields : Node.Fields.empty(source, JsonTree.NO_LINES);
    if (options.get("sheet") != null || options.get("file") != null) {
      return;
    }
    boolean isNeeded = given != null || Shape.FILE.field(list).isRequired();
    if (sheet != null && (isNeeded || !book.sheet(sheet).rows().isEmpty())) {
      root = root.with(list, options.with("sheet", text(sheet)));
    } else if (isNeeded && options.get("lanes") == null) {
      lacking.add(list);
    }
  }

  private void refuseLacking() {
    if (!lacking.isEmpty()) {
      findings.fault(
          new Problem(
              book.name(),
              "there is no sheet named %s, only %s; rename one, or give a sheet named settings the row %s.sheet | ITS NAME%s"
                  .formatted(
                      String.join(" or ", lacking),
                      Spelling.list(book.sheetNames()),
                      lacking.get(0),
                      lacking.contains("links")
                          ? ". Links say who ships to whom, with the columns from and to, and are needed to customers too"
                          : "")));
    }
  }

  /** A value stands under the title "value", or with no such title, next to its setting. */
  private void readSettings(WorkbookSheet sheet) {
    findings.warn(sheet.warning());
    Sheet.Table titled = sheet.table(row -> columnTitled("value", row) > 0 ? 1 : 0);
    Sheet.Table table =
        titled == null ? new Sheet.Table(false, List.of(), Sheet.Row.NONE, sheet.rows()) : titled;
    TableCells cells = new TableCells(table, sheet.source(), List.of(), null, findings);
    int unitColumn = columnTitled("unit", table.header());
    for (Sheet.Row row : table.rows()) {
      int key = nextFilled(row, 0);
      int value = titled == null ? nextFilled(row, key + 1) : columnTitled("value", table.header());
      if (key < value && !row.cell(value).isEmpty() && !row.cell(key).startsWith("#")) {
        set(cells.text(row, key), cells.text(row, value));
        String unit = row.format(value).unit() + (unitColumn < 0 ? "" : row.cell(unitColumn));
        if (!unit.isEmpty() && Numbers.isNumber(row.cell(value))) {
          findings.warn(
              cells.text(row, value),
              "",
              "settings are in the model's own units, so "
                  + Spelling.quote(unit)
                  + " is not converted");
        }
      } else if (key == value) {
        findings.fault(cells.text(row, key), "", "this value has no setting to its left; name one");
      }
    }
  }

  private static int columnTitled(String title, Sheet.Row row) {
    return row.cells().stream().map(Shape::fold).toList().indexOf(title);
  }

  private static int nextFilled(Sheet.Row row, int from) {
    return IntStream.range(from, row.cells().size())
        .filter(column -> !row.cell(column).isEmpty())
        .findFirst()
        .orElse(row.cells().size());
  }

  private void set(Node.Text key, Node.Text value) {
    String path = key.value.replaceFirst(":$", "");
    try {
      root = with(root, Shape.FILE, "." + properPath(path), key, value);
    } catch (ModelException e) {
      findings.faults(e);
    }
  }

  /** A setting may go by another title, and one of the simulation by its own name alone. */
  private static String properPath(String title) {
    Shape simulation = Shape.FILE.of("simulation");
    if (simulation.has(simulation.properName(title))) {
      return "simulation." + title;
    }
    for (String part : Shape.FILE.names()) {
      Field owner = Shape.FILE.field(part);
      for (Field field :
          owner.form() == Field.Form.RECORD ? owner.type().fields() : List.<Field>of()) {
        if (field.otherTitles().contains(Shape.fold(title))) {
          return part + "." + field.name();
        }
      }
    }
    return title;
  }

  private static Node.Fields with(
      Node.Fields fields, Shape shape, String path, Node.Text key, Node.Text value) {
    FieldPath.FieldStep step = FieldPath.field(path, shape);
    if (!shape.isById() && !shape.has(step.name())) {
      throw new ModelException(
          key.where(), shape.unknown(step.name()) + " (a setting that starts with # is ignored)");
    }
    Node old = fields.get(step.name());
    if (old != null && (step.rest().isEmpty() || !(old instanceof Node.Fields))) {
      throw new ModelException(key.where(), "this setting is given twice; keep one");
    }
    Shape inner = shape.of(step.name());
    if (step.rest().isEmpty()) {
      return fields.with(step.name(), TableCells.parsed(value, inner));
    }
    Node.Fields parts =
        old instanceof Node.Fields given ? given : Node.Fields.empty(key.source, key.line);
    return fields.with(step.name(), with(parts, inner, step.rest(), key, value));
  }
}
