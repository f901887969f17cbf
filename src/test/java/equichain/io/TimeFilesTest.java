package equichain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import equichain.design.Designer;
import equichain.model.Demand;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Foresight;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Settings;
import equichain.model.UnitNames;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fields of time keep their meaning, and their faults and warnings name place and mend. */
class TimeFilesTest {
  private static final String FIRE =
      "disruptions=[{id:'fire',at:1,effects:[{targets:['M1'],capacity:0}]}]";

  private final Model model = ModelSamples.time().model();

  @Test
  void theStoredSampleKeepsItsMeaning() {
    assertThat(model.units()).isEqualTo(new UnitNames("week", "EUR"));
    assertThat(model.firms())
        .map(Firm::leadTime)
        .map(RandomValue::mean)
        .containsExactly(0.0, 0.0, 1.0);
    assertThat(model.links())
        .map(Link::leadTime)
        .containsExactly(RandomValue.of(5), new RandomValue.Uniform(1, 3), RandomValue.of(0));
    assertThat(model.markets().get(0).demand())
        .isEqualTo(new Demand.Fixed(RandomValue.of(100), 500, true, 7.5));
    assertThat(model.inventories())
        .containsExactly(
            new Inventory("Plant", null, 40.0, null, 1.5, 0.1),
            new Inventory("Plant", "*", null, 1.0, 0, 0.02),
            new Inventory("Plant", "battery", null, 3.0, 0, 0.02));
    assertThat(model.effectiveDisruptions())
        .map(Disruption::foresight)
        .containsExactly(new Foresight(0, 2.0), new Foresight(1, null), new Foresight(4, null));
    assertThat(model.effectiveDisruptions().get(0).effects())
        .containsExactly(Effect.on("Plant").withInventory(0.25));
    assertThat(model.scenarios().get(0).effects().get(0).delay()).isEqualTo(RandomValue.of(2));
    assertThat(model.simulation())
        .isEqualTo(
            Settings.builder().periods(52).horizon(30).engine(Settings.Engine.SOLVER).build());
    assertThat(ModelFile.read(ModelSamples.TIME_TABLES).model()).isEqualTo(model);
    assertThat(ModelSamples.time("links.*.leadTime=2").warnings()).isEmpty();
  }

  @Test
  void changesPickAnInventoryByItsIdAndANamedInputWins() {
    Model changed =
        ModelSamples.time(
                "inventories.Plant=null",
                "inventories.Plant/*.cover=6",
                "inventories.Plant/battery.cover=4")
            .model();
    assertThat(changed.effectiveInventories())
        .extracting(Inventory::id, Inventory::cover)
        .containsExactly(tuple("Plant/wheel", 6.0), tuple("Plant/battery", 4.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "firms.M1.leadTime=1",
        "links.M1->R1.leadTime={dist:'uniform',min:0,max:0}",
        "inventories=[{firm:'R1',input:'*',cover:1}]",
        "markets.K1.demand={type:'fixed',quantity:1,maxPrice:9,waitingCost:0}",
        "units.money=EUR",
        "simulation.horizon=9",
        "simulation.engine=agents",
        "disruptions.fire.notice=1",
        "disruptions.fire.expectedDuration=1",
        "disruptions.fire.effects.0.delay=1",
        "disruptions.fire.effects.0.inventory=0"
      })
  void eachFieldAloneMakesFormatTwo(String change) {
    assertThat(ModelWriter.toJson(ModelSamples.small(FIRE).model())).contains("\"format\": 1");
    Model changed = ModelSamples.small(FIRE, change).model();
    assertThat(ModelWriter.toJson(changed)).contains("\"format\": 2");
    assertThat(ModelFile.of(changed).model()).isEqualTo(changed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "firms.Plant.leadTime=-1 | firms.Plant.leadTime | 0 or more",
        "links.Cells->Plant.leadTime=1001 | links.Cells->Plant.leadTime | longer periods",
        "inventories.Plant.cover=2 | inventories.Plant.cover | remove one",
        "inventories.Plant.units=null | inventories.Plant | give units, or cover",
        "inventories.Plant.units=-1 | inventories.Plant.units | 0 or more",
        "inventories.Plant/*.cover=-1 | inventories.Plant/*.cover | 0 or more",
        "inventories.Plant.firm=Plnt | inventories.Plnt.firm | did you mean \"Plant\"",
        "inventories.Plant.input=weel | inventories.Plant/weel.input | did you mean \"wheel\"",
        "inventories.Plant.input=bike | inventories.Plant/bike.input | leave input out",
        "inventories.Plant/*.firm=Cells | inventories.Cells/*.input | has no inputs",
        "inventories.Plant/*.input=battery | inventories[2] | given twice",
        "inventories.Plant.premium=0 | inventories.Plant.premium | more than 0",
        "inventories.Plant.premium=1 | inventories.Plant.premium | less than 1",
        "inventories.Plant.holdingCost=-1 | inventories.Plant.holdingCost | 0 or more",
        "markets.Riders.demand.waitingCost=-1 | markets.Riders.demand.waitingCost | 0 or more",
        "markets.Riders.demand={type:'linear',intercept:9,slope:1,waitingCost:1} | markets.Riders.demand.waitingCost | make the type fixed",
        "firms.Cells.stock.units=5 | firms.Cells.stock | \"inventories\"",
        "disruptions.fire.effects.0.inventory=1.5 | disruptions.fire.effects[0].inventory | between 0 and 1",
        "disruptions.fire.effects.0.inventory={dist:'exponential',mean:0.1} | disruptions.fire.effects[0].inventory | can be above 1",
        "disruptions.fire.effects.0.targets=Cells->Plant | disruptions.fire.effects[0].inventory | only firms have",
        "disruptions.fire.effects.0={targets:['Riders'],delay:1} | disruptions.fire.effects[0].delay | only firms and links",
        "scenarios.jam.effects.0.delay=-1 | scenarios.jam.effects[0].delay | 0 or more",
        "scenarios.jam.effects.0.delay=1001 | scenarios.jam.effects[0].delay | longer periods",
        "disruptions.draws.notice=-1 | disruptions.draws.notice | 0 or more",
        "disruptions.fire.expectedDuration=0 | disruptions.fire.expectedDuration | more than 0",
        "simulation.horizon=1 | simulation.horizon | between 2 and",
        "simulation.horizon=5001 | simulation.horizon | 5000",
        "simulation={rule:'myopic'} | simulation.rule | myopic cannot plan ahead",
        "simulation={rule:'fictitious-play'} | simulation.rule | fictitious-play cannot plan ahead",
        "simulation.rule=gradient | simulation.engine | use the engine agents",
        "simulation.roundsPerPeriod=3 | simulation.engine | remove roundsPerPeriod",
        "units.time=\"\" | units.time | must not be empty"
      })
  void faults(String change, String place, String words) {
    assertThat(ModelSamples.faults(() -> ModelSamples.time(change)))
        .singleElement()
        .asString()
        .contains(": " + place + ": ", words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "firms.Plant.leadTime=2.5 | firms.Plant.leadTime | 2.5 counts as 3",
        "firms.Plant.leadTime=0.4 | firms.Plant.leadTime | 0.4 counts as 0",
        "firms.Plant.leadTime={dist:'uniform',min:1,max:2} | firms.Plant.leadTime | its mean, 1.5, rounded to 2",
        "scenarios.jam.effects.0.delay=1.2 | scenarios.jam.effects[0].delay | 1.2 counts as 1",
        "scenarios.jam.effects.0.delay=0 | scenarios.jam.effects[0] | a delay of 0",
        "scenarios.jam.effects.0.inventory=0 | scenarios.jam.effects[0] | no firm has this tag",
        "inventories.Plant.input=wheel | inventories.Plant/* | an inventory of its own",
        "firms.Plant.capacity=0 | inventories.Plant/battery.cover | give units instead"
      })
  void warningsInTime(String change, String place, String words) {
    assertThat(ModelSamples.time(change).warnings())
        .anySatisfy(warning -> assertThat(warning).contains(": " + place + ": ", words));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "simulation.horizon=9",
        "disruptions.fire.notice=2",
        "disruptions.fire.expectedDuration=2",
        "disruptions.fire.effects[0].inventory=0"
      })
  void fieldsThatNeedTimeWarnWithoutIt(String change) {
    assertThat(ModelSamples.small(FIRE, change).warnings())
        .singleElement()
        .asString()
        .contains(change.substring(0, change.indexOf('=')) + ": this has no effect");
    assertThat(ModelSamples.small(FIRE, change, "firms.M1.leadTime=1").warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"best-response", "gradient"})
  void twoRulesPlanAhead(String rule) {
    assertThat(ModelSamples.faults(() -> ModelSamples.time("simulation={rule:'" + rule + "'}")))
        .isEmpty();
  }

  @Test
  void designRefusesAModelInTime() {
    Model chain =
        ModelFile.read(Path.of("configs/single-chain.json")).with("links.*.leadTime", "1").model();
    assertThatThrownBy(() -> Designer.singleChain(chain))
        .hasMessageContaining("design cannot describe a model in time");
  }
}
