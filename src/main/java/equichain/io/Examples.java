package equichain.io;

import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The example models in the jar. Each is a JSON file, a workbook, or a folder with a JSON file and
 * its tables.
 */
public final class Examples {
  private static final String ENDING = "\\.(json|xlsx)$";

  private interface Visit<T> {
    T in(Path root) throws IOException;
  }

  private Examples() {}

  /** Each example's title, by its name. */
  public static SortedMap<String, String> titles() {
    return visit(
        root -> {
          SortedMap<String, String> titles = new TreeMap<>();
          for (Map.Entry<String, List<Path>> example : filesByName(root).entrySet()) {
            titles.put(
                example.getKey(),
                Objects.requireNonNullElse(
                    ModelFile.read(modelAmong(example.getValue())).model().name(), ""));
          }
          return titles;
        });
  }

  /** Copies an example into a folder, and returns the model file there. */
  public static Path write(String name, Path folder, boolean mayReplace) {
    return visit(
        root -> {
          List<Path> files = filesOf(name, root);
          files.forEach(file -> requireFree(copyOf(file, root, folder), mayReplace));
          for (Path file : files) {
            Path copy = copyOf(file, root, folder);
            makeFolderOf(copy);
            Files.write(copy, Files.readAllBytes(file));
          }
          return copyOf(modelAmong(files), root, folder);
        });
  }

  /** Writes an example as a workbook that explains its columns, and returns that file. */
  @Internal
  public static Path writeWorkbook(String name, Path folder, boolean mayReplace) {
    return visit(
        root -> {
          Model model = ModelFile.read(modelAmong(filesOf(name, root))).model();
          Path file = folder.resolve(withoutEnding(name) + ".xlsx");
          requireFree(file, mayReplace);
          makeFolderOf(file);
          ModelWorkbook.write(model, file);
          return file;
        });
  }

  private static List<Path> filesOf(String name, Path root) throws IOException {
    Map<String, List<Path>> examples = filesByName(root);
    List<Path> files = examples.get(withoutEnding(name));
    if (files == null) {
      throw new ModelException(
          name, "there is no such example; use one of " + String.join(", ", examples.keySet()));
    }
    return files;
  }

  private static void requireFree(Path file, boolean mayReplace) {
    if (!mayReplace && Files.exists(file)) {
      throw new ModelException(
          file.toString(), "exists; choose another --out, or add --force to write over it");
    }
  }

  private static void makeFolderOf(Path file) throws IOException {
    Path parent = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
  }

  private static boolean isModel(Path file) {
    return !withoutEnding(file.toString()).equals(file.toString());
  }

  private static Path copyOf(Path file, Path root, Path folder) {
    return folder.resolve(root.relativize(file).toString());
  }

  private static Path modelAmong(List<Path> files) {
    return files.stream().filter(Examples::isModel).findFirst().orElseThrow();
  }

  private static String withoutEnding(String name) {
    return name.replaceFirst(ENDING, "");
  }

  private static Map<String, List<Path>> filesByName(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      Map<String, List<Path>> examples =
          files
              .filter(Files::isRegularFile)
              .sorted()
              .collect(
                  Collectors.groupingBy(
                      file -> withoutEnding(root.relativize(file).getName(0).toString()),
                      TreeMap::new,
                      Collectors.toList()));
      examples.values().removeIf(example -> example.stream().noneMatch(Examples::isModel));
      return examples;
    }
  }

  /** A jar can be open as a file system only once at a time. */
  private static synchronized <T> T visit(Visit<T> visit) {
    try {
      URI uri = Objects.requireNonNull(Examples.class.getResource("/equichain/examples")).toURI();
      if (!"jar".equals(uri.getScheme())) {
        return visit.in(Path.of(uri).toRealPath());
      }
      try (FileSystem jar = FileSystems.newFileSystem(uri, Map.of())) {
        return visit.in(jar.getPath("/equichain/examples"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException("the class path names the examples badly", e);
    }
  }
}
