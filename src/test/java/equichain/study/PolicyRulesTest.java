package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.accounts.Costs;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.simulation.PeriodTotals;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of the engine policies, each on a model that can be followed by hand. */
class PolicyRulesTest {
  private static final Offset<Double> NEAR = within(1e-4);
  private static final String TOWN = "{'id':'Town','demand':{'quantity':10,'maxPrice':100}}";

  private static Model model(int periods, String body) {
    return Cases.parse(
        "{'format':3,'simulation':{'engine':'policies','periods':" + periods + "}," + body + "}");
  }

  private static String closure(String target, int at, int duration, double capacity) {
    return "{'id':'%s out','at':%d,'duration':%d,'effects':[{'targets':['%s'],'capacity':%s}]}"
        .formatted(target, at, duration, target, capacity);
  }

  private static Model shop(int periods, int leadTime, String inventory, String events) {
    return model(
        periods,
        """
        'firms':[{'id':'Maker','cost':{'linear':5}},{'id':'Shop'}],'markets':[%s],
        'links':[{'from':'Maker','to':'Shop','leadTime':%d},{'from':'Shop','to':'Town'}],
        'inventories':[{'firm':'Shop',%s}],'disruptions':[%s]"""
            .formatted(TOWN, leadTime, inventory, events));
  }

  private static Model threeSources(int periods, String events) {
    return model(
        periods,
        """
        'firms':[{'id':'Usual','cost':{'linear':5}},{'id':'Dear','cost':{'linear':9},'capacity':3},
                 {'id':'Cheap','cost':{'linear':7},'capacity':4},{'id':'Shop'}],'markets':[%s],
        'links':[{'from':'Usual','to':'Shop'},{'from':'Dear','to':'Shop'},{'from':'Cheap','to':'Shop'},
                 {'from':'Shop','to':'Town'}],
        'inventories':[{'firm':'Shop','units':20}],'disruptions':[%s]"""
            .formatted(TOWN, events));
  }

  @Test
  void ordersAreWholeLotsAndEachOneCosts() {
    PolicyRun run =
        new PolicyRun(
            shop(5, 1, "'units':0,'policy':{'type':'base-stock','lot':25,'orderCost':7}", ""));
    assertThat(run.ordered("Shop")).containsExactly(new double[] {25, 0, 25, 0, 0}, NEAR);
    assertThat(run.totals.money().costs().of(Costs.Kind.ORDERING)).isEqualTo(14);
    assertThat(run.loss()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0", "1", "3"})
  void anchoringKeepsToTheOpeningWithAnyLead(int leadTime) {
    String policy = "{'type':'anchoring','smoothing':0.3,'adjustment':0.5,'supplyLine':0.4}";
    PolicyRun run = new PolicyRun(shop(3, leadTime, "'units':8,'policy':" + policy, ""));
    assertThat(run.ordered("Shop")).containsExactly(new double[] {10, 10, 10}, NEAR);
  }

  @Test
  void whatASourceHasNoCapacityForGoesToTheCheapestAndOtherwiseWaits() {
    PolicyRun run = new PolicyRun(threeSources(4, closure("Usual", 1, 2, 0)));
    assertThat(run.sent("Cheap->Shop")).containsExactly(new double[] {0, 4, 4, 0}, NEAR);
    assertThat(run.sent("Dear->Shop")).containsExactly(new double[] {0, 3, 3, 0}, NEAR);
    assertThat(run.sent("Usual->Shop")).containsExactly(new double[] {10, 0, 0, 16}, NEAR);
    assertThat(run.loss()).isCloseTo(8 * 2 + 6 * 4, NEAR);
    assertThat(run.totals.loss(new int[] {1, 2})).as("standbys sell at cost").isCloseTo(0, NEAR);
  }

  @Test
  void ordersDoNotStayWithAClosedSourceOnceAnotherHasRoom() {
    String events =
        String.join(
            ",", closure("Usual", 0, 99, 0), closure("Cheap", 0, 5, 0), closure("Dear", 0, 99, 0));
    assertThat(new PolicyRun(threeSources(8, events)).sent("Cheap->Shop"))
        .containsExactly(new double[] {0, 0, 0, 0, 0, 4, 4, 4}, NEAR);
  }

  @Test
  void aBuyerDoesNotSeeThatItsSourceIsStarved() {
    Model model =
        model(
            6,
            """
            'firms':[{'id':'Mine','cost':{'linear':5}},{'id':'Mill','capacity':12},
                     {'id':'Other','cost':{'linear':9}},{'id':'Shop'}],'markets':[%s],
            'links':[{'from':'Mine','to':'Mill'},{'from':'Mill','to':'Shop'},{'from':'Other','to':'Shop'},
                     {'from':'Shop','to':'Town'}],
            'inventories':[{'firm':'Shop','units':30}],'disruptions':[%s]"""
                .formatted(TOWN, closure("Mine", 0, 9, 0)));
    PolicyRun run = new PolicyRun(model);
    assertThat(run.sent("Other->Shop")).containsOnly(0);
    assertThat(run.of(PeriodTotals::delivered))
        .containsExactly(new double[] {10, 10, 10, 0, 0, 0}, NEAR);
  }

  private static Model twoMarkets(String resources, String firms, String links, String events) {
    return model(
        4,
        """
        'resources':[%s],'firms':[%s],'links':[%s],'disruptions':[%s],
        'markets':[{'id':'A','demand':{'quantity':30,'maxPrice':100,'waitingCost':1}},
                   {'id':'B','demand':{'quantity':10,'maxPrice':100,'waitingCost':1}}]"""
            .formatted(resources, firms, links, events));
  }

  @Test
  void theOldestOrdersGoFirstAndThoseOfOneAgeInProportion() {
    PolicyRun run =
        new PolicyRun(
            twoMarkets(
                "",
                "{'id':'Maker','cost':{'linear':5},'capacity':50}",
                "{'from':'Maker','to':'A'},{'from':'Maker','to':'B'}",
                closure("Maker->A", 0, 2, 0)));
    // In period 2, A has waited for 60, and the maker has made 30 for it in each period.
    assertThat(run.sent("Maker->A")).containsExactly(new double[] {0, 0, 90, 30}, NEAR);
    run =
        new PolicyRun(
            twoMarkets(
                "",
                "{'id':'Maker','cost':{'linear':5},'capacity':50}",
                "{'from':'Maker','to':'A'},{'from':'Maker','to':'B'}",
                closure("Maker->A", 0, 1, 0) + "," + closure("Maker", 0, 9, 0.2)));
    assertThat(run.sent("Maker->A")).containsExactly(new double[] {0, 10, 10, 10}, NEAR);
    assertThat(run.sent("Maker->B")).containsExactly(new double[] {10, 0, 0, 0}, NEAR);
  }

  @Test
  void aResourceIsGivenOutInProportion() {
    PolicyRun run =
        new PolicyRun(
            twoMarkets(
                "{'id':'Line','capacity':100}",
                "{'id':'X','cost':{'linear':5},'uses':{'Line':1}},{'id':'Y','cost':{'linear':5},'uses':{'Line':2}}",
                "{'from':'X','to':'A'},{'from':'Y','to':'B'}",
                closure("Line", 0, 1, 0.25)));
    assertThat(run.sent("X")).containsExactly(new double[] {15, 45, 30, 30}, NEAR);
    assertThat(run.sent("Y")).containsExactly(new double[] {5, 15, 10, 10}, NEAR);
  }

  @Test
  void buyersWaitUntilThatHasUsedUpTheirPrice() {
    Model model =
        model(
            6,
            """
            'firms':[{'id':'Maker','cost':{'linear':5}}],'links':[{'from':'Maker','to':'Town'}],
            'markets':[{'id':'Town','demand':{'quantity':10,'maxPrice':100,'waitingCost':40}}],
            'disruptions':[%s]"""
                .formatted(closure("Maker", 0, 4, 0)));
    PolicyRun run = new PolicyRun(model);
    assertThat(run.of(PeriodTotals::backlog))
        .containsExactly(new double[] {10, 20, 20, 20, 0, 0}, NEAR);
    assertThat(run.of(PeriodTotals::lost)).containsExactly(new double[] {0, 0, 10, 10, 0, 0}, NEAR);
    assertThat(run.loss()).isCloseTo(20 * 95 + 70 * 40, NEAR);
  }

  @Test
  void aBuyerPaysEachContractWithItsFreightAndDuty() {
    Model model =
        model(
            4,
            """
            'firms':[{'id':'Far','cost':{'linear':1},'price':10},{'id':'Taxed','cost':{'linear':1},'price':11},
                     {'id':'Near','cost':{'linear':6},'price':14},{'id':'Shop'}],
            'markets':[{'id':'Town','demand':{'quantity':10,'price':100}}],
            'links':[{'from':'Far','to':'Shop','cost':{'linear':2}},{'from':'Taxed','to':'Shop','duty':0.5},
                     {'from':'Near','to':'Shop'},{'from':'Shop','to':'Town'}],
            'inventories':[{'firm':'Shop','units':0}],
            'disruptions':[%s,{'id':'tariff','at':3,'effects':[{'targets':['Far->Shop'],'duty':0.3}]}]"""
                .formatted(closure("Far", 1, 1, 0)));
    PolicyRun run = new PolicyRun(model);
    assertThat(run.sent("Near->Shop")).containsExactly(new double[] {0, 10, 0, 0}, NEAR);
    assertThat(run.totals.loss(new int[] {3})).isCloseTo(10 * (14 - 12) + 10 * 3, NEAR);
    assertThat(run.totals.money().duties()).isCloseTo(30, NEAR);
  }

  @Test
  void ordersKeepToTheSharesUntilASourceCloses() {
    Model model =
        model(
            3,
            """
            'firms':[{'id':'A','price':10},{'id':'B','price':11,'capacity':6},{'id':'Shop'}],
            'markets':[{'id':'Town','demand':{'type':'fixed','quantity':10,'price':20}}],
            'links':[{'from':'A','to':'Shop','share':70},{'from':'B','to':'Shop','share':30},
                     {'from':'Shop','to':'Town'}],
            'inventories':[{'firm':'Shop','units':0}],
            'disruptions':[%s,{'id':'slump','at':0,'duration':1,'effects':[{'targets':['Town'],'demand':0.5}]}]"""
                .formatted(closure("A", 2, 1, 0)));
    PolicyRun run = new PolicyRun(model);
    assertThat(run.sent("A->Shop")).containsExactly(new double[] {3.5, 7, 0}, NEAR);
    assertThat(run.sent("B->Shop")).containsExactly(new double[] {1.5, 3, 6}, NEAR);
    assertThat(run.loss()).isCloseTo(5 * 9.7 + (10 * 9.7 - 6 * 9), NEAR);
  }

  @Test
  void ordersMakeUpForWhatSpoils() {
    PolicyRun run = new PolicyRun(Cases.model("spoilage", "simulation.engine", "policies"));
    assertThat(run.sent("Farm->Plant")).hasSize(52).containsOnly(new double[] {120}, NEAR);
    assertThat(run.totals.money().surplus() / 52).isCloseTo(18_920, within(0.01));
  }

  @Test
  void whatPassesALimitIsLost() {
    String policy = "'policy':{'type':'min-max','min':0,'max':30}";
    PolicyRun run = new PolicyRun(shop(4, 0, "'units':0,'limit':15," + policy, ""));
    int shelf = run.network.balance(1);
    assertThat(run.onHand.stream().mapToDouble(all -> all[shelf]).toArray())
        .containsExactly(new double[] {5, 15, 5, 15}, NEAR);
    assertThat(run.ordered("Shop")).containsExactly(new double[] {0, 35, 0, 35}, NEAR);
  }

  @Test
  void aRuleOfYourOwnOrdersInTheRunAndInItsBaseline() {
    Model model = shop(8, 1, "'units':20", closure("Maker", 2, 1, 0));
    List<String> asked = new ArrayList<>();
    RunResult run =
        Run.of(model)
            .policy(
                id -> {
                  asked.add(id);
                  return id.equals("Shop") ? store -> store.demand() / 2 : null;
                })
            .execute();
    // The shop has 30 to start with, and then gets 5 in each of 7 periods.
    assertThat(run.baselineService()).isCloseTo(65.0 / 80, NEAR);
    assertThat(asked).contains("Maker", "Shop");
    assertThatThrownBy(() -> Run.of(model).policy(id -> store -> Double.NaN).execute())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("inventories.Shop.policy");
    assertThatThrownBy(() -> Run.of(Cases.model("time-air")).policy(id -> null))
        .hasMessageContaining("must be policies");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'type':'min-max','min':9,'max':4} | policy.max",
        "{'type':'base-stock','level':9,'forecast':4} | policy.forecast",
        "{'type':'base-stock','lot':-1} | policy.lot",
        "{'type':'anchoring','smoothing':2,'adjustment':0.2,'supplyLine':1} | policy.smoothing",
        "{'type':'base-stock'}},{'firm':'Shop','input':'*','units':1,'policy':{'type':'base-stock'} | one store"
      })
  void aPolicyThatCannotWorkIsRefusedByName(String policy, String words) {
    assertThatThrownBy(() -> shop(1, 1, "'units':0,'policy':" + policy, ""))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("Shop")
        .hasMessageContaining(words);
  }

  @Test
  void whatAnEngineIgnoresGetsAWarning() {
    assertThat(Cases.model("beer-game").warnings()).isEmpty();
    assertThat(Cases.model("beer-game", "simulation.engine", "solver").warnings())
        .extracting(ModelException.Problem::place)
        .contains("inventories.Retailer.policy", "links.Wholesaler->Retailer.orderDelay");
    assertThat(Cases.model("time-notice", "simulation.engine", "policies").warnings())
        .extracting(ModelException.Problem::place)
        .contains("disruptions.outage.notice");
    assertThatThrownBy(() -> Cases.model("three-tier", "simulation.engine", "policies"))
        .hasMessageContaining("only a model in time");
  }
}
