package equichain.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.RandomModels;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.results.stress.StressResults;
import equichain.results.stress.StressSource;
import equichain.stress.Measure.Scope;
import equichain.stress.Replication.Status;
import equichain.study.Run;
import equichain.study.RunResult;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class StressTest {
  private static final ModelFile OUTAGES = Plants.withOutages(Plants.EXPONENTIAL, 60);

  @Test
  void aReplicationIsTheSameAloneAndInABatch() {
    Model model = ModelFile.read(Path.of("configs/appliances.json")).model();
    Alternative found = Plants.bare(model).replications(6).threads(3).execute().first();
    for (int number : new int[] {0, 5}) {
      RunResult alone = Run.of(model).replication(number).execute();
      Replication row = found.replications().get(number);
      assertThat(row.value(Measure.SERVICE)).isEqualTo(alone.service());
      assertThat(row.value(Measure.UNMET)).isEqualTo(alone.unmet());
      assertThat(row.value(Measure.PROFIT)).isEqualTo(alone.profit());
      assertThat(row.course().events()).isEqualTo(alone.impacts().size());
      for (RunResult.Earnings firm : alone.earnings()) {
        assertThat(row.value(Measure.profit(Scope.FIRMS, firm.id()))).isEqualTo(firm.profit());
      }
    }
    assertThat(found.values(Measure.SERVICE)).hasSize(6).doesNotHaveDuplicates();
  }

  @Test
  void anyModelPlaysTheSameAfterTravellingToACluster() {
    for (int seed = 0; seed < 25; seed++) {
      Model model = RandomModels.of(seed);
      Batch here = new Batch(Replicator.of(List.of(model), null), 2);
      byte[] packed = Batch.of(List.of(ModelWriter.toJson(model)), 2).playPacked(4);
      Played expected = here.play(4).get(0);
      Played arrived = here.unpack(packed, 4).get(0);
      assertThat(expected.row().course().status()).isNotEqualTo(Status.FAILED);
      assertThat(arrived.row().course()).isEqualTo(expected.row().course());
      assertThat(arrived.row().values()).isEqualTo(expected.row().values());
      assertThat(arrived.series()).isEqualTo(expected.series());
    }
  }

  @Test
  void alternativesMeetTheSameDisastersSoTheirDifferenceIsSharp() {
    Model stocked =
        Plants.seeded(OUTAGES.with("firms.plant.stock", "{\"units\": 20, \"refillRate\": 5}"), 99);
    List<Alternative> found =
        Plants.bare(OUTAGES.model()).against(stocked).replications(200).execute().alternatives();
    double[] without = found.get(0).values(Measure.SERVICE);
    double[] with = found.get(1).values(Measure.SERVICE);
    for (int i = 0; i < with.length; i++) {
      assertThat(with[i]).isGreaterThanOrEqualTo(without[i] - 1e-9);
    }
    Metric before = found.get(0).metrics().get(Measure.SERVICE);
    Metric after = found.get(1).metrics().get(Measure.SERVICE);
    Difference gain = found.get(1).differences().get(Measure.SERVICE);
    assertThat(gain.mean()).isCloseTo(after.mean() - before.mean(), within(1e-12));
    assertThat(gain.cvar()).isEqualTo(after.cvar() - before.cvar());
    assertThat(gain.isClear()).isTrue();
    assertThat(gain.shareLower()).isZero();
    assertThat(gain.high() - gain.low()).isLessThan((before.high() - before.low()) / 3);
    assertThat(found.get(1).differences().get(Measure.BASELINE_SERVICE).isClear()).isFalse();
  }

  @Test
  void alternativesNeedTheSameHorizon() {
    assertThatThrownBy(() -> Stress.of(OUTAGES.model()).against(Plants.withStock().model()))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("--set simulation.periods=60");
  }

  @Test
  void precisionStopsAtTheSamePointOnAnyThreads() {
    StressResult one = Plants.bare(OUTAGES.model()).precision(0.03).threads(1).execute();
    StressResult five = Plants.bare(OUTAGES.model()).precision(0.03).threads(5).execute();
    Metric service = one.first().metrics().get(Measure.SERVICE);
    assertThat(service.high() - service.low()).isBetween(0.027, 0.03);
    assertThat(one.precisionReached()).isTrue();
    assertThat(five.first().metrics()).isEqualTo(one.first().metrics());
    assertThat(Plants.bare(OUTAGES.model()).precision(0.03).replications(70).execute())
        .extracting(StressResult::replications, StressResult::precisionReached)
        .containsExactly(70, false);
  }

  @Test
  void aDisasterThatHasNotComeYetIsNoPrecision() {
    ModelFile rare = OUTAGES.with("disruptions.outage.rate", "1e-9");
    ModelFile noisy =
        rare.with(
            "markets.town.demand.quantity", "{\"dist\": \"normal\", \"mean\": 10, \"sd\": 0.1}");
    for (ModelFile file : List.of(rare, noisy)) {
      StressResult result = Plants.bare(file.model()).precision(0.01).execute();
      assertThat(result.replications()).isBetween(360, 380);
      assertThat(result.first().metrics().get(Measure.SERVICE).low()).isLessThan(0.991);
    }
  }

  @Test
  void oneReplicationOfManyPossibleHasNoInterval() {
    Metric service =
        Plants.bare(OUTAGES.model())
            .replications(1)
            .execute()
            .first()
            .metrics()
            .get(Measure.SERVICE);
    assertThat(Arrays.asList(service.low(), service.high(), service.sd())).containsOnlyNulls();
  }

  @Test
  void theWorstAreTheLowestInServiceAndAreAlwaysChecked() {
    Alternative found = Plants.bare(OUTAGES.model()).worst(3).replications(50).execute().first();
    double[] services = found.values(Measure.SERVICE);
    Arrays.sort(services);
    assertThat(found.worst().stream().map(worst -> worst.replication().value(Measure.SERVICE)))
        .containsExactly(services[0], services[1], services[2]);
    RunResult alone =
        Run.of(OUTAGES.model()).replication(found.worst().get(0).replication().number()).execute();
    assertThat(found.worst().get(0).events()).isNotEmpty().isEqualTo(alone.impacts());
    assertThat(found.worst().get(0).replication().course().checks().match())
        .isEqualTo(alone.checks().size());
  }

  @Test
  void aReplicationThatThrowsIsCountedAndShown() {
    AtomicInteger made = new AtomicInteger();
    StressResult result =
        Plants.bare(OUTAGES.with("simulation.maxRounds", "5").model())
            .threads(1)
            .replications(4)
            .rule(
                id -> {
                  // An unsettled run plays its baseline too, so each replication asks twice.
                  if (id.equals("plant") && made.getAndIncrement() == 4) {
                    throw new IllegalStateException("a fault in the rule");
                  }
                  return unknowns -> {};
                })
            .execute();
    Alternative found = result.first();
    assertThat(found.replications().stream().map(row -> row.course().status()))
        .containsExactly(Status.UNSETTLED, Status.UNSETTLED, Status.FAILED, Status.UNSETTLED);
    assertThat(found.troubled().get(2).course().failure()).contains("a fault in the rule");
    assertThat(found.metrics().get(Measure.SERVICE).count()).isEqualTo(3);
    StressResults results =
        new StressResults(result, List.of(new StressSource("m", null, List.of())), null);
    assertThat(results.faults()).anyMatch(fault -> fault.startsWith("1 replication failed"));
  }
}
