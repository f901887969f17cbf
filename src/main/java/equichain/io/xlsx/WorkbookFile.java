package equichain.io.xlsx;

import equichain.io.tree.Shape;
import equichain.io.tree.Source;
import equichain.io.tree.TextFile;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** An .xlsx file, held in memory. A sheet is read when it is first asked for. */
@Internal
public final class WorkbookFile {
  private static final String DAMAGED =
      " is damaged, or of a kind that cannot be read; open it in a spreadsheet program, and save"
          + " it again as .xlsx";

  private final String name;
  private final WorkbookParts parts;
  private final CellValues values;
  private final Map<String, WorkbookParts.Tab> tabs = new LinkedHashMap<>();
  private final Map<String, WorkbookSheet> read = new HashMap<>();

  public WorkbookFile(Path file) {
    name = file.toString();
    byte[] bytes = TextFile.bytes(file);
    if (TextFile.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new ModelException(
          name,
          "this workbook has a password, or is an old .xls; save it as .xlsx, with no password");
    }
    if (!TextFile.startsWith(bytes, 'P', 'K')) {
      throw new ModelException(
          name,
          "this is no workbook, despite its name; save it as .xlsx, or give it its own ending");
    }
    try {
      parts = new WorkbookParts(name, bytes);
      values = new CellValues(parts);
      parts.tabs().forEach(tab -> tabs.put(tab.name(), tab));
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw refusal(e, name, "the workbook");
    }
  }

  public static boolean isNamedAsOne(Path file) {
    return file.toString().matches("(?is).*\\.xls[xm]");
  }

  /** Damage shows in exceptions of many kinds, whose words would help no user. */
  private static ModelException refusal(Exception cause, String place, String what) {
    return cause instanceof ModelException own ? own : new ModelException(place, what + DAMAGED);
  }

  public String name() {
    return name;
  }

  public List<String> sheetNames() {
    return List.copyOf(tabs.keySet());
  }

  /** The sheet's own spelling of a name, or null. */
  public @Nullable String find(String sheet) {
    return tabs.containsKey(sheet)
        ? sheet
        : tabs.keySet().stream()
            .filter(tab -> Shape.fold(tab).equals(Shape.fold(sheet)))
            .findFirst()
            .orElse(null);
  }

  /** The visible sheets that nothing has asked for. */
  public synchronized List<String> unread() {
    return tabs.keySet().stream().filter(tab -> !read.containsKey(tab) && !isHidden(tab)).toList();
  }

  private boolean isHidden(String sheet) {
    return Objects.requireNonNull(tabs.get(sheet)).isHidden();
  }

  /** A sheet by its exact name. */
  public synchronized WorkbookSheet sheet(String sheet) {
    return read.computeIfAbsent(sheet, this::load);
  }

  private WorkbookSheet load(String sheet) {
    WorkbookParts.Tab tab = Objects.requireNonNull(tabs.get(sheet));
    Source source = Source.ofSheet(name, Spelling.shorten(sheet));
    try {
      return SheetReader.read(parts, tab, values, source);
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw refusal(e, source.name(), "the sheet");
    }
  }
}
