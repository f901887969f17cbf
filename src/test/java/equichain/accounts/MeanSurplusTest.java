package equichain.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.study.Run;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeanSurplusTest {
  private static double meanSurplus(Model model) {
    Solution solution = Solver.solve(model);
    return MeanSurplus.of(Ledger.of(solution.terms(), solution.state()));
  }

  private static ModelFile cautious() {
    return ModelFile.read(Path.of("src/test/resources/faults/cautious-market.json"));
  }

  /** A unit costs 10. Each mean is the integral of the benefit over the draw, less the cost. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      worst-case | {type:'linear',intercept:{dist:'uniform',min:50,max:150},slope:1} | 4015
      neutral    | {type:'linear',intercept:{dist:'uniform',min:50,max:150},slope:1} | 4156.66667
      worst-case | {quantity:{dist:'uniform',min:50,max:150},maxPrice:30} | 1500
      neutral    | {type:'fixed',quantity:{dist:'uniform',min:50,max:150},price:30} | 1625
      neutral    | {quantity:{dist:'discrete',values:[30,130],weights:[1,2]},maxPrice:30} | 1266.66667
      neutral    | {quantity:{dist:'exponential',mean:100},maxPrice:30} | 896.36168
      neutral    | {type:'linear',intercept:100,slope:1} | 4050
      """)
  void itIsTheIntegralOverTheDraws(String attitude, String demand, double expected) {
    Model model =
        cautious()
            .with("markets.K.risk.attitude", attitude)
            .with("markets.K.demand", demand)
            .model();
    assertThat(meanSurplus(model)).isCloseTo(expected, within(1e-3));
  }

  /** Two markets with two equally likely draws each give a run four outcomes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {attitude:'worst-case'} | {type:'linear',intercept:DRAW,slope:1,cross:{L:0.3}}
      {attitude:'worst-case'} | {type:'isoelastic',scale:DRAW,elasticity:1.5,maxPrice:50}
      {attitude:'cvar',level:0.4} | {type:'newsvendor',quantity:DRAW,price:100}
      {attitude:'neutral'} | {type:'newsvendor',quantity:DRAW,price:100}
      """)
  void itIsWhatALongRunEarns(String risk, String demand) {
    Model model =
        cautious()
            .with(
                "markets+",
                "{id:'L',demand:{type:'linear',intercept:{dist:'discrete',values:[70,90]},slope:1}}")
            .with("links+", "{from:'F',to:'L'}")
            .with("markets.K.risk", risk)
            .with("markets.K.demand", demand.replace("DRAW", "{dist:'discrete',values:[60,140]}"))
            .with("simulation.periods", "400")
            .model();
    Set<Long> outcomes = new HashSet<>();
    Run.of(model)
        .onPeriod(period -> outcomes.add(Math.round(1000 * period.money().surplus())))
        .execute();
    assertThat(outcomes).hasSize(4);
    double mean =
        outcomes.stream().mapToDouble(outcome -> outcome / 1000.0).average().orElseThrow();
    assertThat(meanSurplus(model)).isCloseTo(mean, withinPercentage(0.001));
  }
}
