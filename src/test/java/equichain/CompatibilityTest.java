package equichain;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import equichain.io.ModelFile;
import equichain.model.Internal;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Holds the product to what it has released. */
class CompatibilityTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @Test
  void theApiIsTheListedOne() throws IOException {
    List<String> api = api();
    Files.write(Path.of("target/api.txt"), api);
    List<String> listed = Files.readAllLines(RELEASED.resolve("api.txt"));
    assertThat(listed).as("what was released has to stay").isNotEmpty().isSubsetOf(api);
    assertThat(api)
        .as("list what is new (see target/api.txt), or mark it @Internal")
        .isSubsetOf(listed);
  }

  @Test
  void theApiNeedsNothingInternal() throws ClassNotFoundException {
    for (String line : api()) {
      for (var name :
          Pattern.compile("equichain(\\.[a-z]+)+\\.[A-Z][\\w$]*")
              .matcher(line)
              .results()
              .toList()) {
        assertThat(isApi(Class.forName(name.group(), false, getClass().getClassLoader())))
            .as("%s in %s", name.group(), line)
            .isTrue();
      }
    }
  }

  private static List<String> api() {
    return ArchitectureTest.SOURCE.stream()
        .filter(type -> !type.getPackageName().equals("equichain.spark"))
        .<Class<?>>map(JavaClass::reflect)
        .filter(CompatibilityTest::isApi)
        .flatMap(type -> Stream.concat(Stream.of(type.getName()), members(type)))
        .sorted()
        .toList();
  }

  private static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static Stream<String> members(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(
            member ->
                Modifier.isPublic(member.getModifiers())
                    && !member.isSynthetic()
                    && !((AnnotatedElement) member).isAnnotationPresent(Internal.class))
        .filter(
            member ->
                !Set.of("equals", "hashCode", "toString", "values", "valueOf")
                        .contains(member.getName())
                    || !(type.isEnum() || (type.isRecord() && !member.getName().equals("values"))))
        .map(
            member ->
                member instanceof Executable call
                    ? call.toGenericString()
                    : ((Field) member).toGenericString())
        .map(signature -> signature.replaceAll("public |final |java\\.(lang|util)\\.", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"run", "solve", "check", "assess", "sweep", "stress", "design", "single-chain"})
  void aReleasedCommandStillWritesEveryFileFieldAndColumn(String name, @TempDir Path folder)
      throws IOException {
    Path sample = RELEASED.resolve(name);
    JsonNode manifest = Cli.JSON.readTree(sample.resolve("manifest.json"));
    assertThat(ModelFile.parse(manifest.get("model").toString()).model().firms())
        .hasSize(manifest.at("/model/firms").size());
    Stream<Object> arguments =
        manifest
            .get("command")
            .valueStream()
            .map(word -> word.asString().equals(name + "-sample") ? folder : word.asString());
    assertThat(Cli.run(arguments.toArray()).exit()).isZero();
    for (JsonNode listed : manifest.get("files")) {
      Path then = sample.resolve(listed.asString());
      Path now = folder.resolve(listed.asString());
      assertThat(now).exists();
      if (then.toString().endsWith(".csv")) {
        assertThat(columns(now)).containsAll(columns(then));
      } else if (then.toString().endsWith(".json")) {
        assertThat(fields(now)).containsAll(fields(then));
      }
    }
  }

  private static List<String> columns(Path table) throws IOException {
    return List.of(Files.readAllLines(table).get(0).split(",", -1));
  }

  private static Set<String> fields(Path file) {
    Set<String> paths = new TreeSet<>();
    collect("", Cli.JSON.readTree(file), paths);
    return paths;
  }

  private static void collect(String path, JsonNode node, Set<String> paths) {
    paths.add(path);
    if (node.isArray()) {
      node.forEach(item -> collect(path + "[]", item, paths));
    } else {
      node.forEachEntry((field, value) -> collect(path + "." + field, value, paths));
    }
  }
}
