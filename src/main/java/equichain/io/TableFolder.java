package equichain.io;

import equichain.io.Numbers.DecimalMark;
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
import org.jspecify.annotations.Nullable;

/** The CSV files that a model file names, relative to its folder. */
final class TableFolder {
  private record Reference(Path file, @Nullable Charset encoding, @Nullable DecimalMark mark) {
    Sheet open() {
      return new Sheet(file.toString(), TextFile.read(file, encoding));
    }
  }

  private final Path folder;

  /** Kept so that every point of a sweep sees the same observations, and reads them once. */
  private final Map<Reference, Sheet> observations = new ConcurrentHashMap<>();

  private final Set<Path> named = ConcurrentHashMap.newKeySet();

  TableFolder(Path folder) {
    this.folder = folder;
  }

  /** Every file that has been looked up so far. */
  Set<Path> files() {
    return Set.copyOf(named);
  }

  /** The tree with a list in place of each table's name. Throws if a table is beyond use. */
  Node.Fields withListsLoaded(Node.Fields root, Findings findings) {
    Node.Fields loaded = root;
    boolean failed = false;
    for (String list : Shape.TABLES) {
      Node node = root.get(list);
      if (node instanceof Node.Text
          || (node instanceof Node.Fields named && named.get("file") != null)) {
        Node.Items items = load(Section.root(root, findings), list);
        failed |= items == null;
        loaded = items == null ? loaded : loaded.with(list, items);
      }
    }
    if (failed) {
      findings.throwIfFaulty();
    }
    return loaded;
  }

  private Node.@Nullable Items load(Section file, String list) {
    Section options = file.get(list) instanceof Node.Fields ? file.section(list) : null;
    Reference reference = options == null ? reference(file, list, null, null) : reference(options);
    if (reference == null) {
      return null;
    }
    Findings findings = file.findings();
    try {
      Sheet sheet = reference.open();
      findings.warn(sheet.warning());
      return new ListTable(sheet, Shape.FILE.of(list).item(), findings).read(reference.mark);
    } catch (ModelException e) {
      findings.faults(e);
      return null;
    }
  }

  /** The cells of the column that a field names; none where a fault has been reported. */
  List<Node> column(Section parent, String key) {
    Section options = parent.section(key);
    Reference reference = options == null ? null : reference(options);
    String title = options == null ? null : options.requiredName("column");
    if (reference == null || title == null) {
      return List.of();
    }
    Findings findings = parent.findings();
    try {
      Sheet sheet = observations.computeIfAbsent(reference, Reference::open);
      findings.warn(sheet.warning());
      return ObservedColumn.read(sheet, title, reference.mark, findings);
    } catch (ModelException e) {
      findings.faults(e);
      return List.of();
    }
  }

  private @Nullable Reference reference(Section options) {
    String decimal = options.keyword("decimal", List.of(".", ","));
    DecimalMark mark =
        decimal == null ? null : decimal.equals(".") ? DecimalMark.POINT : DecimalMark.COMMA;
    String encoding = options.name("encoding");
    Charset charset;
    try {
      charset = encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      options.fault("encoding", "this encoding is unknown; use a name such as windows-1251");
      return null;
    }
    return reference(options, "file", charset, mark);
  }

  private @Nullable Reference reference(
      Section in, String key, @Nullable Charset encoding, @Nullable DecimalMark mark) {
    String name = in.requiredName(key);
    if (name == null) {
      return null;
    }
    try {
      Path file = folder.resolve(name.replace('\\', '/'));
      if (Files.isRegularFile(file)) {
        named.add(file);
        return new Reference(file, encoding, mark);
      }
      in.fault(
          key, "there is no file " + Spelling.quote(name) + " beside the model; check its name");
    } catch (InvalidPathException e) {
      in.fault(key, Spelling.quote(name) + " cannot be a file's name here: " + e.getReason());
    }
    return null;
  }
}
