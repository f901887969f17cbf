package equichain.io;

import static equichain.io.ModelSamples.small;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fields with no effect, and values that count for more or less than they say. */
class WarningsTest {
  private static ModelFile changed(String changes) {
    return small(
        changes.replace("CLOSE", "effects:[{targets:['M1'],capacity:0}]").split(" & ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      firms.M1.failureProbability=0.5 & disruptions=[{id:'d',at:1,CLOSE}] | ignore the failureProbability of M1
      scenarios=[{id:'s',probability:0.1,CLOSE}] & disruptions=[{id:'scenarios',at:1,CLOSE}] | {"id": "scenarios-drawn",
      scenarios=[{id:'s',probability:0,CLOSE}] | scenarios.s.probability: this is 0
      firms.M1.risk={attitude:'cvar',level:0.9} | firms.M1.risk: this has no effect
      markets.K1.risk={attitude:'cvar',level:0.9} | markets.K1.risk: this has no effect
      firms.M1.conduct=cournot | firms.M1.conduct: this has no effect
      firms.M1.byproducts=slag | no link carries slag
      firms.M1.stock={units:5} | firms.M1.stock: stock is sold only during a disruption
      firms.M1.stock={units:0,refillRate:2} | firms.M1.stock.units: this is 0
      firms.M1.design.fixedCost=5 | firms.M1.design: only design counts
      links.M1->R1.design.fixedCost=5 | links.M1->R1.design: only design counts
      disruptions=[{id:'d',at:1,recovery:3,CLOSE}] | disruptions.d.recovery: this has no effect
      disruptions=[{id:'d',rate:0,duration:3,CLOSE}] | disruptions.d.rate: this is 0
      disruptions=[{id:'d',at:1,effects:[]}] | the list is empty
      disruptions=[{id:'d',at:1,effects:[{targets:['M1'],capacity:1}]}] | a factor of 1 changes nothing
      disruptions=[{id:'d',at:1,effects:[{targets:['R1'],cost:2}]}] | the cost factor does nothing
      disruptions=[{id:'d',at:1,CLOSE}] & simulation.periods=0 | no disruption is played
      simulation.step=0.5 | simulation.step: this has no effect
      simulation={rule:'gradient',inertia:2} | simulation.inertia: this has an effect only
      simulation={rule:'gradient',relaxation:1} | simulation.relaxation: this has an effect only
      simulation.roundsPerPeriod=5 | a run has no periods
      simulation.seed=7 | nothing in the model is random
      disruptions=[{id:'d',at:2.1,duration:0.8,CLOSE}] | counts for none and loses nothing
      disruptions=[{id:'d',at:5,duration:0.1,CLOSE}] | counts for 1, not 0.1
      disruptions=[{id:'d',at:5.25,duration:1.5,CLOSE}] | counts for 1, not 1.5
      disruptions=[{id:'d',at:5,duration:0,CLOSE}] | the event does nothing
      disruptions=[{id:'d',at:5,duration:{dist:'uniform',min:0,max:2},CLOSE}] | counts for 1.5 on average, not 1
      disruptions=[{id:'d',rate:0.1,duration:0.5,CLOSE}] | for a whole one or for none
      disruptions=[{id:'d',rate:0.1,duration:{dist:'normal',mean:10,sd:20},CLOSE}] | the mean is 13.96, not 10
      disruptions=[{id:'d',at:1,effects:[{tag:'north',cost:{dist:'normal',mean:1,sd:2}}]}] | the mean is 1.396, not 1
      markets.K1.demand={type:'fixed',maxPrice:9,quantity:{dist:'normal',mean:10,sd:20}} | the mean is 13.96, not 10
      markets.K1.demand.intercept={dist:'normal',mean:10,sd:20} | often below 0
      """)
  void eachGetsOneWarning(String changes, String warning) {
    assertThat(changed(changes).warnings()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      firms.M1.failureProbability=0.5 & simulation.seed=7
      firms.M1.failureProbability=0.5 & disruptions=[]
      firms.M1.risk={attitude:'cvar',level:0.9} & links.M1->R1.cost.linear={dist:'exponential',mean:1}
      firms.R1.conduct=cournot
      firms.M1.byproducts=slag & links.M1->R1.product=slag
      firms.M1.stock={units:5} & disruptions=[{id:'d',at:2.5,duration:3,recovery:2,CLOSE}]
      firms.M1.design.fixedCost=5 & design.type=single-chain
      simulation={rule:'gradient',step:0.1}
      markets.K1.demand={type:'fixed',maxPrice:9,quantity:{dist:'normal',mean:100,sd:20}}
      """)
  void whatHasAnEffectGetsNone(String changes) {
    assertThat(changed(changes).warnings()).isEmpty();
  }

  @Test
  void theLineThatTheWarningGivesMendsIt() {
    String listed = "firms.M1.failureProbability=0.5 & disruptions=[{id:'d',at:1,CLOSE}";
    String warning = changed(listed + "]").warnings().get(0);
    String line = warning.substring(warning.lastIndexOf('{'));
    assertThat(changed(listed + "," + line + "]").warnings()).isEmpty();
  }
}
