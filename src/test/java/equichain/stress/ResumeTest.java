package equichain.stress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cli;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
  private static final Path STORED = Path.of("src/test/resources/stress-format-1");

  @TempDir Path folder;
  private Path model;
  private Path out;
  private Path journal;

  @BeforeEach
  void writeModel() {
    model = folder.resolve("plant.json");
    out = folder.resolve("out");
    journal = out.resolve("journal.bin");
    ModelWriter.write(Plants.withOutages(Plants.EXPONENTIAL, 10).model(), model);
  }

  private Cli stress(Path results, Object... options) {
    return Cli.run(
        Stream.concat(Stream.of("stress", model, "--out", results), Stream.of(options)).toArray());
  }

  private Map<String, UUID> unbroken(Object... options) throws IOException {
    Path results = folder.resolve("unbroken");
    assertThat(stress(results, options).exit()).isZero();
    return Folders.digests(results);
  }

  @Test
  void aKilledProcessResumesToTheSameBytes() throws Exception {
    Process process =
        new ProcessBuilder(
                Cli.inOwnJvm(
                    "stress",
                    model.toString(),
                    "--out",
                    out.toString(),
                    "--replications",
                    "100000000"))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log.txt").toFile())
            .start();
    Path table = out.resolve("replications.csv");
    try {
      while (process.isAlive() && table.toFile().length() < 10_000) {
        Thread.sleep(5);
      }
      assertThat(stress(out, "--resume", "--replications", 1).err())
          .contains("another command is writing its results here");
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(out.resolve("result.json")).doesNotExist();
    int more = Files.readAllLines(table).size() + 50;
    assertThat(stress(out, "--resume", "--replications", more).exit()).isZero();
    assertThat(Folders.digests(out)).isEqualTo(unbroken("--replications", more));
  }

  @Test
  void aJournalThatIsCutOrDamagedAnywhereResumesToTheSameBytes() throws IOException {
    Map<String, UUID> expected = unbroken("--replications", 1210);
    byte[] whole = Files.readAllBytes(folder.resolve("unbroken/journal.bin"));
    Files.createDirectory(out);
    SplittableRandom random = new SplittableRandom(1);
    int length = whole.length;
    for (int cut : new int[] {10, 200, length / 3, length - 20_000, length - 1}) {
      Files.write(journal, Arrays.copyOf(whole, cut));
      Files.writeString(out.resolve("replications.csv"), "replication,service\n0,0.9");
      assertThat(stress(out, "--resume", "--replications", 1210).exit()).isZero();
      assertThat(Folders.digests(out)).as("cut at %d", cut).isEqualTo(expected);
    }
    for (int trial = 0; trial < 2; trial++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(1000, length)] ^= 0x10;
      Files.write(journal, damaged);
      assertThat(stress(out, "--resume").exit()).isZero();
      assertThat(Folders.digests(out)).isEqualTo(expected);
    }
  }

  @Test
  void aJournalThatCannotSayWhatItHoldsIsKept() throws IOException {
    stress(out, "--replications", 3);
    byte[] damaged = Files.readAllBytes(journal);
    damaged[100] ^= 1;
    Files.write(journal, damaged);
    assertThat(stress(out, "--resume").err()).contains("is damaged");
    assertThat(journal).hasBinaryContent(damaged);
  }

  @Test
  void moreReplicationsOrAFinerPrecisionExtend() throws IOException {
    stress(out, "--replications", 20);
    stress(out, "--resume", "--precision", 0.05);
    assertThat(stress(out, "--resume", "--precision", 0.02, "--threads", 3).exit()).isZero();
    assertThat(Folders.digests(out)).isEqualTo(unbroken("--precision", 0.02));
  }

  @ParameterizedTest
  @CsvSource({
    "--set=simulation.seed=2, the seed was 1 and is now 2",
    "--set=firms.plant.capacity=21, another model",
    "configs/critical-needs-1.json, the number of models",
    "--check-every=3, --check-every was 20",
    "--level=0.9, --level was 0.95",
    "--worst=1, --worst was 5",
    "--threshold=0.5, --threshold was 0.95",
    "--no-survival, --no-survival was false",
    "--replications=9, more replications than the 9",
  })
  void anotherStudyIsRefusedWithNothingTouched(String option, String cause) throws IOException {
    stress(out, "--replications", 10, "--set", "simulation.periods=10");
    Map<String, UUID> before = Folders.digests(out);
    Cli call = stress(out, "--resume", "--set", "simulation.periods=10", option);
    assertThat(call.exit()).isEqualTo(2);
    assertThat(call.err()).contains("cannot resume", cause);
    assertThat(Folders.digests(out)).isEqualTo(before);
  }

  @Test
  void aFolderOfSomethingElseIsRefused() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("replications.csv"), "mine");
    assertThat(stress(out, "--resume").exit()).isEqualTo(2);
    for (String[] foreign :
        List.of(
            new String[] {"equichain stress journal, format 5\n", "newer Equichain"},
            new String[] {"notes", "not the journal"})) {
      Files.writeString(journal, foreign[0], ISO_8859_1);
      assertThat(stress(out, "--resume").err()).contains(foreign[1]);
      assertThat(journal).hasContent(foreign[0]);
    }
    assertThat(out.resolve("replications.csv")).hasContent("mine");
  }

  private Cli resumeStored(Path stored, Object... options) throws IOException {
    model = stored.resolve("model.json");
    Files.copy(stored.resolve("journal.bin"), Files.createDirectory(out).resolve("journal.bin"));
    Cli call = stress(out, Stream.concat(Stream.of("--resume"), Stream.of(options)).toArray());
    assertThat(call.exit()).isZero();
    return call;
  }

  private void assertRowsHold(Path stored, String... columns) {
    var rows = Cli.table(out.resolve("replications.csv"));
    var storedRows = Cli.table(stored.resolve("replications.csv"));
    assertThat(rows).hasSize(12);
    assertThat(storedRows).hasSize(6);
    for (int i = 0; i < storedRows.size(); i++) {
      for (String column : columns) {
        assertThat(Double.parseDouble(rows.get(i).get(column)))
            .as(column)
            .isCloseTo(Double.parseDouble(storedRows.get(i).get(column)), within(1e-5));
      }
    }
  }

  /** The sample was cut off in the seventh of its twelve replications. Its prices are open. */
  @Test
  void aStoredFolderOfFormatOneResumesAndGainsTheLoss() throws IOException {
    assertThat(resumeStored(STORED).err()).contains("format 1", "played again");
    assertRowsHold(STORED, "service", "unmet", "baselineProfit", "timeToRecover", "events");
    assertThat(Folders.digests(out)).isEqualTo(unbroken("--replications", 12));
  }

  @Test
  void aJournalOfFormatOneSaysWhetherACorrectionChangesIt() throws IOException {
    assertThat(resumeStored(STORED.resolve("standby")).err())
        .contains("3 of the 3 replications", "service was 0.7 and is 1.0");
    assertThat(Folders.digests(out)).isEqualTo(unbroken("--replications", 3));
    out = folder.resolve("other");
    assertThat(resumeStored(STORED.resolve("unchanged")).err()).contains("gave the stored results");
  }

  @Test
  void aJournalOfFormatOneStaysUntilItsSuccessorHoldsAsMuch() throws IOException {
    Files.copy(STORED.resolve("journal.bin"), Files.createDirectory(out).resolve("journal.bin"));
    Stress stopped =
        Stress.of(ModelFile.read(STORED.resolve("model.json")).model())
            .resume(journal)
            .onReplication(
                rows -> {
                  throw new CancellationException();
                });
    assertThatThrownBy(stopped::execute).isInstanceOf(CancellationException.class);
    assertThat(journal).hasSameBinaryContentAs(STORED.resolve("journal.bin"));
    model = STORED.resolve("model.json");
    assertThat(stress(out, "--resume").exit()).isZero();
    assertThat(Folders.digests(out)).isEqualTo(unbroken("--replications", 12));
  }

  @Test
  void aStoredFolderOfFormatTwoResumes() throws IOException {
    Path stored = Path.of("src/test/resources/stress-format-2");
    Cli call = resumeStored(stored, "--replications", 12);
    assertThat(call.err()).contains("format 2", "gave the stored results");
    assertRowsHold(stored, "loss", "surplus", "firms.Engines.loss", "products.engine.service");
  }

  /** The second release let no random demand touch the shelves. */
  @Test
  void replicationsThatACorrectionChangesAreNotMixedWithNewOnes() throws IOException {
    assertThat(resumeStored(Path.of("src/test/resources/stress-format-3/safety-stock")).err())
        .contains("format 3", "3 of the 3 replications");
    assertThat(Folders.digests(out)).isEqualTo(unbroken("--replications", 3));
  }

  /** Its firms order by policies, and its rows hold duties. */
  @Test
  void aStoredFolderOfFormatFourResumes() throws IOException {
    Path stored = Path.of("src/test/resources/stress-format-4");
    Cli call = resumeStored(stored, "--replications", 12);
    assertThat(call.err()).doesNotContain("played again");
    assertRowsHold(stored, "loss", "duties", "firms.Shop.loss");
  }
}
