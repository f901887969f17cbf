package equichain.io;

import equichain.io.table.CsvSheet;
import equichain.io.table.ListTable;
import equichain.io.table.ObservedColumn;
import equichain.io.table.Sheet;
import equichain.io.table.TableOptions;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers.DecimalMark;
import equichain.io.tree.Section;
import equichain.io.tree.Shape;
import equichain.io.tree.TextFile;
import equichain.io.unit.ColumnUnit;
import equichain.io.unit.ModelUnits;
import equichain.io.unit.NumberColumn;
import equichain.io.xlsx.WorkbookFile;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The CSV files and sheets that a model names, relative to its folder. */
final class TableFolder {
  private record Reference(Path file, @Nullable String sheet, @Nullable Charset encoding) {}

  private final Path folder;

  /** The model, where it is a workbook. */
  private final @Nullable Path ownFile;

  private final Map<Path, WorkbookFile> workbooks = new ConcurrentHashMap<>();

  /** Kept so that every point of a sweep sees the same observations, and reads them once. */
  private final Map<Reference, Sheet> observations = new ConcurrentHashMap<>();

  private final Set<Path> named = ConcurrentHashMap.newKeySet();

  TableFolder(Path folder, @Nullable Path ownFile) {
    this.folder = folder;
    this.ownFile = ownFile;
  }

  /** Every file that has been looked up so far. */
  Set<Path> files() {
    return Set.copyOf(named);
  }

  WorkbookFile workbook(Path file) {
    return workbooks.computeIfAbsent(file, WorkbookFile::new);
  }

  /** Call it once the model is read, since observed data may come from any sheet. */
  @Nullable String warningOfUnreadSheets() {
    return ownFile == null ? null : WorkbookModel.warningOfUnread(workbook(ownFile));
  }

  /** The tree with a list in place of each table's name. Throws if a table is beyond use. */
  Node.Fields withListsLoaded(Node.Fields root, Findings findings) {
    Node.Fields loaded = root;
    boolean failed = false;
    ModelUnits units = new ModelUnits(root, findings);
    for (String list : Shape.TABLES) {
      Node node = root.get(list);
      if (node != null && namesATable(node)) {
        Node.Items items = load(Section.root(root, findings), list, node, units);
        failed |= items == null;
        loaded = items == null ? loaded : loaded.with(list, orLeftOut(items, list));
      }
    }
    if (failed) {
      findings.throwIfFaulty();
    }
    return loaded;
  }

  private static boolean namesATable(Node node) {
    return node instanceof Node.Text
        || (node instanceof Node.Fields options
            && Stream.of("file", "sheet", "columns", "defaults")
                .anyMatch(key -> options.get(key) != null));
  }

  /** A template's unused sheet of disruptions must not turn off the draws of scenarios. */
  private Node orLeftOut(Node.Items items, String list) {
    return ownFile != null && items.values().length == 0 && list.equals("disruptions")
        ? new Node.Nothing(items.source, items.line)
        : items;
  }

  private Node.@Nullable Items load(Section file, String list, Node given, ModelUnits units) {
    Section options = given instanceof Node.Fields ? file.section(list) : null;
    Findings findings = file.findings();
    try {
      Reference reference =
          options == null
              ? reference(file, list, null, list)
              : reference(options, "file", options, list);
      if (reference == null) {
        return null;
      }
      Sheet sheet = open(reference);
      findings.warn(sheet.warning());
      return ListTable.read(
          sheet, new TableOptions(list, given, options, mark(options)), units, findings);
    } catch (ModelException e) {
      findings.faults(e);
      return null;
    }
  }

  /** The cells of the column that a field names; none where a fault has been reported. */
  List<Node> column(Section parent, String key) {
    Section options = parent.section(key);
    Findings findings = parent.findings();
    try {
      Reference reference = options == null ? null : reference(options, "file", options, null);
      String title = options == null ? null : options.requiredName("column");
      if (reference == null || title == null) {
        return List.of();
      }
      Sheet sheet = observations.computeIfAbsent(reference, this::open);
      findings.warn(sheet.warning());
      NumberColumn numbers = new NumberColumn(key, parent.dimensionOf(key), true, true, Map.of());
      // Weights count only against each other, so any unit will do.
      ColumnUnit unit =
          key.equals("weights")
              ? null
              : new ColumnUnit(new ModelUnits(parent.file(), findings), numbers);
      return ObservedColumn.read(sheet, title, unit, mark(options), findings);
    } catch (ModelException e) {
      findings.faults(e);
      return List.of();
    }
  }

  private Sheet open(Reference reference) {
    return reference.sheet == null
        ? new CsvSheet(reference.file.toString(), TextFile.read(reference.file, reference.encoding))
        : workbook(reference.file).sheet(reference.sheet);
  }

  private static @Nullable DecimalMark mark(@Nullable Section options) {
    String decimal = options == null ? null : options.keyword("decimal", List.of(".", ","));
    return decimal == null ? null : decimal.equals(".") ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /**
   * What a field names; null where a fault has been reported.
   *
   * @param list that the table stands for; null for observed data
   */
  private @Nullable Reference reference(
      Section in, String key, @Nullable Section options, @Nullable String list) {
    Path file = ownFile != null && !in.has(key) ? ownFile : file(in, key);
    if (file == null) {
      return null;
    }
    String sheet = options == null ? null : options.name("sheet");
    if (WorkbookFile.isNamedAsOne(file)) {
      String found = sheet(in, sheet == null ? key : "sheet", workbook(file), sheet, list);
      return found == null ? null : new Reference(file, found, null);
    }
    if (sheet != null) {
      in.fault("sheet", "only an .xlsx workbook has sheets; remove this, or name a workbook");
      return null;
    }
    String encoding = options == null ? null : options.name("encoding");
    try {
      return new Reference(file, null, encoding == null ? null : Charset.forName(encoding));
    } catch (IllegalArgumentException e) {
      in.fault("encoding", "this encoding is unknown; use a name such as windows-1251");
      return null;
    }
  }

  private static @Nullable String sheet(
      Section in, String key, WorkbookFile book, @Nullable String wanted, @Nullable String list) {
    List<String> sheets = book.sheetNames();
    if (wanted != null) {
      String found = book.find(wanted);
      if (found == null) {
        in.fault(
            key,
            "the workbook has no sheet "
                + Spelling.quote(wanted)
                + "; "
                + Spelling.suggest(wanted, sheets));
      }
      return found;
    }
    String found =
        sheets.size() == 1
            ? sheets.get(0)
            : list == null ? null : WorkbookModel.sheetFor(list, book);
    if (found == null) {
      in.fault(
          key,
          "name the sheet too, as in {\"file\": ..., \"sheet\": ...}; the workbook has "
              + Spelling.list(sheets));
    }
    return found;
  }

  private @Nullable Path file(Section in, String key) {
    String name = in.requiredName(key);
    if (name == null) {
      return null;
    }
    try {
      Path file = folder.resolve(name.replace('\\', '/'));
      if (Files.isRegularFile(file)) {
        named.add(file);
        return file;
      }
      in.fault(
          key, "there is no file " + Spelling.quote(name) + " beside the model; check its name");
    } catch (InvalidPathException e) {
      in.fault(key, Spelling.quote(name) + " cannot be a file's name here: " + e.getReason());
    }
    return null;
  }
}
