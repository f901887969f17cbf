package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.accounts.Costs;
import equichain.io.ModelFile;
import equichain.model.Model;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Small models on which the second release was wrong, although every cross-check passed. */
class PlanFaultsTest {
  private static ModelFile file(String name) {
    return ModelFile.read(Path.of("src/test/resources/faults", name + ".json"));
  }

  private static RunResult run(ModelFile file, String engine, String owner) {
    Run run = Run.of(file.with("simulation.engine", engine).model());
    RunResult result = (owner == null ? run : run.owner(owner)).execute();
    assertThat(result.isSound()).isTrue();
    return result;
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void aFarmKeepsItsSeed(String engine) {
    RunResult run = run(file("loop-starves"), engine, null);
    assertThat(run.loss()).isCloseTo(5, within(1e-3));
    assertThat(run.service()).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void aThinMarginIsServedFromTheShelf(String engine) {
    RunResult run = run(file("thin-margin"), engine, null);
    assertThat(run.loss()).isZero();
    assertThat(run.service()).isCloseTo(1, within(1e-9));
  }

  @Test
  void aThinMarginSurvivesForAsLongAsItsCover() {
    Cli exposure =
        Cli.run(
            "exposure",
            "src/test/resources/faults/thin-margin.json",
            "--json",
            "--no-report",
            "--force",
            "--out",
            "target/thin-margin");
    assertThat(Cli.JSON.readTree(exposure.out()).findValues("timeToSurvive"))
        .extracting(JsonNode::asDouble)
        .contains(30.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void aSoldOutChainDoesNotRefillAtItsBuyersCost(String engine) {
    RunResult run = run(file("sold-out-refill"), engine, null);
    assertThat(run.service()).isCloseTo(0.99, within(1e-7));
    assertThat(run.loss()).isCloseTo(396 * 200, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void aSoldOutChainServesItsUsualBuyersFromTheShelf(String engine) {
    ModelFile outage =
        file("sold-out-refill")
            .with("disruptions.e.effects", "[{\"targets\":[\"Maker\"],\"capacity\":0}]");
    assertThat(run(outage, engine, null).service()).isCloseTo(0.99, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void aResellerHasNoFreeShelf(String engine) {
    RunResult run = run(file("holding-dodged"), engine, null);
    assertThat(run.money().costs().of(Costs.Kind.HOLDING)).isCloseTo(30_440, within(0.1));
    assertThat(run.money().extraCostsBy().of(Costs.Kind.HOLDING))
        .isCloseTo(30_440 - 2 * 10 * 52, within(0.1));
    assertThat(run.money().extraCostsBy().total())
        .isCloseTo(run.money().extraCosts(), within(1e-6));
    assertThat(run.loss()).isCloseTo(-150_600, within(0.1));
    assertThat(run.caveats().freeStorage()).isEmpty();
  }

  @Test
  void freeStorageIsNamed() {
    assertThat(run(file("free-storage"), "solver", null).caveats().freeStorage())
        .singleElement()
        .satisfies(
            free -> {
              assertThat(free.firm()).isEqualTo("A");
              // It builds 50 a week for 20 weeks, and gives out 100 a week for 10.
              assertThat(free.unitPeriods()).isCloseTo(50 * 210 + 100 * 45, within(1.0));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void anOwnersLossDoesNotDependOnWhereOpenPricesStop(String engine) {
    RunResult run = run(file("owner-engine"), engine, "Us");
    assertThat(run.owners())
        .extracting(RunResult.Owner::loss)
        .satisfiesExactly(
            maker -> assertThat(maker).isZero(),
            us -> assertThat(us).isCloseTo(40_000, within(0.1)));
    // The maker is at its capacity, so it could ask up to the whole margin in 58 periods.
    assertThat(run.caveats().ownerLossRange().lowest()).isCloseTo(40_000, within(0.1));
    assertThat(run.caveats().ownerLossRange().highest())
        .isCloseTo(40_000 + 58 * 100 * 100, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void withoutTimeOpenPricesStayAsUsualToo(String engine) {
    Model model =
        Cases.parse(
            "{'format':1,'firms':[{'id':'A','cost':{'linear':10},'capacity':200},{'id':'Shop'}],"
                + "'markets':[{'id':'K','demand':{'type':'fixed','quantity':100,'maxPrice':50}}],"
                + "'links':[{'from':'A','to':'Shop'},{'from':'Shop','to':'K'}],"
                + "'disruptions':[{'id':'out','at':1,'duration':1,'effects':[{'targets':['A'],'capacity':0.1}]},"
                + "{'id':'half','at':2,'duration':2,'effects':[{'targets':['A'],'capacity':0.5}]}],"
                + "'simulation':{'periods':5,'engine':'"
                + engine
                + "'}}");
    RunResult run = Run.of(model).owner("A").execute();
    assertThat(run.owners().get(0).loss()).isCloseTo(-20 * 40, within(1e-3));
    assertThat(run.caveats().ownerLossRange().lowest())
        .isCloseTo(-20 * 40 - 2 * 100 * 40, within(1e-2));
  }

  @Test
  void agentsWhoCycleAnywayLoseNothingToAHarmlessEvent() {
    assertThat(Run.of(file("phantom-loss").model()).execute().loss()).isZero();
    assertThat(Run.of(file("phantom-loss").with("disruptions", "[]").model()).execute().loss())
        .isZero();
    ModelFile harmful =
        file("phantom-loss")
            .with("disruptions.harmless.effects", "[{\"targets\":[\"K\"],\"demand\":0}]");
    assertThat(Run.of(harmful.model()).execute().loss()).isNotZero();
  }

  @Test
  void aLoopThatCannotStartAgainIsUnsound() {
    String blight =
        "[{'id':'shut','at':1,'duration':3,'effects':[{'targets':['Farm'],'capacity':0}]},{'id':'blight','at':3,'duration':1,'effects':[{'targets':['Farm'],'inventory':0}]}]";
    RunResult run =
        Run.of(
                file("loop-starves")
                    .with("disruptions", blight.replace('\'', '"'))
                    .with("simulation.engine", "solver")
                    .model())
            .execute();
    assertThat(run.caveats().stalledSince()).isLessThan(10);
    assertThat(run.isSound()).isFalse();
  }
}
