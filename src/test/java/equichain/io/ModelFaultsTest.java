package equichain.io;

import static equichain.io.ModelSamples.SMALL;
import static equichain.io.ModelSamples.faults;
import static equichain.io.ModelSamples.small;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.model.Limits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault is reported once, at its line and field, with its mend. */
class ModelFaultsTest {

  private static List<String> faultsOf(String json) {
    return faults(() -> ModelFile.parse(json));
  }

  @Test
  void faultsOfSpellingTypeAndRangeComeTogether() {
    String json =
        SMALL
            .replace("1200", "-5")
            .replace("{\"id\": \"R1\"}", "{\"id\": \"R1\", \"capacty\": 3}")
            .replace("\"slope\": 2", "\"slope\": \"two\"")
            .replace("\"to\": \"K1\"", "\"to\": \"K2\"");
    assertThat(faultsOf(json))
        .containsExactlyInAnyOrder(
            "model:4: firms.M1.capacity: is -5, but must be 0 or more; leave it out for no limit",
            "model:5: firms.R1.capacty: there is no field \"capacty\" here; did you mean \"capacity\"?",
            "model:8: markets.K1.demand.slope: \"two\" is not a number; write one such as 1234.5, with no unit",
            "model:12: links.R1->K2.to: there is no firm or market \"K2\"; did you mean \"K1\"?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      1200            | 1, "Capacity": 2         | model:4: firms.M1.capacity: this key is given twice
      1200            | NaN                      | model:4: firms.M1.capacity: NaN is not a number
      1200            | "1,200"                  | model:4: firms.M1.capacity: "1,200" could be 1200 or a fraction
      1200            | 1,200                    | model:4: not valid JSON
      1200            | [[1]]                    | model:4: firms.M1.capacity: must be one number
      2.5             | 1e999                    | model:4: firms.M1.cost.linear: is Infinity
      {"id": "R1"}    | {"id": "R1"}, {"id": "M1"} | model:5: firms[2].id: "M1" is already the id of a firm
      {"id": "R1"}    | {"id": "R1"}, {"id": 1.5} | model:5: firms[2].id: must be text
      {"id": "R1"}    | {"id": "R1"}, 7          | model:5: firms[2]: must be an object
      {"id": "R1"}    | {"id": "R1", "linear": 1} | model:5: firms.R1.linear: there is no field "linear" here; did you mean "cost.linear"?
      {"id": "R1"}    | {“id”: “R1”}             | model:5: not valid JSON: it has curly quotes
      "slope"         | "slop"                   | model:8: markets.K1.demand.slop: there is no field
      , "slope": 2    | ``                       | model:8: markets.K1.demand.slope: this field is missing
      "format": 1     | "format": 9, "novel": 1  | model:2: format: format 9 is newer
      "format": 1,    | ``                       | model:1: format: this field is missing
      "links"         | "link"                   | model:10: link: there is no field "link" here; did you mean "links"?
      """)
  void aSlipInTheTextIsPlacedAtItsLine(String right, String wrong, String expected) {
    assertThat(faultsOf(SMALL.replace(right, wrong)))
        .singleElement()
        .asString()
        .startsWith(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      firms.M1.cost.quadratic=-1 | firms.M1.cost.quadratic | convex
      firms.M1.cost.power={coefficient:1,exponent:0.5} | firms.M1.cost.power.exponent | convex
      firms.M1.cost.power={coefficient:-1,exponent:2} | firms.M1.cost.power.coefficient | convex
      firms.M1.cost.rivals.M1=1 | firms.M1.cost.rivals.M1 | cannot name itself
      firms.M1.cost.rivals.R2=1 | firms.M1.cost.rivals.R2 | did you mean "R1"
      firms.M1.cost.linear={dist:"uniform",min:2,max:1} | firms.M1.cost.linear.max | at least min
      firms.M1.cost.linear={dist:"triangular",min:1,mode:5,max:3} | firms.M1.cost.linear.max | at least mode
      firms.M1.cost.linear={dist:"normal",mean:1,sd:-1} | firms.M1.cost.linear.sd | 0 or more
      firms.M1.cost.linear={dist:"normal",mean:1,sd:1,max:3} | firms.M1.cost.linear.max | no such field
      firms.M1.cost.linear={dist:"lognormal",mean:0,sd:1} | firms.M1.cost.linear.mean | more than 0
      firms.M1.cost.linear={dist:"nromal",mean:0,sd:1} | firms.M1.cost.linear.dist | did you mean "normal"
      firms.M1.cost.linear={dist:"discrete",values:[]} | firms.M1.cost.linear.values | at least one
      firms.M1.cost.linear={dist:"discrete",values:[1,2],weights:[1]} | firms.M1.cost.linear.weights | one for each
      firms.M1.cost.linear={dist:"discrete",values:[1],weights:[0]} | firms.M1.cost.linear.weights | all 0
      firms.M1.risk={attitude:"cvar",level:1} | firms.M1.risk.level | less than 1
      firms.M1.risk.attitude=mean-variance | firms.M1.risk.weight | missing
      firms.M1.risk.attitude=worst-case & links.M1->R1.cost.linear={dist:"exponential",mean:1} | links.M1->R1.cost.linear | no bound
      markets.K1.risk.attitude=worst-case & markets.K1.demand.intercept={dist:"normal",mean:9,sd:1} | markets.K1.demand.intercept | no bound
      firms.M1.robust={radius:1,rivals:{R1:1}} | firms.M1.robust.rivals.R1 | not in the firm's cost
      firms.M1.cost.rivals.R1=1 & firms.M1.robust={radius:1,rivals:{R1:[[1,0],[0,1]]}} | firms.M1.robust.rivals.R1 | buys: 1, not 2
      firms.M1.cost.rivals.R1=1 & firms.M1.robust={radius:1,rivals:{R1:[[1,0],[0]]}} | firms.M1.robust.rivals.R1 | equally long
      firms.M1.failureProbability=1.5 | firms.M1.failureProbability | between 0 and 1
      firms.M1.stock.units=-1 | firms.M1.stock.units | 0 or more
      links.M1->R1.buyerCost.base=1 | links.M1->R1.buyerCost | into a market
      links.M1->R1.from=K1 | links.K1->R1.from | only buys
      links.M1->R1.id=K1 | links[0].id | already the id of a market
      markets.K1.demand.slope=0 | markets.K1.demand.slope | more than 0
      markets.K1.demand.maxPrice=0 | markets.K1.demand.maxPrice | more than 0
      markets.K1.demand.quantity=5 | markets.K1.demand.quantity | linear demand has no such field
      markets.K1.demand.cross.M1=1 | markets.K1.demand.cross.M1 | there is no market
      markets.K1.demand={type:"fixed",quantity:5} | markets.K1.demand.maxPrice | needs a maxPrice
      markets.K1.demand={type:"isoelastic",scale:5,elasticity:-1,maxPrice:9} | markets.K1.demand.elasticity | more than 0
      markets.K1.demand={type:"fixed",quantity:5,maxPrice:9} & firms.R1.conduct=cournot | links.R1->K1.to | fixed demand
      scenarios=[{id:"s",probability:0.6,effects:[]},{id:"t",probability:0.6,effects:[]}] | scenarios | add up to 1.2
      scenarios=[{id:"s",probability:0.1,effects:[]},{id:"s",probability:0.1,effects:[]}] | scenarios[1].id | twice
      scenarios=[{id:"s",probability:0.1,effects:[]}] & firms.M1.failureProbability=0.1 | scenarios | not both
      scenarios=[{id:"normal",probability:0.1,effects:[{tag:"north",cost:2}]}] | scenarios.normal.id | no effects
      scenarios=[{id:"s",probability:0.1,effects:[{tag:"north",cost:{dist:"uniform",min:1,max:2}}]}] | scenarios.s.effects[0].cost | certain
      disruptions=[{id:"d",fromScenarios:true,every:5}] | disruptions.d.fromScenarios | nothing to draw
      disruptions=[{id:"d",effects:[]}] | disruptions.d.at | say when
      disruptions=[{id:"d",effects:[],at:1,rate:1,duration:1}] | disruptions.d.at | not both
      disruptions=[{id:"d",effects:[],rate:1}] | disruptions.d.duration | missing
      disruptions=[{id:"d",effects:[],rate:1e9,duration:1}] | disruptions.d.rate | limit
      disruptions=[{id:"d",effects:[],at:1,duration:{dist:"uniform",min:-1,max:5}}] | disruptions.d.duration | can be -1
      simulation.periods=1.5 | simulation.periods | whole number
      simulation.periods=2000000 | simulation.periods | limit of 1000000
      simulation.seed=99999999999999999999 | simulation.seed | whole number
      simulation.roundsPerPeriod=0 | simulation.roundsPerPeriod | between 1
      simulation.inertia=0 | simulation.inertia | more than 0
      simulation.rule=gradiant | simulation.rule | did you mean "gradient"
      design={type:"resilient",owner:"M2"} | design.owner | did you mean "M1"
      """)
  void aFaultyValueIsNamedOnce(String changes, String field, String cause) {
    assertThat(faults(() -> small(changes.split(" & ", -1))))
        .singleElement()
        .asString()
        .contains(": " + field + ": ", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {targets:["R1"],capacity:0.5}        | "R1" has no capacity to scale
      {tag:"open",capacity:0.5}            | "R1" has no capacity to scale
      {targets:["K1"],cost:2}              | is a market, which has no cost
      {targets:["M1->R1"],demand:2}        | is a link, which has no demand
      {targets:["M1->R2"],cost:2}          | did you mean "M1->R1"
      {targets:["M1","M1"],cost:2}         | named twice
      {targets:["M1"],cost:-1}             | is -1
      {targets:["M1"]}                     | needs a factor
      {tag:"nort",cost:2}                  | did you mean "north"
      {tag:"north",targets:["M1"],cost:2}  | not both
      {cost:2}                             | either targets or a tag
      """)
  void aFaultyEffectIsNamedOnce(String effect, String cause) {
    String disruptions = "disruptions=[{id:'d',at:0,effects:[" + effect + "]}]";
    assertThat(faults(() -> small("firms.R1.tags=open", disruptions)))
        .singleElement()
        .asString()
        .contains("disruptions.d.effects[0]", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      firms.M1={id:"M1",risk:{attitude:"cvar"},cost:{linear:{dist:"exponential",mean:1}}} | firms.M1.risk.level: cvar has no level, so 0.95 is used
      firms.M1.risk={weight:2} | firms.M1.risk.weight: the attitude neutral has no weight
      firms.M1.capacity=0 | model:8: markets.K1: nothing can reach this market
      links.M1->R1=null | model:4: firms.M1: no links lead from this firm to a market
      firms.M1.robust.radius=1 | firms.M1.robust: this has no effect
      firms.R1.tags=North | firms.R1.tags: "North" and "north" look alike
      disruptions=[{id:"d",at:400,effects:[{tag:"north",cost:2}]}] | disruptions.d.at: this is past the last period, 364
      disruptions=[{id:"d",at:0,effects:[{tag:"north",demand:2}]}] | no market has this tag
      """)
  void whatIsOddButLegalGetsAWarning(String change, String warning) {
    assertThat(small(change).warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void brokenJsonIsExplained() {
    assertThat(faultsOf("")).containsExactly("model: it is empty; a model is a JSON object");
    assertThat(faultsOf("{firms: firms}").get(0)).contains("'firms'; put text in quotes");
    assertThat(faultsOf("{firms: 'C:\\data.csv'}").get(0)).contains("backslash");
    assertThat(faultsOf("{\u00a0}").get(0)).contains("no-break space");
    assertThat(faultsOf("[]").get(0)).contains("a model is a JSON object");
    assertThat(faultsOf(SMALL.substring(0, 80)).get(0))
        .startsWith("model:4:")
        .contains("ends too early");
    assertThat(faultsOf(SMALL + "{}").get(0)).startsWith("model:15: more follows");
    assertThat(faultsOf("[".repeat(100_000)).get(0)).contains("limit of " + Limits.NESTING);
  }

  @Test
  void aFloodOfFaultsIsReportedOnce() {
    String firms =
        IntStream.range(0, 500)
            .mapToObj(i -> "{id:'F" + i + "',capacity:-1}")
            .collect(Collectors.joining(",", "firms=[", "]"));
    assertThat(faults(() -> small(firms)))
        .hasSize(4)
        .last()
        .asString()
        .contains("firms.F0.capacity", "500 faults of this kind");
  }

  @Test
  void filesThatCannotBeReadAreBadInput(@TempDir Path folder) throws IOException {
    Path huge = folder.resolve("huge.json");
    assertThat(faults(() -> ModelFile.read(huge)).get(0))
        .startsWith(huge + ": there is no such file");
    assertThat(faults(() -> ModelFile.read(folder)).get(0)).contains("this is a folder");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(Limits.FILE_BYTES + 1L);
    }
    assertThat(faults(() -> ModelFile.read(huge)).get(0)).contains("limit of 1000 MB");
  }
}
