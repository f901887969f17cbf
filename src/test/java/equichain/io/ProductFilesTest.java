package equichain.io;

import static equichain.io.ModelSamples.faults;
import static equichain.io.ModelSamples.products;
import static equichain.io.ModelSamples.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.Cases;
import equichain.model.Cost;
import equichain.model.Firm;
import equichain.model.Limits;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.RecipeLine;
import equichain.model.Resource;
import equichain.model.Scenarios;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of format 2 keep their meaning, and their faults are named. */
class ProductFilesTest {
  private final Model model = products().model();

  @Test
  void theStoredSampleKeepsItsMeaning() {
    assertThat(model.firms())
        .containsExactly(
            Firm.builder("Mill")
                .product("tube")
                .cost(Cost.of(4, 0))
                .uses(Map.of("Port, north", 1.0))
                .build(),
            Firm.builder("Welder")
                .product("frame")
                .inputs(Map.of("tube", 2.5))
                .byproducts(Map.of("scrap", 0.25))
                .uses(Map.of("Line 1", 0.5))
                .build(),
            Firm.builder("Wheelwright").product("wheel").cost(Cost.of(9, 0)).build(),
            Firm.builder("Plant")
                .product("bike")
                .uses(Map.of("Line 1", 1.0, "Port, north", 1.0))
                .build(),
            Firm.builder("Remelter").product("tube").inputs(Map.of("scrap", 1.25)).build());
    assertThat(model.markets().get(0).product()).isEqualTo("bike");
    assertThat(model.links())
        .contains(
            Link.builder("Welder", "Remelter").product("scrap").build(),
            Link.builder("Wheelwright", "Plant").uses(Map.of("Port, north", 0.1)).build());
    assertThat(model.recipes())
        .containsExactly(new RecipeLine("bike", "frame", 1), new RecipeLine("bike", "wheel", 2));
    assertThat(model.resources())
        .containsExactly(
            new Resource("Line 1", 70.5, List.of("inland"), 0),
            Resource.builder("Port, north").failureProbability(0.1).build());
    assertThat(ModelFile.read(ModelSamples.PRODUCT_TABLES).model()).isEqualTo(model);
    assertThat(products("format=1").model()).isEqualTo(model);
    assertThat(products().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mexican-steel", "sawmill", "sawmill-scarce", "shared-lanes", "two-sectors"})
  void theKnownCasesAreReadWithNoWarning(String name) {
    assertThat(Cases.file(name).warnings()).isEmpty();
    assertThat(ModelFile.of(Cases.model(name)).model()).isEqualTo(Cases.model(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          format=2 | 1
          firms.M1.inputs.ore=0 | 1
          firms.M1.product=ore | 2
          firms.M1.byproducts=slag | 2
          resources=[{id:"Port"}] | 2
          recipes=[{product:"a",input:"b",units:1}] | 2
          links.R1->K1.to=R1 | 2
          """)
  void aModelIsWrittenAsFormatOneIfItCanBe(String change, int format) {
    assertThat(ModelWriter.toJson(small(change).model())).contains("\"format\": " + format);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "byproducts=scrap: 0.25; dust",
        "byproducts=dust, scrap=0,25",
        "byproducts=scrap: 25% | dust: 1 | fume: 0",
        "byproducts.dust=1"
      })
  void unitsAreReadAsPeopleTypeThem(String change) {
    assertThat(products("firms.Welder." + change).model().firms().get(1).byproducts())
        .isEqualTo(Map.of("scrap", 0.25, "dust", 1.0));
  }

  @Test
  void aChangeKeepsWhatItDoesNotName() {
    Model changed =
        products(
                "firms.Mill.uses.Line 1=3",
                "firms.Plant.uses.Line 1=0",
                "recipes.bike:wheel.units=3",
                "resources.Port, north.capacity=5")
            .model();
    assertThat(changed.firms().get(0).uses()).isEqualTo(Map.of("Port, north", 1.0, "Line 1", 3.0));
    assertThat(changed.firms().get(3).uses()).isEqualTo(Map.of("Port, north", 1.0));
    assertThat(changed.recipes()).extracting(RecipeLine::units).containsExactly(1.0, 3.0);
    assertThat(changed.resources()).extracting(Resource::capacity).containsExactly(70.5, 5.0);
  }

  @Test
  void javaCannotGiveZeroUnits() {
    Firm idle = Firm.builder("M1").byproducts(Map.of("slag", 0.0)).build();
    assertThatThrownBy(small().model().toBuilder().firms(List.of(idle)).links(List.of())::build)
        .hasMessage("firms.M1.byproducts.slag: is 0, but must be more than 0");
  }

  @Test
  void resourcesFailAfterFirmsAndLinks() {
    Model unreliable =
        products("links.Plant->Town.failureProbability=0.2", "firms.Mill.failureProbability=0.3")
            .model();
    assertThat(new Scenarios(unreliable).outages())
        .extracting(Scenarios.Outage::id)
        .containsExactly("Mill", "Plant->Town", "Port, north");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          recipes=[] | firms.Plant.inputs | give it inputs, or give "bike" a recipe
          firms.Plant.product=null | firms.Plant.product | "Plant" buys several products ("frame", "wheel")
          links.Wheelwright->Plant=null | firms.Plant.product | needs "wheel" by the recipe of "bike", but no link brings it
          firms.Mill.inputs=ore | firms.Mill.inputs.ore | add a link
          firms.Wheelwright.product=wheels | firms.Plant.product | did you mean "wheels"
          firms.Wheelwright.product=null | links.Wheelwright->Plant | give "Wheelwright" a product
          recipes.bike:wheel=null | links.Wheelwright->Plant | "Plant" cannot use
          links.Welder->Remelter.product=null | links.Welder->Remelter | set the link's product to "scrap"
          links.Welder->Remelter.product=scarp | links.Welder->Remelter.product | did you mean "scrap"
          markets.Town.product=scooter | links.Plant->Town | takes only "scooter"
          firms.Mill.product=TUBE | links.Mill->Welder | did you mean "tube"
          firms.Welder.inputs.tube=0 | firms.Welder.inputs | all are 0
          firms.Welder.inputs.tube=-1 | firms.Welder.inputs.tube | more than 0
          firms.Welder.inputs=tube: lots | firms.Welder.inputs.tube | lots
          firms.Welder.inputs=tube; tube | firms.Welder.inputs.tube | given twice
          firms.Welder.byproducts.scrap=inf | firms.Welder.byproducts.scrap | finite
          firms.Welder.byproducts.frame=1 | firms.Welder.byproducts.frame | already the product
          recipes.bike:wheel.units=0 | recipes.bike:wheel.units | more than 0
          recipes.bike:wheel.input=frame | recipes[1].input | already has a line
          firms.Plant.uses=Lime 1 | firms.Plant.uses.Lime 1 | did you mean "Line 1"
          links.Plant->Town.uses.Line 1=-2 | links.Plant->Town.uses.Line 1 | more than 0
          resources.Line 1.id=Mill | resources[0].id | already the id of a firm
          resources.Line 1.capacity=-1 | resources.Line 1.capacity | 0 or more
          scenarios=[{id:"s",probability:0.1,effects:[]}] | scenarios | Port, north
          disruptions=[{id:"d",at:1,effects:[{targets:["Line 1"],cost:2}]}] | disruptions.d.effects[0].cost | a resource, which has no cost
          disruptions=[{id:"d",at:1,effects:[{targets:["Port, north"],capacity:0.5}]}] | disruptions.d.effects[0].capacity | no capacity to scale
          """)
  void aFaultNamesItsPlaceAndMend(String change, String place, String words) {
    assertThat(faults(() -> products(change)))
        .anySatisfy(fault -> assertThat(fault).contains(": " + place + ": ", words));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          recipes=[{product:"wheel",input:"spoke",units:32}] & firms.Plant.inputs=frame, wheel | firms.Wheelwright.product | makes it from nothing
          firms.Plant.inputs=frame, wheel: 3 | recipes.bike:frame | no firm follows
          recipes.*.product=bkie & firms.Plant.inputs=frame, wheel | recipes.bkie:frame | did you mean "bike"
          firms.*.uses=null | resources.Line 1 | nothing uses
          firms.Welder.byproducts.Wheel=1 | firms.Wheelwright.product | look alike
          firms.Wheelwright.capacity=0 | markets.Town | nothing can reach
          resources.Line 1.capacity=0 | markets.Town | nothing can reach
          disruptions=[{id:"d",at:1,effects:[{tag:"inland",cost:2}]}] | disruptions.d.effects[0] | cost factor does nothing
          """)
  void whatIsProbablyNotMeantIsWarnedOf(String changes, String place, String words) {
    assertThat(products(changes.split(" & ", -1)).warnings())
        .anySatisfy(warning -> assertThat(warning).contains(": " + place + ": ", words));
  }

  @Test
  void aMarketThatWantsNothingNeedNotBeReached() {
    assertThat(products("firms.Plant.capacity=0", "markets.Town.demand.quantity=0").warnings())
        .isEmpty();
  }

  @Test
  void aModelHasALimitOfRecipeLines() {
    List<RecipeLine> lines = Collections.nCopies(Limits.RECIPE_LINES + 1, model.recipes().get(0));
    assertThatThrownBy(model.toBuilder().recipes(lines)::build)
        .hasMessageContaining("recipe lines are past the limit");
  }

  @Test
  void resourcesTakeEffectsByIdAndByTag() {
    String effects = "[{tag:'inland',capacity:0.5},{targets:['Port, north'],capacity:0}]";
    String draws = "{id:'failures',fromScenarios:true,every:30}";
    assertThat(
            products("disruptions=[{id:'d',at:1,effects:" + effects + "}," + draws + "]")
                .warnings())
        .isEmpty();
  }

  @Test
  void aRingNeedsASourceUnlessItYieldsMoreThanItUses() {
    String ring = "links=[{from:'M1',to:'R1'},{from:'R1',to:'M1'},{from:'R1',to:'K1'}]";
    assertThat(small(ring).warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("nothing enters the ring M1 -> R1 -> M1"),
            warning -> assertThat(warning).contains("nothing can reach this market"));
    assertThat(small(ring, "firms.M1.product=corn", "firms.M1.inputs.corn=0.1").warnings())
        .isEmpty();
  }
}
