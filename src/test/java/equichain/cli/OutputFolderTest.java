package equichain.cli;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cli;
import equichain.stress.Folders;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A command never replaces what it reads, and never leaves two commands' results side by side. */
@DisabledOnOs(OS.WINDOWS)
class OutputFolderTest {
  private static final String OBSERVED = "week,units\n1,90\n2,110\n";
  private static final String DATA_FILE = "markets.T.demand.quantity.values.file";

  @TempDir Path folder;

  private Path model(String firms, String observed) throws IOException {
    Files.writeString(folder.resolve(firms), "id,capacity,cost.linear\nP,120,10\n");
    if (!Files.exists(folder.resolve(observed))) {
      Files.writeString(folder.resolve(observed), OBSERVED);
    }
    return Files.writeString(
        folder.resolve("model.json"),
        """
        {"format": 1, "firms": "%s", "links": [{"from": "P", "to": "T"}],
         "markets": [{"id": "T", "demand": {"type": "fixed", "maxPrice": 50, "quantity":
           {"dist": "discrete", "values": {"file": "%s", "column": "units"}}}}],
         "simulation": {"periods": 3}}
        """
            .formatted(firms, observed));
  }

  private void assertRefused(Path out, Object... arguments) throws IOException {
    Map<String, UUID> before = Folders.digests(out);
    Cli call =
        Cli.run(Stream.concat(Stream.of(arguments), Stream.of("--out", out, "--force")).toArray());
    assertThat(call.exit()).as(call.err()).isEqualTo(2);
    assertThat(call.err()).contains("a result would replace it");
    assertThat(Folders.digests(out)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "solve", "assess", "check", "stress"})
  void noResultReplacesATableOfTheModel(String command, @TempDir Path elsewhere)
      throws IOException {
    List<Object> options = command.equals("stress") ? List.of("--replications=2") : List.of();
    Stream<Object> trial = Stream.of(command, model("f.csv", "o.csv"), "--out", elsewhere);
    assertThat(Cli.run(Stream.concat(trial, options.stream()).toArray()).exit()).isZero();
    for (String name : elsewhere.toFile().list()) {
      assertRefused(folder, command, model("f.csv", name));
      assertRefused(folder, command, model(name, "o.csv"));
      Files.delete(folder.resolve(name));
    }
  }

  @Test
  void linksAreFollowed(@TempDir Path elsewhere) throws IOException {
    Path out = Files.createDirectory(elsewhere.resolve("out"));
    Path data = Files.writeString(out.resolve("periods.csv"), OBSERVED);
    Files.createSymbolicLink(folder.resolve("o.csv"), data);
    Path model = model("f.csv", "o.csv");
    assertRefused(out, "run", model);
    assertRefused(Files.createSymbolicLink(elsewhere.resolve("alias"), out), "run", model);
    Files.createSymbolicLink(out.resolve("result.json"), model);
    assertRefused(out, "solve", model);
  }

  @Test
  void tablesThatChangesNameOrReplaceCountToo() throws IOException {
    Files.writeString(folder.resolve("points.csv"), OBSERVED);
    Path model = model("f.csv", "periods.csv");
    assertRefused(folder, "sweep", model, "--vary", DATA_FILE + "=periods.csv,points.csv");
    assertRefused(folder, "run", model, "--set", DATA_FILE + "=points.csv");
  }

  @Test
  void anEarlierResultThatIsNowAnInputStays() throws IOException {
    Cli.run("run", model("f.csv", "o.csv"), "--out", folder, "--force");
    Files.writeString(folder.resolve("periods.csv"), OBSERVED);
    assertThat(Cli.run("solve", model("f.csv", "periods.csv"), "--out", folder, "--force").exit())
        .isZero();
    assertThat(folder.resolve("periods.csv")).hasContent(OBSERVED);
    assertThat(folder.resolve("trace.csv")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aRunThatIsStoppedLeavesTheEarlierResults(boolean killed, @TempDir Path out)
      throws Exception {
    Path model = model("f.csv", "o.csv");
    Cli.run("run", model, "--out", out);
    Map<String, UUID> before = Folders.digests(out);
    stopWhen(
        () ->
            Stream.of(out.toFile().listFiles())
                .anyMatch(entry -> entry.toPath().resolve("periods.csv").toFile().length() > 0),
        killed,
        "run",
        model,
        "--set=simulation.periods=1000000",
        "--out",
        out,
        "--force");
    if (killed) {
      // Its drafts are still there, until another command tidies them away.
      assertThat(Cli.run("run", model, "--starts=-1", "--out", out, "--force").exit()).isEqualTo(2);
    }
    assertThat(Folders.digests(out)).isEqualTo(before);
  }

  @Test
  void aStressTestThatIsStoppedLeavesOnlyWhatResumesIt(@TempDir Path out) throws Exception {
    Path model = model("f.csv", "o.csv");
    Cli.run("run", model, "--out", out);
    stopWhen(
        () -> Files.exists(out.resolve("replications.csv")) && isRefusedMeanwhile(model, out),
        false,
        "stress",
        model,
        "--replications=100000000",
        "--out",
        out,
        "--force");
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("journal.bin", "replications.csv");
    Cli.run("solve", model, "--out", out, "--force");
    assertThat(out.resolve("replications.csv")).doesNotExist();
  }

  private static boolean isRefusedMeanwhile(Path model, Path out) {
    assertThat(Cli.run("solve", model, "--out", out, "--force").err())
        .contains("another command is writing its results here");
    return true;
  }

  @Test
  void aTerminalGetsItsOwnEncodingAndJsonStaysUtf8() throws Exception {
    Object[] check = {"check", "configs/three-tier.json", "--set", "name=\"M\\u00fcller\""};
    assertThat(new String(onATerminal(check), "IBM850")).startsWith("Müller");
    assertThat(
            new String(
                onATerminal(Stream.concat(Stream.of(check), Stream.of("--json")).toArray()),
                StandardCharsets.UTF_8))
        .contains("Müller");
  }

  /** Java tells a terminal's encoding by this property. */
  private static byte[] onATerminal(Object... arguments) throws IOException {
    List<String> command = new ArrayList<>(Cli.inOwnJvm(arguments));
    command.add(1, "-Dsun.stdout.encoding=IBM850");
    return new ProcessBuilder(command).start().getInputStream().readAllBytes();
  }

  private static void stopWhen(BooleanSupplier midway, boolean kill, Object... arguments)
      throws IOException, InterruptedException {

    Process process =
        new ProcessBuilder(Cli.inOwnJvm(arguments))
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      while (process.isAlive() && !midway.getAsBoolean()) {
        Thread.sleep(5);
      }
      assertThat(process.isAlive()).isTrue();
    } finally {
      if (kill) {
        process.destroyForcibly();
      } else {
        process.destroy();
      }
      process.waitFor();
    }
  }
}
