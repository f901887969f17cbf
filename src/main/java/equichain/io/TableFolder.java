package equichain.io;

import equichain.io.table.CsvSheet;
import equichain.io.table.ObservedColumn;
import equichain.io.table.Sheet;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers.DecimalMark;
import equichain.io.tree.Section;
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
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

  /** The sheets or files that a table is taken from; none where a fault has been reported. */
  List<Sheet> sheets(Section file, String list, @Nullable Section options) {
    List<Sheet> sheets = new ArrayList<>();
    for (Reference reference :
        options == null
            ? references(file, list, null, list)
            : references(options, "file", options, list)) {
      sheets.add(open(reference));
    }
    return sheets;
  }

  /** The cells of the column that a field names; none where a fault has been reported. */
  List<Node> column(Section parent, String key) {
    Section options = parent.section(key);
    Findings findings = parent.findings();
    try {
      Reference reference =
          options == null
              ? null
              : references(options, "file", options, null).stream().findFirst().orElse(null);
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

  static @Nullable DecimalMark mark(@Nullable Section options) {
    String decimal = options == null ? null : options.keyword("decimal", List.of(".", ","));
    return decimal == null ? null : decimal.equals(".") ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /**
   * What a field names; none where a fault has been reported.
   *
   * @param list that the table stands for; null for observed data
   */
  private List<Reference> references(
      Section in, String key, @Nullable Section options, @Nullable String list) {
    List<Path> files =
        ownFile != null && !in.has(key) ? List.of(ownFile) : files(in, key, list != null);
    String sheet =
        options == null || (list != null && options.get("sheet") instanceof Node.Items)
            ? null
            : options.name("sheet");
    List<Reference> references = new ArrayList<>();
    for (Path file : files) {
      if (!WorkbookFile.isNamedAsOne(file)) {
        if (options != null && options.has("sheet")) {
          in.fault("sheet", "only an .xlsx workbook has sheets; remove this, or name a workbook");
          return List.of();
        }
        String encoding = options == null ? null : options.name("encoding");
        try {
          references.add(
              new Reference(file, null, encoding == null ? null : Charset.forName(encoding)));
        } catch (IllegalArgumentException e) {
          in.fault("encoding", "this encoding is unknown; use a name such as windows-1251");
          return List.of();
        }
        continue;
      }
      WorkbookFile book = workbook(file);
      List<String> several =
          list == null || options == null || (sheet != null && book.find(sheet) != null)
              ? List.of()
              : options.names("sheet");
      for (String wanted : several.isEmpty() ? Collections.singletonList(sheet) : several) {
        String found = sheet(in, wanted == null ? key : "sheet", book, wanted, list);
        if (found == null) {
          return List.of();
        }
        references.add(new Reference(file, found, null));
      }
    }
    return references.stream().distinct().toList();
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

  /** Several files have semicolons between their names. */
  private List<Path> files(Section in, String key, boolean mayBeSeveral) {
    String name = in.requiredName(key);
    if (name == null) {
      return List.of();
    }
    try {
      boolean isOne = !mayBeSeveral || Files.isRegularFile(resolved(name));
      List<Path> files = new ArrayList<>();
      for (String each : isOne ? new String[] {name} : name.split("\\s*;\\s*", -1)) {
        if (!Files.isRegularFile(resolved(each))) {
          in.fault(
              key,
              "there is no file " + Spelling.quote(each) + " beside the model; check its name");
          return List.of();
        }
        files.add(resolved(each));
      }
      named.addAll(files);
      return files;
    } catch (InvalidPathException e) {
      in.fault(key, Spelling.quote(name) + " cannot be a file's name here: " + e.getReason());
      return List.of();
    }
  }

  private Path resolved(String name) {
    return folder.resolve(name.replace('\\', '/'));
  }

  boolean isOfWorkbook() {
    return ownFile != null;
  }
}
