package equichain.protect;

import static equichain.protect.Towns.FAR;
import static equichain.protect.Towns.NEAR;
import static equichain.protect.Towns.ROAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cli;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ProtectCommandTest {
  private static final Model RANDOM = Towns.town(List.of(NEAR, FAR, ROAD), Towns.RANDOM);

  @TempDir Path folder;

  private Path file(Model model) {
    Path file = folder.resolve("town.json");
    ModelWriter.write(model, file);
    return file;
  }

  @Test
  void itAnswersInThreeSentencesAndWritesTheProtectedModel() throws IOException {
    Path out = folder.resolve("out");
    Model model = Towns.town(List.of(NEAR, FAR, ROAD));
    Cli cli = Cli.run("protect", file(model), "--out", out);
    assertThat(cli.exit()).as(cli.err()).isZero();
    assertThat(cli.out().replace('\n', ' '))
        .contains(
            "If it strikes, buy \"near\", \"far\" and \"road\", for 120 per period. After its cost, that gains buyers and"
                + " firms 4,800 in 10 periods. It pays if the chance of \"fire\" in that time is above 20.0%."
                + " The disruptions then cost 6,000,"
                + " against 12,000 with no remedy.",
            "\"far\" and \"road\" do not pay alone",
            "The engine was the solver",
            "The model takes \"fire\" as certain");
    assertThat(ModelFile.read(out.resolve("protected.json")).model())
        .isEqualTo(Towns.with(model, model.remedies()));
    JsonNode result = Cli.JSON.readTree(Files.readString(out.resolve("result.json")));
    assertThat(result.at("/remedies/0/id").asString()).isEqualTo("near");
    assertThat(result.at("/remedies/0/netBenefit/low").asDouble()).isCloseTo(2500, within(1e-4));
    assertThat(result.at("/best/cost").asDouble()).isEqualTo(120);
    assertThat(Cli.table(out.resolve("remedies.csv")))
        .extracting(row -> row.get("id"))
        .containsExactly("near", "far", "road");
    assertThat(Cli.table(out.resolve("budgets.csv")))
        .extracting(row -> row.get("remedies"))
        .containsExactly("", "near", "near; far; road");
  }

  @Test
  void itNamesRunningCostsAndTheFirmsThatNothingStrikes() {
    Cli cli =
        Cli.run(
            "protect", "src/test/resources/cases/time-outage.json",
            "--set", "inventories.Plant/battery.holdingCost=1",
            "--set", "remedies+={id:'more',cost:5,changes:['inventories.Plant/battery.cover=4']}",
            "--out", folder.resolve("out"));
    // A hundred more batteries are held for 60 periods.
    assertThat(cli.out().replace('\n', ' '))
        .contains(
            "After its cost, and 6,000 of running costs", "No disruption strikes Wheels, Plant,");
  }

  @Test
  void whatItProposesCanBeChosenFrom() {
    Path out = folder.resolve("out");
    assertThat(Cli.run("protect", file(Towns.town(List.of())), "--out", out).exit()).isZero();
    Cli again =
        Cli.run(
            "protect",
            out.resolve("proposed.json"),
            "--set",
            "remedies.0.cost=1300",
            "--set",
            "remedies.1.cost=500",
            "--json",
            "--out",
            folder.resolve("again"));
    assertThat(again.json().at("/best/netBenefit/mean").asDouble()).isCloseTo(850, within(0.01));
  }

  @Test
  void aResumeOnOtherThreadsEndsInTheSameBytes() throws IOException {
    Path model = file(RANDOM);
    Path whole = folder.resolve("whole");
    Path parts = folder.resolve("parts");
    Cli.run("protect", model, "--replications", 12, "--threads", 1, "--out", whole);
    Cli.run("protect", model, "--replications", 5, "--out", parts);
    try (Stream<Path> journals = Files.list(parts.resolve("journals"))) {
      for (Path journal : journals.toList()) {
        byte[] bytes = Files.readAllBytes(journal);
        Files.write(journal, Arrays.copyOf(bytes, bytes.length - 100));
      }
    }
    Cli resumed =
        Cli.run("protect", model, "--replications", 12, "--threads", 3, "--out", parts, "--resume");
    assertThat(resumed.exit()).as(resumed.err()).isZero();
    for (String name : List.of("result.json", "remedies.csv", "budgets.csv", "report.html")) {
      assertThat(parts.resolve(name)).hasSameBinaryContentAs(whole.resolve(name));
    }
  }

  @Test
  void aResumePlaysNothingTwice() {
    AtomicInteger steps = new AtomicInteger();
    Protect protect =
        Protect.of(RANDOM).replications(10).onProgress((done, total) -> steps.incrementAndGet());
    Valuation best = protect.journals(folder).execute().best();
    assertThat(steps.getAndSet(0)).isGreaterThan(30);
    assertThat(protect.resume(folder).execute().best()).isEqualTo(best);
    // Only the worst run of each of two models is examined again.
    assertThat(steps.get()).isLessThanOrEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "--budget=-1, 0 or more",
    "--budget=NaN, 0 or more",
    "--replications=0, at least 1",
    "--level=1, below 1",
    "--objective=best, --objective",
    "--owner=Nobody, owns no firm",
    "--set=remedies.near.changes+=firms.Neer.capacity=1, did you mean"
  })
  void badInputIsRefusedAndLeavesNoFolder(String option, String cause) {
    Cli cli = Cli.run("protect", file(RANDOM), option, "--out", folder.resolve("out"));
    assertThat(cli.exit()).isEqualTo(2);
    assertThat(cli.err()).contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
