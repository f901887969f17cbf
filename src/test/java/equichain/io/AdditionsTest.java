package equichain.io;

import static equichain.io.ModelSamples.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.Cli;
import equichain.model.Disruption;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Remedy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes that add items, remedies, and disruptions and remedies as tables. */
class AdditionsTest {
  private static final String FIRE =
      "disruptions+={id:'fire',at:1,effects:[{targets:['M1'],capacity:0}]}";

  @Test
  void aPlusAddsToAListOrMakesIt() {
    Model model =
        small(
                "firms+={id:'B'}",
                "links+=[{from:'B',to:'R1'},{from:'B',to:'K1'}]",
                "inventories+={firm:'R1',cover:2}",
                FIRE,
                "disruptions.fire.effects+={tag:'north',cost:2}",
                "firms.B.capacity=7",
                "firms.*.tags+=all")
            .model();
    assertThat(model.firms()).extracting(Firm::id).containsExactly("M1", "R1", "B");
    assertThat(model.firms().get(2).capacity()).isEqualTo(7);
    assertThat(model.firms().get(0).tags()).containsExactly("north", "all");
    assertThat(model.links()).extracting(Link::id).endsWith("B->R1", "B->K1");
    assertThat(model.inventories()).containsExactly(Inventory.builder("R1").cover(2.0).build());
    assertThat(model.effectiveDisruptions().get(0).effects()).hasSize(2);
  }

  @Test
  void anAddedDisruptionLeavesTheDrawsOfScenarios() {
    assertThat(small("firms.M1.failureProbability=0.1", FIRE).model().effectiveDisruptions())
        .extracting(Disruption::id)
        .containsExactly("scenarios", "fire");
    assertThat(small("firms.M1.failureProbability=0", FIRE).model().effectiveDisruptions())
        .hasSize(1);
  }

  @Test
  void theCommandLineAddsToo() {
    Cli cli =
        Cli.run("check", ModelSamples.REMEDY_TABLES, "--set", "links+={from:'Cells',to:'Plnt'}");
    assertThat(cli.exit()).isEqualTo(2);
    assertThat(cli.err()).contains("set links+=", "did you mean \"Plant\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      firms.M2={id:'M2'}                   | did you mean "M1"?
      firms.M2={id:'M2'}                   | write firms+={...}
      inventories.R1={cover:1}             | write inventories+={...}
      firms.M2.tags+=a                     | there is no "M2"
      firm+={id:'B'}                       | did you mean "firms"?
      firms+={id:'M1'}                     | "M1"
      firms+=null                          | nothing to add
      firms.M1.capacity+=1                 | this field is none
      remedies+={id:'a',changes:['x.y=1']} | remedies.a.cost: this field is missing
      remedies+={id:'a',cost:-1,changes:['x.y=1']} | must be 0 or more
      remedies+={id:'a',cost:1,changes:[]}         | needs a change
      remedies+={id:'a',cost:1,changes:['more']}   | write PATH=VALUE
      remedies+={id:'a',cost:1,changes:{'firms.M2.capacity':1}}  | remedies.a.changes: set firms.M2
      remedies+={id:'a',cost:1,changes:{'firms.M1.capacity':-1}} | must be 0 or more
      remedies+={id:'a',cost:1,changes:{'simulation.seed':2}}    | cannot change the simulation
      """)
  void badAdditionsAreRefused(String change, String cause) {
    assertThatThrownBy(() -> small(change).checkRemedies())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aRemedyMayBuildOnAnEarlierOne() {
    String firm = "remedies+={id:'firm',cost:1,changes:{'firms+':{id:'B'}}}";
    String link = "remedies+={id:'link',cost:1,changes:{'links+':{from:'B',to:'R1'}}}";
    small(firm, link).checkRemedies();
    assertThatThrownBy(() -> small(link, firm).checkRemedies())
        .hasMessageContaining("remedies.link.changes");
  }

  @Test
  void storedRemediesKeepTheirMeaningAsListsAndAsTables() {
    Model model = ModelFile.read(ModelSamples.REMEDIES).model();
    assertThat(ModelFile.read(ModelSamples.REMEDY_TABLES).model()).isEqualTo(model);
    assertThat(model.remedies().get(0))
        .isEqualTo(
            Remedy.of(
                "more cells", 12.5, "inventories.Plant/*.cover=3", "firms.Cells.capacity=200"));
    Model changed = new RemediedModels(model).with(model.remedies());
    assertThat(changed.inventories().get(0).cover()).isEqualTo(3);
    assertThat(changed.firms().get(2).cost().linear().mean()).isEqualTo(190.5);
    assertThat(changed.links().get(2).id()).isEqualTo("Backup; east->Plant");
  }

  @Test
  void rowsOfOneDisruptionMustAgree(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("d.csv"), "id,at,targets,capacity\nfire,1,M1,0\nfire,2,R1,0\n");
    Path file = Files.writeString(folder.resolve("m.json"), ModelSamples.SMALL);
    assertThatThrownBy(() -> ModelFile.read(file).with("disruptions", "d.csv").model())
        .hasMessageContaining("d.csv:3: disruptions.fire.at: an earlier row");
  }
}
