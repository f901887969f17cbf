package equichain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsTest {
  private static final Pattern PROGRAM =
      Pattern.compile(
          "(?s)```java\n(import [^`]*?public class (\\w+)[^`]*)```\\s+```text\n([^`]*)```");
  private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]*))?\\)");

  @Test
  void theJavaExamplesCompileAndPrintWhatTheDocsSay(@TempDir Path folder) throws Exception {
    List<MatchResult> programs =
        PROGRAM.matcher(read(Path.of("docs/reference/java-api.md"))).results().toList();
    assertThat(programs).hasSize(4);
    for (MatchResult program : programs) {
      Path source = Files.writeString(folder.resolve(program.group(2) + ".java"), program.group(1));
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(
                      null,
                      null,
                      null,
                      "-proc:none",
                      "-cp",
                      System.getProperty("java.class.path"),
                      source.toString()))
          .isZero();
      PrintStream usual = System.out;
      ByteArrayOutputStream printed = new ByteArrayOutputStream();
      try (URLClassLoader loader =
          new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        loader
            .loadClass(program.group(2))
            .getMethod("main", String[].class)
            .invoke(null, (Object) new String[0]);
      } finally {
        System.setOut(usual);
      }
      assertThat(printed.toString(StandardCharsets.UTF_8))
          .isEqualToNormalizingNewlines(program.group(3));
    }
  }

  @Test
  void theDependencyToCopyNamesThisVersion() throws IOException {
    String version =
        Pattern.compile("<version>.*?</version>")
            .matcher(read(Path.of("pom.xml")))
            .results()
            .findFirst()
            .orElseThrow()
            .group();
    assertThat(read(Path.of("docs/reference/java-api.md"))).contains(version);
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(Path.of("./README.md")),
                  docs.filter(file -> file.toString().endsWith(".md")))
              .toList()) {
        for (MatchResult link : LINK.matcher(read(page)).results().toList()) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).as("%s in %s", link.group(), page).exists();
          if (link.group(2) != null) {
            assertThat(
                    read(target).lines().filter(line -> line.startsWith("#")).map(DocsTest::anchor))
                .as("%s in %s", link.group(), page)
                .contains(link.group(2));
          }
        }
      }
    }
  }

  private static String read(Path page) throws IOException {
    return Files.readString(page).replace("\r\n", "\n");
  }

  private static String anchor(String heading) {
    return heading.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT);
  }
}
