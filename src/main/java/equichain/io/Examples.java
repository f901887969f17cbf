package equichain.io;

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

/** The example models in the jar. Each is one JSON file, or a folder with one and its tables. */
public final class Examples {
  private static final String JSON = ".json";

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
          Map<String, List<Path>> examples = filesByName(root);
          List<Path> files = examples.get(withoutEnding(name));
          if (files == null) {
            throw new ModelException(
                name,
                "there is no such example; use one of " + String.join(", ", examples.keySet()));
          }
          for (Path file : files) {
            if (!mayReplace && Files.exists(copyOf(file, root, folder))) {
              throw new ModelException(
                  copyOf(file, root, folder).toString(),
                  "exists; choose another --out, or add --force to write over it");
            }
          }
          for (Path file : files) {
            Path copy = copyOf(file, root, folder).toAbsolutePath();
            Path parent = Objects.requireNonNull(copy.getParent());
            if (!Files.isDirectory(parent)) {
              Files.createDirectories(parent);
            }
            Files.write(copy, Files.readAllBytes(file));
          }
          return copyOf(modelAmong(files), root, folder);
        });
  }

  private static Path copyOf(Path file, Path root, Path folder) {
    return folder.resolve(root.relativize(file).toString());
  }

  private static Path modelAmong(List<Path> files) {
    return files.stream().filter(file -> file.toString().endsWith(JSON)).findFirst().orElseThrow();
  }

  private static String withoutEnding(String name) {
    return name.endsWith(JSON) ? name.substring(0, name.length() - JSON.length()) : name;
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
      examples
          .values()
          .removeIf(example -> example.stream().noneMatch(file -> file.toString().endsWith(JSON)));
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
