package equichain.design;

import static equichain.design.DesignCases.outcome;
import static equichain.design.DesignCases.smac;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.design.DesignResult.Status;
import equichain.io.ModelFile;
import equichain.model.Disruption;
import equichain.model.Firm;
import equichain.model.Model;
import equichain.model.ModelException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResilientDesignTest {
  /** Unchanged, the owner and the rival each sell 30 at a price of 40. */
  private static final String DUOPOLY =
      """
      {"format": 1,
       "firms": [{"id": "S", "owner": "Us", "cost": {"linear": 10}, "tags": ["plant"]},
                 {"id": "Dear", "owner": "Us", "cost": {"linear": 90}, "tags": ["spare"]},
                 {"id": "R", "owner": "Us", "conduct": "cournot"},
                 {"id": "Rival", "conduct": "cournot", "cost": {"linear": 10}}],
       "markets": [{"id": "K", "demand": {"type": "inverse-linear", "intercept": 100, "slope": 1}}],
       "links": [{"from": "S", "to": "R"}, {"from": "Dear", "to": "R"}, {"from": "R", "to": "K"},
                 {"from": "Rival", "to": "K"}],
       "design": {"type": "resilient", "owner": "Us"}}
      """;

  /** Takes changes parted by semicolons, with single quotes for JSON's double ones. */
  private static Model duopoly(String changes) {
    return DesignCases.changed(ModelFile.parse(DUOPOLY), changes.replace('\'', '"').split("; *"))
        .model();
  }

  private static ResilientDesign design(String changes) {
    return Designer.resilient(duopoly(changes), DesignOptions.DEFAULT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          firms.Rival.cost.linear=60                                       | 45 | 55 | 2025
          firms.Rival.cost.linear=60; markets.K.demand.maxPrice=30         | 70 | 30 | 1400
          markets.K.demand.maxPrice=30                                     | 35 | 30 | 700
          firms.Rival.capacity=10                                          | 40 | 50 | 1600
          markets.K.demand={'type': 'linear', 'intercept': 200, 'slope': 2}| 60 | 40 | 1800
          firms.S.cost.power={'coefficient': 15, 'exponent': 1}            | 20 | 45 | 400
          firms.S.cost.linear={'dist': 'uniform', 'min': 7, 'max': 13}; \
          firms.S.risk={'attitude': 'worst-case'}                          | 28 | 41 | 868
          markets.K.demand.intercept={'dist': 'uniform', 'min': 70, 'max': 130}; \
          markets.K.risk={'attitude': 'cvar', 'level': 0.5}                | 35 | 45 | 1225
          """)
  void matchesClosedForms(String changes, double supply, double price, double profit) {
    Plan plan = design(changes).plan();
    assertThat(outcome(plan, "normal", "K").supply()).isCloseTo(supply, within(1e-9));
    assertThat(outcome(plan, "normal", "K").price()).isCloseTo(price, within(1e-9));
    assertThat(plan.profit().mean()).isCloseTo(profit, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          firms.S.cost.quadratic=1                          | firms.S.cost.quadratic
          firms.S.cost.rivals={'Rival': 1}                  | firms.S.cost.rivals
          firms.S.cost.power={'coefficient':1,'exponent':2} | firms.S.cost.power
          links.R->K.buyerCost={'slope': 1}                 | links.R->K.buyerCost.slope
          firms.S.cost.linear=-1                            | negative unit cost
          firms.R.stock={'units': 1}                        | firms.R.stock
          firms.R.owner=Them                                | design.owner
          links.Dear->R.to=Rival                            | supplies a rival
          markets.K.demand={'type': 'isoelastic', 'scale': 9, 'elasticity': 2, 'maxPrice': 99} \
                                                            | markets.K.demand
          firms.S.cost.linear={'dist': 'exponential', 'mean': 1}; \
          firms.S.risk={'attitude': 'mean-variance', 'weight': 1} | mean-variance
          firms.Dear.owner=Rival; firms.Dear.conduct=cournot; links.Dear->R.to=K; \
          firms.Rival.capacity=10                           | firms.Rival.capacity
          firms.S.owner=Them; firms.S.capacity=99; links.Dear->R.to=Rival; \
          links.Dear->Rival.from=S                          | shares this with a rival
          """)
  void refusesWhatItCannotDesignExactly(String changes, String message) {
    Model model = duopoly(changes);
    assertThatThrownBy(() -> Designer.design(model, DesignOptions.DEFAULT))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @Test
  void publishedQuantitiesKnowNoPriceCap() {
    DesignOptions options = DesignOptions.DEFAULT.withQuantities(Quantities.PUBLISHED);
    assertThatThrownBy(() -> Designer.design(duopoly("markets.K.demand.maxPrice=30"), options))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("maxPrice binds");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          firms.Rival.conduct=price-taking      | Cournot seller      | Rival
          firms.S.owner=Them                    | at cost             | S
          firms.Rival.design={'fixedCost': 1}   | design costs play   | Rival
          firms.S.design={'holdingCost': 1}     | last firm only      | S
          """)
  void saysWhatItAssumesOrLeavesOut(String changes, String words, String id) {
    assertThat(design(changes).notes())
        .anyMatch(note -> note.contains(words) && note.endsWith(": " + id + "."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          firms.S.capacity=20                                              | 20 | 45 | 700
          firms.S.design={'capacityCost': 25}                              | 20 | 45 | 200
          firms.S.design={'capacityCost': 50}; firms.Rival.cost.linear=100 | 20 | 80 | 400
          firms.S.design={'capacityCost': 25}; firms.Rival.capacity=5      | 30 | 65 | 900
          firms.S.design={'capacityCost': 20}; firms.Rival.capacity=35     | 25 | 42.5 | 312.5
          firms.S.design={'capacityCost': 25}; markets.K.demand.maxPrice=42| 26 | 42 | 182
          firms.S.design={'capacityCost': 30}; firms.Rival.cost.linear=68  | 32 | 68 | 896
          firms.S.capacity=13; firms.Dear.capacity=9; firms.Dear.cost.linear=11 | 22 | 44 | 739
          """)
  void sellsLessThanTheCournotQuantityWhereThatPays(
      String changes, double supply, double price, double profit) {
    Plan plan = design(changes).plan();
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome(plan, "normal", "K").supply()).isCloseTo(supply, within(1e-5));
    assertThat(outcome(plan, "normal", "K").price()).isCloseTo(price, within(1e-5));
    assertThat(plan.profit().mean()).isCloseTo(profit, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          firms.S.capacity=20                 | 0   | too little capacity | S
          firms.S.design={'capacityCost': 35} | 0   | reserving less      | K
          firms.S.design={'capacityCost': 25} | 150 | reserving less      | K
          """)
  void wholeQuantitiesSayWhereTheyHoldADesignBack(
      String changes, double profit, String words, String id) {
    for (Quantities quantities : List.of(Quantities.NASH, Quantities.PUBLISHED)) {
      ResilientDesign design =
          Designer.resilient(
              duopoly(changes + "; firms.Dear.capacity=0"),
              DesignOptions.DEFAULT.withQuantities(quantities));
      assertThat(design.expectedProfit()).isCloseTo(profit, within(1e-9));
      assertThat(design.notes())
          .anyMatch(note -> note.contains(words) && note.endsWith(": " + id + "."));
    }
  }

  @Test
  void plansEvenForAScenarioThatCannotHappen() {
    Plan plan =
        design(
                "scenarios=[{'id': 'boom', 'probability': 1, 'effects': [{'targets': ['K'],"
                    + " 'demand': 2}]}, {'id': 'gone', 'probability': 0, 'effects': [{'targets':"
                    + " ['K'], 'demand': 0}]}, {'id': 'normal', 'probability': 0, 'effects': []}]")
            .plan();
    assertThat(plan.scenarios()).hasSize(3);
    assertThat(outcome(plan, "normal", "K").supply()).isCloseTo(30, within(1e-9));
    assertThat(outcome(plan, "gone", "K").supply()).isZero();
    assertThat(plan.profit().worst()).isCloseTo(1800, within(1e-9));
  }

  @Test
  void theNetworkKeepsTheDisruptionsThatStillTouchIt() {
    ResilientDesign design =
        design(
            "firms.Rival.conduct=price-taking; firms.Dear.failureProbability=0.1;"
                + " disruptions=[{'id': 'fire', 'at': 1, 'effects': [{'targets': ['S', 'Dear'],"
                + " 'capacity': 0}]}, {'id': 'flood', 'rate': 0.1, 'duration': 2, 'effects':"
                + " [{'tag': 'spare', 'capacity': 0}]}, {'id': 'draws', 'fromScenarios': true,"
                + " 'every': 5}]");
    Model network = design.network();
    assertThat(network.disruptions()).map(Disruption::id).containsExactly("fire");
    assertThat(((Disruption.Scripted) network.disruptions().get(0)).effects().get(0).targets())
        .containsExactly("S");
    assertThat(network.firms().get(2).conduct()).isEqualTo(Firm.Conduct.COURNOT);
    assertThat(design.notes()).anyMatch(note -> note.contains("disruptions play no part"));
  }

  @Test
  void opensNothingWhereNothingPays() {
    ResilientDesign design = design("firms.R.design={'fixedCost': 901}");
    assertThat(design.status()).isEqualTo(Status.OPTIMAL);
    assertThat(design.plan().gap()).isZero();
    assertThat(design.expectedProfit()).isZero();
    assertThat(design.network().firms()).map(Firm::id).containsExactly("Rival");
  }

  @Test
  void valuesASampledDesignOnOtherScenarios() {
    Model model = DesignInstances.resilient(9, 8, 4, 2, 3);
    DesignOptions all = DesignOptions.DEFAULT.withSplits(1).withComparison(false);
    DesignOptions sampled = all.withMaxScenarios(20);
    ResilientDesign onEvery = Designer.resilient(model, sampled);
    assertThat(onEvery.status()).isEqualTo(Status.FEASIBLE);
    assertThat(onEvery.plan().scenarios()).hasSize(256);
    assertThat(onEvery.sampling().sampleProfit()).isNotEqualTo(onEvery.expectedProfit());

    ResilientDesign onFresh = Designer.resilient(model, sampled.withFreshDraws(200));
    assertThat(onFresh.notes()).anyMatch(note -> note.contains("valued on 200 fresh ones"));
    assertThat(onFresh.plan().stock()).isEqualTo(onEvery.plan().stock());
    assertThat(onFresh.expectedProfit())
        .isNotEqualTo(onEvery.expectedProfit())
        .isCloseTo(onEvery.expectedProfit(), within(4 * onFresh.sampling().standardError()));
    assertThat(Designer.resilient(model, sampled.withFreshDraws(200))).isEqualTo(onFresh);
  }

  /** The firm "S+Dear" has no links, so its failure is harmless. That of S and Dear is not. */
  @Test
  void aSampledDesignTellsScenariosOfOneNameApart() {
    Model model =
        duopoly(
            "firms.S.failureProbability=0.5; firms.Dear.failureProbability=0.5;"
                + " firms+={'id':'S+Dear','failureProbability':0.5}");
    DesignOptions options = DesignOptions.DEFAULT.withComparison(false).withMaxScenarios(7);
    for (long seed = 1; seed <= 3; seed++) {
      Model seeded =
          model.toBuilder().simulation(model.simulation().toBuilder().seed(seed).build()).build();
      assertThat(Designer.resilient(seeded, options).expectedProfit())
          .isCloseTo(0.5 * 900, within(1e-3));
    }
  }

  @Test
  void aSampleThatMeetsEveryScenarioIsValuedAsTheWholeIs() {
    // Five outages that never happen take SMAC from 4 scenarios to 128.
    Model model =
        smac(
                "firms.S1.failureProbability=1e-9",
                "firms.Rival1.failureProbability=1e-9",
                "firms.R1.failureProbability=1e-9",
                "links.R1->K1.failureProbability=1e-9",
                "links.S1->R1.failureProbability=1e-9")
            .model();
    ResilientDesign design = Designer.resilient(model, DesignCases.NASH.withMaxScenarios(100));
    assertThat(design.sampling().scenarios()).isEqualTo(128);
    assertThat(design.expectedProfit()).isCloseTo(737.5, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"NASH", "FLEXIBLE"})
  void returnsASoundDesignWhenTimeRunsOut(Quantities quantities) {
    Model model = DesignInstances.resilient(3, 2, 3, 2, 1);
    DesignOptions options = DesignOptions.DEFAULT.withQuantities(quantities).withSplits(1);
    ResilientDesign rushed = Designer.resilient(model, options.withTimeLimit(Duration.ofNanos(1)));
    assertThat(rushed.status()).isEqualTo(Status.FEASIBLE);
    assertThat(rushed.notes()).anyMatch(note -> note.contains("time ran out"));
    assertThat(rushed.policyValues()).isNotEmpty().allMatch(value -> value.adds() >= 0);
    ResilientBruteForceTest.assertEarnsWhatItSays(
        model, rushed.plan(), EnumSet.allOf(Policy.class), quantities);
    double best = Designer.resilient(model, options).expectedProfit();
    assertThat(rushed.expectedProfit()).isLessThan(best);
    assertThat(rushed.plan().gap()).isBetween(1 - rushed.expectedProfit() / best, 1.0);
  }

  @Test
  void refusesAGridThatIsTooFine() {
    DesignOptions options = DesignOptions.DEFAULT.withSplits(100).without(List.of(Policy.STOCK));
    assertThatThrownBy(() -> Designer.resilient(DesignInstances.resilient(1), options))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("lower --splits");
  }
}
