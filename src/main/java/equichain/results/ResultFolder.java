package equichain.results;

import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/**
 * The one owner of a command's output folder. Results are written as {@link Drafts}, and replace
 * the earlier ones only when all are there. Failures to write are unchecked IO exceptions.
 */
@Internal
public final class ResultFolder implements AutoCloseable {
  public static final String RESULT = "result.json";
  public static final String MANIFEST = "manifest.json";
  public static final String JOURNAL = "journal.bin";

  /** The table that grows beside the journal. */
  public static final String REPLICATIONS = "replications.csv";

  /** The version of the layout of result.json, manifest.json and the tables. */
  public static final int FORMAT = 1;

  private static final int BUFFER_BYTES = 1 << 16;

  private final Path path;
  private final boolean created;
  private final boolean heldFiles;
  private final Set<String> earlierFiles;
  private final Set<String> files = new TreeSet<>();
  private final Set<String> filesInPlace = new TreeSet<>();
  private final Drafts drafts;
  private Supplier<Set<Path>> inputs = Set::of;
  private final Map<String, CsvTable> tables = new HashMap<>();
  private boolean beyondAscii;
  private @Nullable Model firstModel;
  private @Nullable ModelDraft modelDraft;
  private @Nullable ObjectColumns objects;

  private ResultFolder(Path path, boolean created) throws IOException {
    this.path = path;
    this.created = created;
    drafts = Drafts.claim(path);
    heldFiles = !Drafts.entries(path).stream().allMatch(Drafts::isDrafts);
    earlierFiles = listedIn(path.resolve(MANIFEST));
    if (Files.exists(path.resolve(JOURNAL)) && !Files.exists(path.resolve(MANIFEST))) {
      // A stress test that was stopped has written this table, but no manifest.
      earlierFiles.add(REPLICATIONS);
    }
  }

  /** The content of a command's result.json. */
  public static Fields result(String command, Fields found) {
    return new Fields()
        .put("format", FORMAT)
        .put("version", Release.VERSION)
        .put("command", command)
        .putAll(found);
  }

  /** A folder by this name, made if need be. One that holds files is refused unless it may. */
  public static ResultFolder open(Path path, boolean mayHoldFiles) {
    try {
      boolean existed = Files.exists(path);
      if (existed && !Files.isDirectory(path)) {
        throw new ModelException(path.toString(), "is a file; give --out a folder");
      }
      if (!existed) {
        Files.createDirectories(path);
      }
      ResultFolder folder = new ResultFolder(path, !existed);
      if (folder.heldFiles && !mayHoldFiles) {
        folder.close();
        throw new ModelException(
            path.toString(),
            "already holds files; choose another --out, or add --force to write over the results in it");
      }
      return folder;
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  /** A new folder under a parent, with a number after its name if that is taken. */
  public static ResultFolder fresh(Path parent, String name) {
    try {
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      return new ResultFolder(newFolder(parent, name), true);
    } catch (IOException e) {
      throw unwritable(parent, e);
    }
  }

  static Path newFolder(Path parent, String name) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return Files.createDirectory(parent.resolve(attempt == 1 ? name : name + "-" + attempt));
      } catch (FileAlreadyExistsException taken) {
        // The next number may be free.
      }
    }
  }

  private static ModelException unwritable(Path path, IOException cause) {
    return new ModelException(
        path.toString(), "cannot write here (" + reason(cause) + "); choose another --out");
  }

  /** Why a file operation failed, in a few words. */
  public static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileSystemException system) {
      return system.getReason() == null ? "no such folder can be made" : system.getReason();
    }
    return String.valueOf(failure.getMessage());
  }

  private static Set<String> listedIn(Path manifest) {
    Set<String> names = new TreeSet<>();
    if (!Files.isRegularFile(manifest)) {
      return names;
    }
    try (JsonParser in = new JsonFactory().createParser(ObjectReadContext.empty(), manifest)) {
      in.nextToken();
      for (String field = in.nextName(); field != null; field = in.nextName()) {
        if (in.nextToken() == JsonToken.START_ARRAY && field.equals("files")) {
          while (in.nextToken() == JsonToken.VALUE_STRING) {
            names.add(in.getString());
          }
          break;
        }
        in.skipChildren();
      }
    } catch (JacksonException notOurs) {
      // Then nothing in the folder is known to be an earlier result, and nothing is removed.
      names.clear();
    }
    names.removeIf(name -> !name.matches("[a-z][a-z0-9-]*\\.(csv|json|html|xlsx)"));
    return names;
  }

  /**
   * Notes a model that the results are about; the first goes into the manifest. Excel reads UTF-8
   * only after a byte-order mark, which trips some other readers, so tables get one only if a name
   * in a model needs it.
   */
  public void describes(Path modelFile, Model model) {
    if (firstModel == null) {
      firstModel = model;
      modelDraft = new ModelDraft(model, drafts.file("model.part"));
    }
    beyondAscii |= ModelNames.goBeyondAscii(modelFile, model);
  }

  /** What each table starts with: a byte-order mark, or nothing. */
  public String tablePrefix() {
    return beyondAscii ? "\uFEFF" : "";
  }

  /** Whether there were files here before this command. */
  public boolean heldFiles() {
    return heldFiles;
  }

  public Path path() {
    return path;
  }

  /** Names the files that the command reads, which are never replaced or removed. */
  public void protect(Supplier<Set<Path>> inputFiles) {
    inputs = inputFiles;
  }

  /** The place of a result's draft, which the caller then writes. */
  public Path file(String name) {
    requireReplaceable(name);
    files.add(name);
    return drafts.file(name);
  }

  /**
   * The final place of a file that has to outlast a command that is stopped. Call {@link
   * #removeEarlierResults} before writing it.
   */
  public Path fileInPlace(String name) {
    requireReplaceable(name);
    files.add(name);
    filesInPlace.add(name);
    return path.resolve(name);
  }

  /** Refuses a result's name that is taken by one of the inputs, or by a folder. */
  public void requireReplaceable(String name) {
    String place = path.resolve(name).toString();
    if (isInput(name)) {
      throw new ModelException(
          place,
          "is the model or one of its tables, and a result would replace it; choose another --out");
    }
    if (Files.isDirectory(path.resolve(name))) {
      throw new ModelException(
          place, "is a folder, and a result needs its name; choose another --out");
    }
  }

  /** Compares files and not their names, so that no link or other spelling gets past. */
  private boolean isInput(String name) {
    Path file = path.resolve(name);
    try {
      for (Path input : Files.exists(file) ? inputs.get() : Set.<Path>of()) {
        if (Files.exists(input) && Files.isSameFile(input, file)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public CsvTable table(String name, String... columns) {
    return table(name, About.NOTHING, columns);
  }

  /** A table with these columns, and after them those that its rows gain by their objects. */
  public CsvTable table(String name, About about, String... columns) {
    try {
      Writer writer = Files.newBufferedWriter(file(name));
      writer.write(tablePrefix());
      CsvTable table = joined(writer, List.of(columns), about);
      tables.put(name, table);
      return table;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private CsvTable joined(Writer writer, List<String> columns, About about) {
    if (about.columns().isEmpty() || firstModel == null) {
      return new CsvTable(writer, columns, List.of(), row -> List.of());
    }
    ObjectColumns known = objects == null ? new ObjectColumns(firstModel) : objects;
    objects = known;
    List<String> further = known.of(about).stream().filter(one -> !columns.contains(one)).toList();
    return new CsvTable(
        writer, columns, further, known.completion(columns.indexOf(about.key()), further));
  }

  /** The tables that are written so far, by name. */
  List<ResultWorkbook.Table> tables() {
    List<ResultWorkbook.Table> written = new ArrayList<>();
    for (String name : files) {
      Path file = filesInPlace.contains(name) ? path.resolve(name) : drafts.file(name);
      CsvTable table = tables.get(name);
      if (name.endsWith(".csv") && Files.exists(file)) {
        written.add(
            new ResultWorkbook.Table(
                name, file, table == null ? new BitSet() : table.textColumns()));
      }
    }
    return written;
  }

  /** A table with a column for each component of a record. */
  public <R extends Record> void writeTable(
      String name, About about, Class<R> type, Iterable<R> rows) {
    try (CsvTable table = table(name, about, CsvTable.columnsOf(type))) {
      rows.forEach(table::add);
    }
  }

  public <R extends Record> void writeTable(String name, Class<R> type, Iterable<R> rows) {
    writeTable(name, About.NOTHING, type, rows);
  }

  /** A table whose columns are the names in its rows, in the order in which they first come. */
  public void writeTable(String name, About about, List<Fields> rows) {
    String[] columns =
        rows.stream()
            .flatMap(row -> row.asMap().keySet().stream())
            .distinct()
            .toArray(String[]::new);
    try (CsvTable table = table(name, about, columns)) {
      rows.forEach(table::add);
    }
  }

  public void writeJson(String name, Object value) {
    writeJson(file(name), value);
  }

  public static void writeJson(Path file, Object value) {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES)) {
      JsonOutput.write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Removes an earlier command's results, and any files with these names of the coming ones. */
  public void removeEarlierResults(Collection<String> coming) {
    replace(earlierFilesAnd(coming), List.of());
    earlierFiles.clear();
  }

  /** Writes the manifest, and puts the results in place of an earlier command's. */
  public void finish(Fields manifest) {
    files.add(MANIFEST);
    writeJson(MANIFEST, new Fields().put("format", FORMAT).put("files", files).putAll(manifest));
    if (modelDraft != null) {
      modelDraft.appendTo(drafts.file(MANIFEST));
    }
    // A sweep may have read more tables since a name was first checked.
    files.forEach(this::requireReplaceable);
    List<String> drafted = new ArrayList<>(files);
    drafted.removeAll(filesInPlace);
    drafted.sort(Comparator.comparingInt(ResultFolder::arrival));
    replace(earlierFilesAnd(drafted), drafted);
  }

  /**
   * The manifest comes first and leaves last, so that it always lists what is there. result.json
   * comes last and leaves first, so that a folder that has it is whole.
   */
  private static int arrival(String name) {
    return name.equals(MANIFEST) ? 0 : name.equals(RESULT) ? 2 : 1;
  }

  private List<String> earlierFilesAnd(Collection<String> more) {
    return Stream.concat(earlierFiles.stream(), more.stream())
        .filter(name -> !isInput(name) && !Files.isDirectory(path.resolve(name)))
        .sorted(Comparator.comparingInt(ResultFolder::arrival).reversed())
        .toList();
  }

  private void replace(List<String> old, List<String> drafted) {
    try {
      drafts.replace(old, drafted);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Drops what is unfinished, and the folder too if it was made for nothing. */
  @Override
  public void close() {
    if (modelDraft != null) {
      modelDraft.abandon();
    }
    drafts.discard();
    try {
      if (created && Drafts.entries(path).isEmpty()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      // An empty folder that stays harms nothing, and the command's own error matters more.
    }
  }
}
