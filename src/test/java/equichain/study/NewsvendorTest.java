package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.accounts.Ledger;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Outcome;
import equichain.study.Check.Verdict;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The market sells at 10. With a salvage of 2 and a unit cost of 4, its fractile is 0.75. */
class NewsvendorTest {
  private static final String UNIFORM = "{'dist':'uniform','min':50,'max':150}";
  private static final String OBSERVED = "{'dist':'discrete','values':[70,10,40,20,40,90,60]}";
  private static final String NEUTRAL = "{'attitude':'neutral'}";
  private static final String AT_COST = "'cost':{'linear':4}";

  private static Model model(
      String quantity, double salvage, String risk, String firm, String rest) {
    return Cases.parse(
        """
        {'format':2,'firms':[{'id':'P',%s}],
         'markets':[{'id':'T','risk':%s,
           'demand':{'type':'newsvendor','quantity':%s,'price':10,'salvage':%s}}],
         'links':[{'from':'P','to':'T'}]%s}"""
            .formatted(firm, risk, quantity, salvage, rest)
            .replace('\'', '"'));
  }

  private static void assertBothFind(Model model, double delivered, double price) {
    Solution solution = Solver.solve(model);
    assertThat(solution.isSolved()).isTrue();
    RunResult run = Run.of(model).execute();
    assertThat(run.checks()).extracting(Check::verdict).containsExactly(Verdict.MATCH);
    for (Outcome outcome : List.of(solution.outcome(), run.opening())) {
      assertThat(outcome.market("T").delivered()).isCloseTo(delivered, within(1e-3));
      assertThat(outcome.market("T").price()).isCloseTo(price, within(1e-5));
    }
  }

  /** A level of 0.6 makes the fractile 0.3. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        UNIFORM + "|125|80",
        "{'dist':'normal','mean':100,'sd':20}|113.489795|89.511990",
        "{'dist':'normal','mean':10000,'sd':10}|10006.744898|9994.755995",
        "{'dist':'normal','mean':20,'sd':30}|40.234693|4.267985",
        "{'dist':'lognormal','mean':100,'sd':50}|123.003692|69.817292",
        "{'dist':'triangular','min':0,'mode':0,'max':100}|50|16.333997",
        "{'dist':'triangular','min':20,'mode':120,'max':120}|106.602540|74.772256",
        "{'dist':'exponential','mean':100}|138.629436|35.667494",
        OBSERVED + "|70|40",
        "{'dist':'discrete','values':[0,30,80],'weights':[2,3,5]}|80|30",
        "55|55|55"
      })
  void buysItsCriticalFractile(String quantity, double neutral, double averse) {
    assertBothFind(model(quantity, 2, NEUTRAL, AT_COST, ""), neutral, 4);
    assertBothFind(model(quantity, 0, NEUTRAL, "'cost':{'linear':2.5}", ""), neutral, 2.5);
    assertBothFind(model(quantity, 2, "{'attitude':'cvar','level':0.6}", AT_COST, ""), averse, 4);
  }

  @Test
  void aScarceSupplyGetsTheBidForItsLastUnit() {
    assertBothFind(model(UNIFORM, 2, NEUTRAL, AT_COST + ",'capacity':75", ""), 75, 8);
    assertBothFind(model(UNIFORM, 2, NEUTRAL, AT_COST + ",'capacity':30", ""), 30, 10);
    assertBothFind(model(OBSERVED, 2, NEUTRAL, AT_COST + ",'capacity':50", ""), 50, 10 - 32.0 / 7);
  }

  @Test
  void aRisingCostMayMeetAStep() {
    assertBothFind(
        model(OBSERVED, 2, NEUTRAL, "'cost':{'quadratic':0.05}", ""), 380.0 / 7, 38.0 / 7);
  }

  @Test
  void goodsCheaperThanTheSalvageAreAllBought() {
    assertBothFind(model(UNIFORM, 2, NEUTRAL, "'cost':{'quadratic':0.005}", ""), 200, 2);
  }

  @Test
  void theBenefitIsWhatItsSalesAndSalvageBring() {
    // Of 125 units, 75²/200 are left over on average.
    Model model = model(UNIFORM, 2, NEUTRAL, AT_COST, ",'simulation':{'periods':4000}");
    double leftOver = 75.0 * 75 / 200;
    double surplus = 6 * 125 - 8 * leftOver;
    Solution solution = Solver.solve(model);
    assertThat(Ledger.of(solution.terms(), solution.state()).surplus())
        .isCloseTo(surplus, within(1e-4));
    RunResult run = Run.of(model).execute();
    assertThat(run.money().surplus() / 4000).isCloseTo(surplus, within(10.0));
    assertThat(run.service()).isCloseTo((125 - leftOver) / 100, within(0.005));
  }

  /** A demand of 100: with half of it, 50 fewer are sold at a margin of 6. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {"['T'],'demand':0.5|300|0", "['T'],'demand':0|600|0", "['P'],'capacity':0.2|360|60"})
  void aDisruptionCostsTheMarginOnLostSales(String effect, double loss, double unmet) {
    String rest =
        ",'simulation':{'periods':4},'disruptions':[{'id':'x','at':1,'duration':1,'effects':[{'targets':"
            + effect
            + "}]}]";
    RunResult run = Run.of(model("100", 2, NEUTRAL, AT_COST + ",'capacity':200", rest)).execute();
    assertThat(run.checks()).extracting(Check::verdict).containsOnly(Verdict.MATCH);
    assertThat(run.money().loss()).isCloseTo(loss, within(1e-3));
    assertThat(run.unmet()).isCloseTo(unmet, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {UNIFORM, OBSERVED})
  void inTimeAnOutageLowersServiceUntilGoodsArriveAgain(String quantity) {
    Model model =
        model(
            quantity,
            2,
            NEUTRAL,
            AT_COST + ",'leadTime':2",
            ",'simulation':{'periods':10,'engine':'solver'},'disruptions':["
                + "{'id':'y','at':3,'duration':2,'effects':[{'targets':['P'],'capacity':0}]}]");
    RunResult run = Run.of(model).execute();
    assertThat(run.opening().market("T").delivered())
        .isCloseTo(quantity.equals(UNIFORM) ? 125 : 70, within(1e-3));
    assertThat(run.unsettledPeriods()).isZero();
    assertThat(run.service()).isLessThan(run.baselineService());
    assertThat(run.last().market("T").delivered())
        .isCloseTo(run.opening().market("T").delivered(), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "10|" + NEUTRAL + "|" + AT_COST + "|less than the price",
        "5|" + NEUTRAL + "|" + AT_COST + "|the salvage is 5",
        "2|{'attitude':'worst-case','level':0.9}|" + AT_COST + "|cannot be worst-case",
        "2|" + NEUTRAL + "|" + AT_COST + ",'conduct':'cournot'|cannot sell to a newsvendor"
      })
  void whatHasNoMeaningIsRefused(double salvage, String risk, String firm, String words) {
    assertThatThrownBy(() -> model(UNIFORM, salvage, risk, firm, ""))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(words);
  }

  @Test
  void theStoredSampleStillOpens() {
    Model model =
        ModelFile.read(Path.of("src/test/resources/format-2-newsvendor/model.json")).model();
    assertThat(Solver.solve(model).outcome().market("Kiosk").delivered())
        .isCloseTo(125, within(1e-6));
  }

  @Test
  void itIsWrittenAsItWasRead() {
    Model model = model(OBSERVED, 2, NEUTRAL, AT_COST, "");
    assertThat(Cases.parse(ModelWriter.toJson(model))).isEqualTo(model);
  }
}
