package equichain.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.exposure.Closure;
import equichain.exposure.Exposure;
import equichain.exposure.ExposureResult;
import equichain.io.ModelWriter;
import equichain.model.Model;
import equichain.protect.Protect;
import equichain.protect.ProtectResult;
import equichain.study.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on models whose stores order by policies. */
class PolicyCommandsTest {
  private static final String FIRE = "safety-stock-fire";

  @TempDir Path folder;

  private Cli stress(String out, Object... options) {
    Stream<Object> start =
        Stream.of("stress", Cases.path(FIRE), "--json", "--out", folder.resolve(out));
    return Cli.run(Stream.concat(start, Stream.of(options)).toArray());
  }

  @Test
  void runWritesTheOrdersAndSetsTheTwoLossesSideBySide() {
    Cli run =
        Cli.run(
            "run", Cases.path("time-air"), "--set", "simulation.engine=policies", "--out", folder);
    assertThat(run.exit()).isZero();
    assertThat(run.out().replaceAll("\\s+", " "))
        .contains(
            "cost 119,000", "would have lost 57,400", "coordination is worth at least 61,600");
    Map<String, String> row =
        Cli.table(folder.resolve("order-periods.csv")).stream()
            .filter(one -> one.get("period").equals("17") && one.get("firm").equals("Cells"))
            .findFirst()
            .orElseThrow();
    assertThat(row.get("product")).isEqualTo("battery");
    assertThat(Double.parseDouble(row.get("ordered"))).isCloseTo(100, within(1e-4));
    assertThat(Double.parseDouble(row.get("owed"))).isCloseTo(800, within(1e-4));
  }

  @Test
  void aMarketThatIsSoldOutAtTheOpeningIsNamed() {
    Cli run =
        Cli.run(
            "run",
            Cases.path("safety-stock"),
            "--set",
            "simulation.engine=policies",
            "--set",
            "firms.A.capacity=80",
            "--out",
            folder);
    assertThat(run.err()).contains("leaves demand unmet in", "Town");
    assertThat(Cli.table(folder.resolve("periods.csv")))
        .hasSize(52)
        .allMatch(period -> Double.parseDouble(period.get("delivered")) < 80.001);
  }

  @Test
  void threadsResumesAndReplaysGiveTheSameBytes() throws IOException {
    Cli whole = stress("whole", "--replications", 6, "--threads", 1);
    assertThat(whole.exit()).isZero();
    assertThat(whole.json().get("engine").asString()).isEqualTo("policies");
    stress("parts", "--replications", 2, "--threads", 3);
    stress("parts", "--replications", 6, "--threads", 3, "--resume");
    assertThat(Folders.digests(folder.resolve("parts")))
        .isEqualTo(Folders.digests(folder.resolve("whole")));
    assertThat(
            Double.parseDouble(
                Cli.table(folder.resolve("whole/replications.csv")).get(4).get("loss")))
        .isPositive()
        .isEqualTo(Run.of(Cases.model(FIRE)).replication(4).execute().loss());
    assertThat(stress("parts", "--resume", "--set", "simulation.engine=solver").exit())
        .isEqualTo(2);
  }

  @Test
  void replicationsShareTheCycleOfSeasonsThatARunFinds() {
    Model model =
        Closure.of("Cells")
            .lasting(8)
            .at(7)
            .applyTo(Cases.model("season", "simulation.engine", "policies"));
    assertThat(
            Stress.of(model)
                .replications(1)
                .withoutSurvival()
                .execute()
                .first()
                .values(Measure.LOSS))
        .containsExactly(Run.of(model).execute().loss())
        .doesNotContain(0);
  }

  @Test
  void aWorkerOfAClusterPlaysTheSame() {
    Model model = Cases.model("beer-game");
    assertThat(Batch.of(List.of(ModelWriter.toJson(model)), 2).playPacked(4))
        .isEqualTo(new Batch(Replicator.of(List.of(model), null), 2).playPacked(4));
  }

  @Test
  void exposureClosesUntilThePoliciesHaveRecovered() {
    ExposureResult.Entry cells =
        Exposure.of(Cases.model("time-air", "simulation.engine", "policies"))
            .only("Cells")
            .execute()
            .exposures()
            .get(0);
    assertThat(cells.sound()).isTrue();
    assertThat(cells.harm()).isCloseTo(700 * 238, within(0.1));
    assertThat(cells.timeToSurvive()).isEqualTo(3);
  }

  @Test
  void aClosureBetweenTwoBatchesIsNotSurvivedForGood() {
    Model model = Cases.model("min-max", "simulation.periods", "30");
    assertThat(Stress.of(model).replications(1).execute().first().survival())
        .isNotEmpty()
        .allMatch(firm -> firm.ending() == Survival.Ending.FALLS);
  }

  @Test
  void protectBuysTheLargerSafetyStockWhereItPays() {
    Model noisy = Cases.model(FIRE).toBuilder().disruptions(List.of()).build();
    ProtectResult found = Protect.of(noisy).replications(10).execute();
    assertThat(found.best().remedies()).containsExactly("more");
    Model steady =
        Cases.model(FIRE, "markets.Town.demand.quantity", "100").toBuilder()
            .disruptions(List.of())
            .build();
    assertThat(Protect.of(steady).replications(10).execute().best().remedies()).isEmpty();
  }
}
