package equichain.io;

import static equichain.io.ModelSamples.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.model.Disruption;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomValue;
import equichain.model.Risk;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeTest {
  private final ModelFile file = ModelFile.read(ModelSamples.EVERY_FIELD);

  @Test
  void idsMayHoldDotsArrowsAndColons() {
    Model model =
        file.with("firms.M.1.capacity", "7")
            .with("links.M.1->R1:air.cost.linear", "8")
            .with("links.sea lane.capacity", "9")
            .with("firms.M2.cost.rivals.M.1", "0.4")
            .model();
    assertThat(model.firms().get(0).capacity()).isEqualTo(7);
    assertThat(model.links().get(0).cost().linear()).isEqualTo(RandomValue.of(8));
    assertThat(model.links().get(1).capacity()).isEqualTo(9);
    assertThat(model.firms().get(1).cost().rivals()).isEqualTo(Map.of("M.1", 0.4));
  }

  @Test
  void anIdThatEndsLikeAFieldDoesNotHideThatField() {
    ModelFile twins = small("firms=[{id:'M1'},{id:'M1.cost'},{id:'R1'}]");
    Model model =
        twins.with("firms.M1.cost.linear", "3").with("firms.M1.cost.capacity", "4").model();
    assertThat(model.firms().get(0).cost().linear()).isEqualTo(RandomValue.of(3));
    assertThat(model.firms().get(1).capacity()).isEqualTo(4);
  }

  @Test
  void aNumberIsAnIdWhereIdsAreNumbers() {
    ModelFile numbered = small("firms=[{id:'M1'},{id:'R1'},{id:1}]");
    assertThat(numbered.with("firms.1.capacity", "4").model().firms().get(2).capacity())
        .isEqualTo(4);
    assertThat(numbered.with("firms[1].capacity", "4").model().firms().get(1).capacity())
        .isEqualTo(4);
    assertThatThrownBy(() -> numbered.with("firms.0.capacity", "4"))
        .hasMessageContaining("matches nothing");
  }

  @Test
  void scenariosAndDisruptionsGoByIdAndEffectsByPosition() {
    Model model =
        file.with("scenarios.strike.effects.1.demand", "2")
            .with("disruptions.storm.duration.mean", "3")
            .model();
    assertThat(model.scenarios().get(0).effects().get(1).demand()).isEqualTo(RandomValue.of(2));
    assertThat(((Disruption.RandomStream) model.effectiveDisruptions().get(1)).duration())
        .isEqualTo(new RandomValue.Exponential(3));
  }

  @Test
  void aWildcardTakesThoseThatHaveTheParentAndSaysSo() {
    ModelFile changed = file.with("firms.*.robust.radius", "9");
    assertThat(
            changed.model().firms().stream()
                .map(firm -> firm.robust() == null ? 0 : firm.robust().radius()))
        .containsExactly(9.0, 9.0, 0.0, 0.0);
    assertThat(changed.warnings())
        .filteredOn(warning -> warning.startsWith("set "))
        .singleElement()
        .asString()
        .contains("passes over 2");
    assertThat(file.with("links.*.capacity", "5").model().links())
        .extracting(Link::capacity)
        .containsOnly(5.0);
    assertThat(file.with("firms.*.cost.rivals.*", "0.01").model().firms().get(1).cost().rivals())
        .isEqualTo(Map.of("M.1", 0.01));
  }

  @Test
  void missingParentsAreMadeForANamedId() {
    Model model = small("simulation.seed=7", "firms.R1.risk.attitude=cvar").model();
    assertThat(model.simulation().seed()).isEqualTo(7);
    assertThat(model.firms().get(1).risk()).isEqualTo(new Risk.Cvar(0.95));
  }

  @Test
  void valuesAreJsonOrBareWords() {
    Model model =
        small(
                "name=Plan B, 1.10",
                "description=\"null\"",
                "simulation.periods=10.0",
                "firms.M1.tags=[\"a,b\"]")
            .model();
    assertThat(model.name()).isEqualTo("Plan B, 1.10");
    assertThat(model.description()).isEqualTo("null");
    assertThat(model.periods()).isEqualTo(10);
    assertThat(model.firms().get(0).tags()).containsExactly("a,b");
  }

  @Test
  void nullRemovesAFieldOrAnItem() {
    Model model = file.with("firms.R1.stock", "null").with("disruptions.fire", "null").model();
    assertThat(model.firms().get(2).stock()).isNull();
    assertThat(model.effectiveDisruptions())
        .extracting(Disruption::id)
        .containsExactly("storm", "draws");
    assertThat(small("firms.M1.robust.radius=null").model()).isEqualTo(small().model());
  }

  @Test
  void changesLeaveTheOriginalAsItWasInEveryThread() {
    List<Firm> changed =
        IntStream.range(1, 50)
            .parallel()
            .mapToObj(i -> file.with("firms.M2.capacity", "" + i).model().firms().get(1))
            .toList();
    assertThat(changed.stream().map(firm -> (int) firm.capacity()))
        .isEqualTo(IntStream.range(1, 50).boxed().toList());
    assertThat(file.model().firms().get(1).capacity()).isEqualTo(60);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      firms.M2.capacity=1           | there is no "M2"; did you mean "M1"?
      firms.M1.capcity=1            | did you mean "capacity"?
      firms.*.robust.raduis=1       | did you mean "radius"?
      simulaton.seed=1              | did you mean "simulation"?
      firms.*.robust.radius=1       | matches nothing
      scenarios.fire.probability=1  | matches nothing
      firms.M1.tags.3=x             | matches nothing
      firms.M1.cost.rivals.R1=null  | matches nothing
      firms.M1.capacity.max=1       | has no fields
      firms.M1.capacity=            | the value is missing
      firms.M1.risk={attitude       | not valid JSON
      """)
  void aChangeThatCannotBeMadeIsRefused(String change, String cause) {
    assertThatThrownBy(() -> small(change))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("set " + change)
        .hasMessageContaining(cause);
  }

  @Test
  void aBadValueIsBlamedOnTheChangeAndNotOnTheFile() {
    assertThatThrownBy(() -> small("firms.*.capacity=-1").model())
        .hasMessageStartingWith("set firms.*.capacity=-1: firms.M1.capacity: is -1");
  }
}
