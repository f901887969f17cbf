package equichain.cli;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cli;
import equichain.io.Examples;
import equichain.io.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class CommandLineTest {
  @TempDir Path folder;

  private static Map<String, String> contents(Path results) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(results)) {
      for (Path file : files.toList()) {
        contents.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    contents.remove("manifest.json");
    return contents;
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "solve", "assess"})
  void theSameSeedGivesTheSameBytesInAnyLocale(String command) throws IOException {
    Cli first =
        Cli.run(
            command,
            "configs/appliances.json",
            "--set",
            "simulation.periods=70",
            "--out",
            folder.resolve("a"),
            "--json");
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      Cli.run(
          command,
          "configs/appliances.json",
          "--set",
          "simulation.periods=70",
          "--out",
          folder.resolve("b"));
    } finally {
      Locale.setDefault(usual);
    }
    assertThat(first.exit()).isZero();
    assertThat(contents(folder.resolve("a")))
        .isEqualTo(contents(folder.resolve("b")))
        .containsEntry("result.json", first.out());
  }

  @Test
  void runWritesWhatScriptsRelyOnAndItsManifestHoldsTheModel() throws IOException {
    JsonNode result =
        Cli.run(
                "run",
                "configs/critical-needs-1.json",
                "--set",
                "simulation.seed=7",
                "--out",
                folder,
                "--json")
            .json();
    assertThat(result.at("/opening/status").asString()).isEqualTo("settled");
    assertThat(result.at("/checks/0/period").isNull()).isTrue();
    assertThat(result.at("/final/firms/0").propertyNames())
        .contains("id", "throughput", "value", "profit");
    assertThat(Cli.table(folder.resolve("periods.csv")))
        .hasSize(365)
        .first()
        .satisfies(row -> assertThat(row).containsKeys("period", "service", "delivered"));
    assertThat(Cli.table(folder.resolve("events.csv")))
        .isNotEmpty()
        .first()
        .satisfies(row -> assertThat(row).containsKeys("id", "start", "end"));
    JsonNode manifest = Cli.JSON.readTree(Files.readString(folder.resolve("manifest.json")));
    assertThat(manifest.get("seconds").propertyNames()).containsExactly("read", "compute", "write");
    assertThat(ModelFile.parse(manifest.get("model").toString()).model())
        .isEqualTo(
            ModelFile.read(Path.of("configs/critical-needs-1.json"))
                .with("simulation.seed", "7")
                .model());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "check configs/three-tier.json --set firms.M1.capacty=1 | capacity",
        "run configs/three-tier.json --set firms.M1.capacity=-1 | M1.capacity",
        "run configs/three-tier.json --set links.M1->R1.to=Nowhere | Nowhere",
        "solve configs/three-tier.json --set firms.M1.uses=Port | no resource",
        "solve configs/three-tier.json --scenario flood | flood",
        "solve configs/three-tier.json --method simplex | simplex",
        "solve configs/three-tier.json --tolerance 0 | tolerance",
        "run configs/three-tier.json --set simulation.rule=myopic | resells",
        "run configs/three-tier.json --replication -1 | replication",
        "run configs/three-tier.json --starts 0 | starts",
        "assess configs/three-tier.json --level 2 | level",
        "sweep configs/three-tier.json --of view --vary simulation.seed=1,2 | --of view",
        "run missing.json | missing.json",
        "rnu configs/three-tier.json | rnu"
      })
  void badInputIsNamedAndLeavesNothingBehind(String arguments, String named) {
    Cli call =
        Cli.run(
            Stream.concat(
                    Stream.of(arguments.split(" ")), Stream.of("--out", folder.resolve("out")))
                .toArray());
    assertThat(call.exit()).isEqualTo(2);
    assertThat(call.err()).contains(named).doesNotContain("Exception", "\tat ");
    assertThat(call.out()).isEmpty();
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run configs/theocharis.json",
        "run configs/three-tier.json --set simulation.maxRounds=3 --set simulation.periods=4",
        "run configs/three-tier.json --set simulation.rule=gradient --set simulation.step=1e90 --set simulation.periods=4",
        "solve configs/three-tier.json --max-iterations 2 --method projection"
      })
  void unsoundResultsAreWrittenWithExitCode3(String arguments) throws IOException {
    Cli call =
        Cli.run(
            Stream.concat(Stream.of(arguments.split(" ")), Stream.of("--out", folder)).toArray());
    assertThat(call.exit()).isEqualTo(3);
    assertThat(call.err()).startsWith("error: the ");
    assertThat(Files.readString(folder.resolve("result.json")))
        .contains("residual")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void aFolderWithFilesIsRefusedAndForceReplacesOnlyResults() throws IOException {
    Files.writeString(folder.resolve("notes.csv"), "mine");
    assertThat(Cli.run("run", "configs/three-tier.json", "--out", folder).exit()).isEqualTo(2);
    assertThat(Cli.run("run", "configs/three-tier.json", "--out", folder, "--force").exit())
        .isZero();
    assertThat(Cli.run("solve", "missing.json", "--out", folder, "--force").exit()).isEqualTo(2);
    assertThat(folder.resolve("trace.csv")).exists();
    assertThat(Cli.run("solve", "configs/three-tier.json", "--out", folder, "--force").exit())
        .isZero();
    assertThat(folder.resolve("trace.csv")).doesNotExist();
    assertThat(folder.resolve("notes.csv")).hasContent("mine");
    assertThat(
            Cli.run("solve", "configs/three-tier.json", "--out", folder.resolve("notes.csv/below"))
                .err())
        .contains("cannot write here");
  }

  @Test
  void namesStayTextInTables() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            """
        {"format": 1, "firms": [{"id": "=SUM(A1)", "cost": {"linear": 1}}, {"id": "Łódź; \\"a,b\\""}],
         "markets": [{"id": "-K", "demand": {"type": "linear", "intercept": 9, "slope": 1}}],
         "links": [{"from": "=SUM(A1)", "to": "Łódź; \\"a,b\\""}, {"from": "Łódź; \\"a,b\\"", "to": "-K"}]}""");
    Cli call =
        Cli.run(
            "solve",
            model,
            "--set",
            "firms.=SUM(A1).capacity=2",
            "--out",
            folder.resolve("out"),
            "--json");
    assertThat(call.json().at("/firms/0/id").asString()).isEqualTo("=SUM(A1)");
    Path table = folder.resolve("out/firm-results.csv");
    assertThat(Files.readString(table)).startsWith("\uFEFFid,");
    assertThat(Cli.table(table))
        .extracting(row -> row.get("id"))
        .containsExactly("'=SUM(A1)", "Łódź; \"a,b\"");
    assertThat(call.json().at("/firms/0/throughput").asDouble()).isEqualTo(2);
  }

  @Test
  void likelySlipsGetAWarning() {
    Cli call =
        Cli.run(
            "check",
            "configs/critical-needs-1.json",
            "--set",
            "scenarios.plants.effects.0.capacity=50",
            "--json");
    assertThat(call.exit()).isZero();
    assertThat(call.err()).contains("plants.effects[0].capacity: this is a factor");
    assertThat(
            Cli.run("check", "configs/cobweb.json", "--set", "firms.Farm.role=distributor").err())
        .contains("acts as a producer");
  }

  @Test
  void everyCommandsHelpHasAnExample() {
    List<String> commands =
        Cli.run()
            .out()
            .lines()
            .dropWhile(line -> !line.equals("Commands:"))
            .takeWhile(line -> !line.isEmpty())
            .filter(line -> line.matches("  [a-z]+ .*"))
            .map(line -> line.strip().split(" ", -1)[0])
            .toList();
    assertThat(commands)
        .contains("run", "solve", "check", "assess", "sweep", "generate", "example");
    assertThat(commands)
        .isNotEmpty()
        .allSatisfy(
            command ->
                assertThat(Cli.run(command, "--help").out())
                    .containsPattern("Examples?:\\s+equichain " + command));
  }

  @Test
  void everyExampleCanBeWrittenOutAndSolved() {
    assertThat(Examples.titles())
        .containsKeys("appliances", "spreadsheet", "smac")
        .doesNotContainValue("");
    for (String name : Examples.titles().keySet()) {
      assertThat(Cli.run("example").out()).contains(name);
      Path model = Examples.write(name, folder, false);
      Cli call =
          Cli.run("solve", model, "--no-report", "--out", folder.resolve("results of " + name));
      assertThat(call.exit()).isZero();
      assertThat(call.err().replaceAll("solve: \\d+%\\s*", ""))
          .matches(
              switch (name) {
                case "risk-attitudes" -> "warning: .*several random costs.*\\s*";
                case "company" -> "warning: .*demand repeats.*\\s*warning: .*has seasons.*\\s*";
                case "forgetting" -> "warning: holders do not learn here.*\\s*";
                default -> "";
              });
      assertThat(Cli.run("example", name, "--out", folder).exit()).isEqualTo(2);
    }
  }

  @Test
  void generateRepeatsItsSeedAndMakesAModelThatRuns() {
    Cli call = Cli.run("generate", "10,20", "40", "--risky", "--outages", "10");
    assertThat(ModelFile.parse(call.out()).model().links()).hasSize(1000);
    assertThat(call.out())
        .isEqualTo(Cli.run("generate", "10,20", "40", "--risky", "--outages", "10").out())
        .isNotEqualTo(
            Cli.run("generate", "10,20", "40", "--risky", "--outages", "10", "--seed", "2").out());
    Path model = folder.resolve("small.json");
    assertThat(
            Cli.run("generate", "3,4,4,5", "6", "--degree", "2", "--outages", "5", "--out", model)
                .exit())
        .isZero();
    assertThat(Cli.run("run", model, "--out", folder.resolve("out")))
        .extracting(Cli::exit, Cli::err)
        .first()
        .isEqualTo(0);
    assertThat(Cli.run("generate", "9000,9000", "9").err()).contains("limits");
  }
}
