package equichain.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import equichain.Cli;
import equichain.cli.Main;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code view} in JVMs of its own, because a JVM picks its display only once. */
class WindowTest {
  private static final String MODEL = "configs/three-tier.json";

  @TempDir Path folder;

  @Test
  void aUserStepsInspectsChangesAndSavesInTheRealWindow() throws Exception {
    Process server = startXvfb();
    try (BufferedReader number = server.inputReader(UTF_8)) {
      Cli script = java(":" + number.readLine(), WindowScript.class.getName(), folder.toString());
      assertThat(script.err()).isEmpty();
      assertThat(script.out()).isEqualTo(WindowScript.PASSED);
    } finally {
      server.destroy();
    }
  }

  @Test
  void aHeadlessJavaPointsToTheReport() throws Exception {
    assertPointsToTheReport(
        java("", "-Djava.awt.headless=true", Main.class.getName(), "view", MODEL), "no display");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aMissingOrUnreachableDisplayPointsToTheReport() throws Exception {
    assertPointsToTheReport(java("", Main.class.getName(), "view", MODEL), "display");
    assertPointsToTheReport(java("no-display", Main.class.getName(), "view", MODEL), "display");
  }

  @Test
  void badInputIsRefusedBeforeAnyWindowOpens() {
    Cli bad = Cli.run("view", MODEL, "--replication", "-1");
    assertThat(bad.exit()).isEqualTo(2);
    assertThat(bad.err()).contains("counts from 0");
  }

  private static void assertPointsToTheReport(Cli call, String cause) {
    assertThat(call.exit()).isEqualTo(2);
    assertThat(call.err()).hasLineCount(1).contains(cause, "equichain run", "report.html");
  }

  private static Process startXvfb() throws IOException {
    try {
      return new ProcessBuilder(
              "Xvfb -displayfd 1 -nolisten tcp -noreset -screen 0 1400x900x24".split(" "))
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException missing) {
      if (Boolean.parseBoolean(System.getenv("EQUICHAIN_REQUIRE_VIEWS"))) {
        throw missing;
      }
      String reason = "Skipping the window's test: Xvfb is not installed.";
      System.err.println(reason);
      return abort(reason);
    }
  }

  /** Runs Java on a display, or on none if its name is empty. */
  private Cli java(String display, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Duser.home=" + folder));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    // Java announces these options on standard error.
    builder.environment().keySet().removeIf(name -> name.matches("DISPLAY|.*JAVA_.*OPTIONS"));
    if (!display.isEmpty()) {
      builder.environment().put("DISPLAY", display);
    }
    Process process = builder.start();
    try {
      assertThat(process.waitFor(4, TimeUnit.MINUTES))
          .as("the JVM has ended; it said: %s", Files.readString(err))
          .isTrue();
      return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
