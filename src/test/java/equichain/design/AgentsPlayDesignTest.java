package equichain.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.design.Plan.MarketOutcome;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.model.Disruption;
import equichain.model.Model;
import equichain.model.Scenario;
import equichain.model.Scenarios;
import equichain.study.Check;
import equichain.study.Run;
import equichain.study.RunResult;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgentsPlayDesignTest {
  @ParameterizedTest
  @ValueSource(strings = {"normal", "S2", "S3", "S2+S3"})
  void agentsWithFullStockSellWhatSmacPlans(String id) {
    ResilientDesign design = Designer.resilient(DesignCases.smac().model(), DesignOptions.DEFAULT);
    Model network = ModelFile.parse(ModelWriter.toJson(design.network())).model();
    Scenario scenario = new Scenarios(network).named(id);
    Disruption outage = new Disruption.Scripted(id, scenario.effects(), 0, null, 0);
    Model struck =
        network.toBuilder()
            .disruptions(scenario.effects().isEmpty() ? List.of() : List.of(outage))
            .simulation(network.simulation().toBuilder().periods(1).build())
            .build();

    RunResult run = Run.of(struck).execute();

    assertThat(run.unsettledPeriods()).isZero();
    assertThat(run.checks()).map(Check::verdict).doesNotContain(Check.Verdict.MISMATCH);
    assertThat(design.plan().markets()).hasSize(6);
    for (String market : design.plan().markets()) {
      MarketOutcome planned = DesignCases.outcome(design.plan(), id, market);
      double sold = run.last().link(market.replace("K", "R") + "->" + market).flow();
      assertThat(sold).as(market).isCloseTo(planned.supply(), within(0.01 * planned.supply()));
    }
  }
}
