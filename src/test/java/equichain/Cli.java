package equichain;

import equichain.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.dataformat.csv.CsvMapper;
import tools.jackson.dataformat.csv.CsvSchema;

/** One call of the command line, in this JVM. */
public record Cli(int exit, String out, String err) {
  public static final JsonMapper JSON = new JsonMapper();

  public static Cli run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit =
        Main.execute(
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Cli(
        exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** The command that makes such a call in a process of its own. */
  public static List<String> inOwnJvm(Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return Stream.concat(
            Stream.of(java, "-cp", System.getProperty("java.class.path"), Main.class.getName()),
            Arrays.stream(arguments))
        .map(String::valueOf)
        .toList();
  }

  /** Standard output, as JSON. */
  public JsonNode json() {
    return JSON.readTree(out);
  }

  /** A result table's rows, by column name. */
  public static List<Map<String, String>> table(Path file) {
    try {
      return new CsvMapper()
          .readerFor(new TypeReference<Map<String, String>>() {})
          .with(CsvSchema.emptySchema().withHeader())
          .<Map<String, String>>readValues(Files.readString(file).replace("\uFEFF", ""))
          .readAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
