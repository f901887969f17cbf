package equichain.results;

import equichain.model.Disruption;
import equichain.model.Internal;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Scenario;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.RecordComponent;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** The one owner of a command's output folder. Failures to write are unchecked IO exceptions. */
@Internal
public final class ResultFolder {
  public static final String RESULT = "result.json";
  public static final String MANIFEST = "manifest.json";

  /** The version of the layout of result.json, manifest.json and the tables. */
  public static final int FORMAT = 1;

  private final Path path;
  private final boolean created;
  private final Set<String> earlierFiles;
  private final Set<String> files = new TreeSet<>();
  private final Set<Path> inputs = new TreeSet<>();
  private boolean beyondAscii;

  private ResultFolder(Path path, boolean created) throws IOException {
    this.path = path;
    this.created = created;
    Files.delete(Files.createTempFile(path, "probe", null));
    earlierFiles = listedIn(path.resolve(MANIFEST));
  }

  /** The content of a command's result.json. */
  public static Fields result(String command, Fields found) {
    return new Fields().put("format", FORMAT).put("command", command).putAll(found);
  }

  /** A folder by this name, made if need be. One that holds files is refused unless it may. */
  public static ResultFolder open(Path path, boolean mayHoldFiles) {
    try {
      boolean existed = Files.exists(path);
      if (existed && !Files.isDirectory(path)) {
        throw new ModelException(path.toString(), "is a file; give --out a folder");
      }
      if (existed && !mayHoldFiles && holdsFiles(path)) {
        throw new ModelException(
            path.toString(),
            "already holds files; choose another --out, or add --force to write over the results in it");
      }
      if (!existed) {
        Files.createDirectories(path);
      }
      return new ResultFolder(path, !existed);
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
      for (int attempt = 1; ; attempt++) {
        try {
          return new ResultFolder(
              Files.createDirectory(parent.resolve(attempt == 1 ? name : name + "-" + attempt)),
              true);
        } catch (FileAlreadyExistsException taken) {
          // The next number may be free.
        }
      }
    } catch (IOException e) {
      throw unwritable(parent, e);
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

  private static boolean holdsFiles(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isPresent();
    }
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
    names.removeIf(name -> !name.matches("[a-z][a-z0-9-]*\\.(csv|json|html)"));
    return names;
  }

  /**
   * Notes a model that the results are about, so that its file is never written over. Excel reads
   * UTF-8 only after a byte-order mark, which trips some other readers, so tables get one only if a
   * name in a model needs it.
   */
  public void describes(Path modelFile, Model model) {
    inputs.add(modelFile.toAbsolutePath().normalize());
    beyondAscii |=
        Stream.of(
                Stream.of(modelFile.toFile().getName(), String.valueOf(model.name())),
                model.firms().stream().map(firm -> firm.id() + firm.ownerOrSelf()),
                model.markets().stream().map(Market::id),
                model.links().stream().map(link -> link.mode() + link.customId()),
                model.scenarios().stream().map(Scenario::id),
                model.effectiveDisruptions().stream().map(Disruption::id))
            .flatMap(names -> names)
            .anyMatch(name -> name.chars().anyMatch(c -> c > 127));
  }

  /** What each table starts with: a byte-order mark, or nothing. */
  public String tablePrefix() {
    return beyondAscii ? "\uFEFF" : "";
  }

  public Path path() {
    return path;
  }

  /** The place of a result file, which the caller then writes. */
  public Path file(String name) {
    if (isInput(name)) {
      throw new ModelException(
          path.resolve(name).toString(),
          "is the model, and a result would replace it; choose another --out");
    }
    files.add(name);
    return path.resolve(name);
  }

  private boolean isInput(String name) {
    return inputs.contains(path.resolve(name).toAbsolutePath().normalize());
  }

  public CsvTable table(String name, String... columns) {
    try {
      Writer writer = Files.newBufferedWriter(file(name));
      writer.write(tablePrefix());
      return new CsvTable(writer, List.of(columns));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A table with a column for each component of a record. */
  public CsvTable table(String name, Class<? extends Record> type) {
    return table(
        name,
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getName)
            .toArray(String[]::new));
  }

  public <R extends Record> void writeTable(String name, Class<R> type, Iterable<R> rows) {
    try (CsvTable table = table(name, type)) {
      rows.forEach(table::add);
    }
  }

  public void writeJson(String name, Object value) {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file(name)))) {
      JsonOutput.write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the manifest, and removes what is left of an earlier command's results. */
  public void finish(Fields manifest) {
    files.add(MANIFEST);
    writeJson(MANIFEST, new Fields().put("format", FORMAT).put("files", files).putAll(manifest));
    try {
      for (String name : earlierFiles) {
        if (!files.contains(name) && !isInput(name)) {
          Files.deleteIfExists(path.resolve(name));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Removes the folder again if it was made for a command that then wrote nothing. */
  public void discardIfEmpty() {
    try {
      if (created && !holdsFiles(path)) {
        Files.delete(path);
      }
    } catch (IOException e) {
      // An empty folder that stays harms nothing, and the command's own error matters more.
    }
  }
}
