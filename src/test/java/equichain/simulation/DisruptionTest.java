package equichain.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.model.Model;
import equichain.study.Run;
import equichain.study.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DisruptionTest {
  private static final String STORM =
      "{'id':'storm','rate':0.1,'duration':{'dist':'lognormal','mean':3,'sd':1},'effects':[{'tag':'coast','capacity':{'dist':'uniform','min':0.1,'max':0.9}}]}";

  /** A plant that sells its whole capacity of 100 at the maxPrice of 50. */
  private static Model plant(int periods, String disruptions) {
    return Cases.parse(
        "{'format':1,'simulation':{'periods':"
            + periods
            + "},'firms':[{'id':'P','cost':{'linear':10},'capacity':100,'tags':['coast']}],"
            + "'markets':[{'id':'K','tags':['coast'],'demand':{'type':'fixed','quantity':200,'maxPrice':50}}],"
            + "'links':[{'from':'P','to':'K','capacity':1000,'tags':['coast']}],'disruptions':["
            + disruptions
            + "]}");
  }

  private static double[] series(Model model, ToDoubleFunction<PeriodTotals> figure) {
    List<PeriodTotals> periods = new ArrayList<>();
    Run.of(model).onPeriod(periods::add).execute();
    return periods.stream().mapToDouble(figure).toArray();
  }

  private static String cut(String id, double at, double duration, double factor, double recovery) {
    return "{'id':'"
        + id
        + "','at':"
        + at
        + ",'duration':"
        + duration
        + ",'recovery':"
        + recovery
        + ",'effects':[{'targets':['P'],'capacity':"
        + factor
        + "}]}";
  }

  @Test
  void anEventIsInForceFromItsStartUntilBeforeItsEnd() {
    Model model =
        plant(
            8,
            cut("whole", 1, 2, 0.5, 0)
                + ","
                + cut("brief", 3.2, 0.5, 0, 0)
                + ","
                + cut("odd", 4.5, 1.6, 0.2, 0));
    assertThat(series(model, PeriodTotals::delivered))
        .containsExactly(new double[] {100, 50, 50, 100, 100, 20, 20, 100}, within(1e-5));
    assertThat(Run.of(model).execute().impacts())
        .extracting(Impact::timeToRecover)
        .containsExactly(2.0, 0.0, 2.5);
  }

  @Test
  void overlapsMultiplyAndRecoveryIsLinear() {
    assertThat(
            series(
                plant(8, cut("fire", 0, 2, 0.2, 4) + "," + cut("strike", 1, 3, 0.5, 0)),
                PeriodTotals::delivered))
        .containsExactly(new double[] {20, 10, 10, 20, 60, 80, 100, 100}, within(1e-5));
  }

  @Test
  void aTagReachesEveryKindThatItsFactorFits() {
    Model model =
        plant(
            3,
            "{'id':'dear','at':1,'duration':1,'effects':[{'tag':'coast','cost':2}]},{'id':'slump','at':2,'effects':[{'tag':'coast','demand':0.25}]}");
    assertThat(series(model, PeriodTotals::profit))
        .containsExactly(new double[] {4000, 3000, 0}, within(1e-3));
    assertThat(series(model, PeriodTotals::service))
        .containsExactly(new double[] {0.5, 0.5, 1}, within(1e-6));
    assertThat(series(model, PeriodTotals::baselineService))
        .containsExactly(new double[] {0.5, 0.5, 0.5}, within(1e-6));
  }

  @Test
  void anEventThatOutlastsTheRunHasNoTimeToRecover() {
    Impact impact =
        Run.of(plant(5, "{'id':'gone','at':2,'effects':[{'targets':['P'],'capacity':0}]}"))
            .execute()
            .impacts()
            .get(0);
    assertThat(impact.end()).isNull();
    assertThat(impact.timeToRecover()).isNull();
    assertThat(impact.extraUnmet()).isCloseTo(300, within(1e-4));
    assertThat(impact.profitChange()).isCloseTo(-12_000, within(1e-2));
  }

  private static List<String> storms(Model model, long replication) {
    return Run.of(model).replication(replication).execute().impacts().stream()
        .filter(impact -> impact.id().equals("storm"))
        .map(impact -> impact.start() + " " + impact.end() + " " + impact.capacityFactor())
        .toList();
  }

  @Test
  void addingADisruptionLeavesTheOthersAsTheyWere() {
    List<String> alone = storms(plant(200, STORM), 0);
    assertThat(alone)
        .hasSizeGreaterThan(5)
        .isEqualTo(storms(plant(200, STORM.replace("storm", "quake") + "," + STORM), 0))
        .isNotEqualTo(storms(plant(200, STORM), 1));
  }

  @Test
  void arrivalsArePoissonWithAStreamForEachTarget() {
    List<Impact> impacts =
        Run.of(plant(20_000, STORM.replace("'rate'", "'each':true,'rate'"))).execute().impacts();
    assertThat(impacts).extracting(Impact::detail).containsOnly("P", "P->K");
    double[] starts =
        impacts.stream()
            .filter(impact -> "P".equals(impact.detail()))
            .mapToDouble(Impact::start)
            .toArray();
    assertThat((double) starts.length).isCloseTo(2000, within(4 * Math.sqrt(2000)));
    long longGaps =
        IntStream.range(1, starts.length).filter(i -> starts[i] - starts[i - 1] > 10).count();
    assertThat((double) longGaps / starts.length).isCloseTo(Math.exp(-1), within(0.04));
    assertThat(
            impacts.stream()
                .mapToDouble(impact -> impact.end() - impact.start())
                .average()
                .orElseThrow())
        .isCloseTo(3, within(0.07));
    assertThat(impacts).extracting(Impact::start).doesNotHaveDuplicates();
  }

  @Test
  void slowAgentsTakePeriodsToSettleAndQuietPeriodsTakeNoRounds() {
    RunResult result =
        Run.of(
                Cases.model(
                    "three-tier",
                    "simulation.periods",
                    "60",
                    "simulation.roundsPerPeriod",
                    "5",
                    "disruptions",
                    "[{\"id\":\"dear\",\"at\":2,\"effects\":[{\"targets\":[\"M1\"],\"cost\":2}]}]"))
            .onPeriod(
                totals ->
                    assertThat(totals.rounds())
                        .isBetween(0, totals.period() < 2 || totals.period() > 40 ? 0 : 5))
            .execute();
    Episode episode = result.episodes().get(1);
    assertThat(episode.lastPeriod()).isEqualTo(2 + (episode.rounds() - 1) / 5).isGreaterThan(4);
    assertThat(result.checks().get(1).period()).isEqualTo(episode.lastPeriod());
    assertThat(result.unsettledPeriods()).isEqualTo(episode.lastPeriod() - 2);
  }

  @Test
  void randomDemandAloneKeepsServiceBelowOneAsItsClosedFormSays() {
    // Demand is uniform on [50, 150] and 100 is delivered, so E[min] is 87.5.
    RunResult result =
        Run.of(
                Cases.parse(
                    "{'format':1,'simulation':{'periods':20000},'firms':[{'id':'P','cost':{'linear':{'dist':'uniform','min':5,'max':15}}}],"
                        + "'markets':[{'id':'K','demand':{'type':'fixed','quantity':{'dist':'uniform','min':50,'max':150},'maxPrice':50}}],'links':[{'from':'P','to':'K'}]}"))
            .execute();
    assertThat(result.service())
        .isCloseTo(0.875, within(0.005))
        .isEqualTo(result.baselineService());
    assertThat(result.profit())
        .isCloseTo(0, within(4 * 289 * Math.sqrt(20_000)))
        .isCloseTo(result.baselineProfit(), within(1e-3))
        .isNotZero();
  }

  @Test
  void aRelapseCountsWhateverElseHappensAndAHarmlessEventIsNotBlamed() {
    // Stock covers a third of the fire, and runs out during a rise in costs that stops nothing.
    Model model =
        Cases.parse(
            "{'format':1,'simulation':{'periods':30},'firms':[{'id':'P','cost':{'linear':10},'capacity':100,'stock':{'units':30}}],"
                + "'markets':[{'id':'K','demand':{'type':'fixed','quantity':10,'maxPrice':50}}],'links':[{'from':'P','to':'K'}],'disruptions':["
                + "{'id':'tariff','at':0,'effects':[{'targets':['P'],'cost':1.01}]},"
                + cut("fire", 2, 9, 0, 0)
                + ",{'id':'toll','at':4,'duration':2,'effects':[{'targets':['P'],'cost':1.01}]}]}");
    assertThat(Run.of(model).execute().impacts())
        .extracting(Impact::timeToRecover)
        .startsWith(0.0, 9.0);
  }
}
