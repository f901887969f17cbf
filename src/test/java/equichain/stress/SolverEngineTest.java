package equichain.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cli;
import equichain.LinearNetworks;
import equichain.accounts.Yardstick;
import equichain.economy.Terms;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.model.Settings;
import equichain.simulation.Engine;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.study.AgentChecks;
import equichain.study.Check;
import equichain.study.Run;
import equichain.study.RunResult;
import equichain.study.SolverEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The solver as the engine of stress tests and runs, and the agents' checks on it. */
class SolverEngineTest {
  private static final Path STORED = Path.of("src/test/resources/stress-format-3");
  private static final Path IN_TIME = STORED.resolve("model.json");
  private static final Model WITHOUT_TIME = Plants.withOutages(Plants.EXPONENTIAL, 200).model();

  /** Claims equilibria in which a tenth of the trade is missing, once the opening is over. */
  private static final Engine FAULTY =
      (problem, scales, near) -> {
        Engine.Found found = new SolverEngine().solve(problem, scales, near);
        for (int i = 0; near != null && i < found.state().flow.length; i++) {
          found.state().flow[i] *= 0.9;
        }
        return found;
      };

  @TempDir Path folder;

  private static Model bySolver(Model model) {
    return model.toBuilder()
        .simulation(model.simulation().toBuilder().engine(Settings.Engine.SOLVER).build())
        .build();
  }

  private Cli stress(String out, Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of("stress", IN_TIME, "--out", folder.resolve(out), "--worst", 1, "--json"),
                Stream.of(options))
            .toArray());
  }

  @Test
  void withoutTimeBothEnginesLoseTheSameAndTheWorstGoByLoss() {
    Alternative agents = Stress.of(WITHOUT_TIME).replications(25).execute().first();
    Alternative solver =
        Stress.of(bySolver(WITHOUT_TIME)).replications(25).checkEvery(20).execute().first();
    assertThat(agents.engine()).isEqualTo(Settings.Engine.AGENTS);
    assertThat(solver.engine()).isEqualTo(Settings.Engine.SOLVER);
    assertThat(solver.values(Measure.LOSS))
        .containsExactly(agents.values(Measure.LOSS), within(0.05));
    assertThat(solver.checks().match())
        .isEqualTo(solver.checks().made())
        .isEqualTo(agents.checks().made() + solver.replayed().size());
    List<Replication> worst = solver.worst().stream().map(Alternative.Worst::replication).toList();
    assertThat(worst).isNotEmpty().allMatch(row -> row.agentsLoss() != null);
    assertThat(worst.stream().map(row -> row.value(Measure.LOSS)))
        .containsExactlyElementsOf(
            solver.replications().stream()
                .map(row -> row.value(Measure.LOSS))
                .sorted(Comparator.reverseOrder())
                .limit(5)
                .toList());
  }

  @Test
  void theAgentsCatchAFaultyEngineInAStressTest() {
    Replication row =
        new Replicator(WITHOUT_TIME, null, FAULTY)
            .play(0, true, Yardstick.OWN, unused -> {}, unused -> {})
            .row();
    assertThat(row.course().checks().mismatch()).isOne();
    assertThat(row.course().isTroubled()).isTrue();
  }

  @Test
  void theAgentsCatchAFaultyEngineInARun() {
    Simulation simulation = new Simulation(RunSetup.of(Terms.of(WITHOUT_TIME)).with(FAULTY), 0);
    AgentChecks checks = new AgentChecks(new RandomStreams(1, 0), false);
    simulation.observe(checks);
    simulation.run();
    assertThat(checks.checks())
        .extracting(Check::verdict)
        .startsWith(Check.Verdict.MATCH)
        .contains(Check.Verdict.MISMATCH);
  }

  @Test
  void aCycleTooLargeForTheAgentsIsLeftOutOfTheCheckWithAWarning() {
    Path model = folder.resolve("parts.json");
    ModelWriter.write(LinearNetworks.assembly(60, 12, 1, 1), model);
    Cli call =
        Cli.run(
            "run",
            model,
            "--set",
            "simulation={engine:'solver',periods:1}",
            "--set",
            "disruptions=[]",
            "--set",
            "markets.Product 0 buyers.demand.quantity=[" + "10,".repeat(77) + "12]",
            "--json",
            "--no-report",
            "--out",
            folder.resolve("out"));
    assertThat(call.exit()).isZero();
    assertThat(call.err()).contains("the agents did not check 1 plan");
    assertThat(call.json().get("checks")).hasSize(1);
  }

  @Test
  void aLongRunHasFewOfItsEpisodesChecked() {
    RunResult run =
        Run.of(bySolver(Plants.withOutages(Plants.EXPONENTIAL, 3000).model())).execute();
    assertThat(run.engine()).isEqualTo(Settings.Engine.SOLVER);
    assertThat(run.episodes()).hasSizeGreaterThan(30);
    assertThat(run.checks())
        .hasSizeBetween(4, 10)
        .allMatch(check -> check.verdict() == Check.Verdict.MATCH);
    assertThat(run.checks().get(0).period()).isNull();
  }

  @Test
  void inTimeThreadsAndResumesGiveTheSameBytes() throws IOException {
    Cli whole = stress("whole", "--replications", 6, "--threads", 1);
    assertThat(whole.exit()).isZero();
    assertThat(whole.json().get("engine").asString()).isEqualTo("solver");
    assertThat(whole.json().at("/worst/0/replay").asString()).contains("simulation.engine=solver");
    // Five periods of batteries are at sea, and three are on the shelf.
    assertThat(whole.json().at("/timeToSurvive/2/periods").asInt()).isEqualTo(8);
    stress("parts", "--replications", 2, "--threads", 3);
    stress("parts", "--replications", 6, "--threads", 3, "--resume");
    assertThat(Folders.digests(folder.resolve("parts")))
        .isEqualTo(Folders.digests(folder.resolve("whole")));
  }

  @Test
  void aStoredJournalResumesWithItsOwnEngineAlone() throws IOException {
    Files.copy(
        STORED.resolve("journal.bin"),
        Files.createDirectory(folder.resolve("out")).resolve("journal.bin"));
    Cli other = stress("out", "--resume", "--set", "simulation.engine=agents");
    assertThat(other.exit()).isEqualTo(2);
    assertThat(other.out()).contains("simulation.engine was not set and is now agents");
    assertThat(stress("out", "--resume", "--replications", 9, "--check-every", 20).exit()).isZero();
    assertThat(losses(folder.resolve("out"))).hasSize(9).startsWith(losses(STORED), within(1e-3));
  }

  private static double[] losses(Path results) {
    return Cli.table(results.resolve("replications.csv")).stream()
        .mapToDouble(row -> Double.parseDouble(row.get("loss")))
        .toArray();
  }

  /** Cover for the whole run loses nothing, so it saves just what each replication lost. */
  @Test
  void inTimeAnAlternativeMeetsTheSameOutages() {
    ModelFile file = ModelFile.read(IN_TIME).with("links.Cells->Plant:air.capacity", "0");
    Model stocked = file.with("inventories.Plant/battery.cover", "40").model();
    StressResult result =
        Stress.of(file.model())
            .against(stocked)
            .replications(12)
            .worst(0)
            .withoutSurvival()
            .execute();
    double[] losses = result.first().values(Measure.LOSS);
    Alternative other = result.alternatives().get(1);
    assertThat(Arrays.stream(losses).max().orElseThrow()).isGreaterThan(10_000);
    assertThat(other.values(Measure.LOSS)).containsOnly(new double[] {0}, within(1e-3));
    assertThat(other.differences().get(Measure.LOSS).mean())
        .isCloseTo(-Arrays.stream(losses).average().orElseThrow(), within(1e-3));
  }

  /** Each period beyond the three of cover loses 100 sales, at a margin of 238. */
  @Test
  void aSweepInTimeCanBePlayedByTheSolver() {
    JsonNode points =
        Cli.run(
                "sweep",
                "src/test/resources/cases/time-outage.json",
                "--of",
                "run",
                "--set",
                "simulation.engine=solver",
                "--vary",
                "disruptions.outage.duration=4,6",
                "--json",
                "--out",
                folder.resolve("sweep"))
            .json()
            .get("points");
    assertThat(points.findValues("engine")).extracting(JsonNode::asString).containsOnly("solver");
    assertThat(points.get(0).at("/result/loss").asDouble()).isCloseTo(23_800, within(1e-3));
    assertThat(points.get(1).at("/result/loss").asDouble()).isCloseTo(71_400, within(1e-3));
  }

  @Test
  void aClusterPlaysEveryModelByTheSolverIfOneIsInTime() throws IOException {
    List<Model> models = List.of(WITHOUT_TIME, ModelFile.parse(Files.readString(IN_TIME)).model());
    Batch here = new Batch(Replicator.of(models, null), 20);
    assertThat(here.replicators).isNotEmpty().allMatch(one -> one.setup.engine() != null);
    assertThat(Batch.of(models.stream().map(ModelWriter::toJson).toList(), 20).playPacked(3))
        .isEqualTo(here.playPacked(3));
  }
}
