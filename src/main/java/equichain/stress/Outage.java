package equichain.stress;

import equichain.economy.State;
import equichain.economy.Terms;
import equichain.simulation.Episode;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Settlement;
import equichain.simulation.Simulation;
import equichain.stress.Survival.Ending;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One firm's time to survive. After the opening it is closed for good, with all stock full and
 * nothing else disrupted. Service is taken at mean demand, so that no draw decides the answer. The
 * run ends as soon as the answer is known, which without stock is after one period.
 */
final class Outage implements Observer {
  /** In flow scales, and as a share of service: what the agents' tolerance leaves. */
  private static final double DUST = 1e-6;

  private final double threshold;
  private double[] wanted = new double[0];
  private @Nullable Ending ending;
  private @Nullable Integer fellIn;
  private @Nullable Double lowestService;

  private Outage(double threshold) {
    this.threshold = threshold;
  }

  /** The same setup with no disruption. */
  static Simulation.Setup calm(Simulation.Setup setup) {
    Terms normal =
        Terms.of(setup.normal().network.model.toBuilder().disruptions(List.of()).build());
    return new Simulation.Setup(normal, setup.scales(), setup.periods(), setup.ownRule(), false);
  }

  static Survival of(int firm, Simulation.Setup calm, double threshold) {
    Outage outage = new Outage(threshold);
    try {
      Simulation simulation = new Simulation(calm, 0);
      simulation.observe(outage);
      simulation.start();
      simulation.knockOut(firm, true);
      while (outage.ending == null && !simulation.isFinished()) {
        simulation.schedule.step(simulation);
      }
    } catch (RuntimeException failure) {
      outage.ending = Ending.UNSETTLED;
    }
    return new Survival(
        calm.normal().network.id(firm),
        outage.fellIn,
        outage.ending == null ? Ending.OUTLASTS_HORIZON : outage.ending,
        outage.lowestService);
  }

  @Override
  public void episodeEnded(Simulation simulation, Episode episode) {
    if (episode.status() != Episode.Status.SETTLED
        && episode.status() != Episode.Status.INTERRUPTED) {
      ending = Ending.UNSETTLED;
    } else if (!simulation.hasOpened()) {
      Terms terms = simulation.terms();
      double[] prices = simulation.agents().state().marketPrices();
      wanted = new double[prices.length];
      for (int market = 0; market < wanted.length; market++) {
        double mean = terms.network.market(market).demand().level().mean();
        double quantity = terms.demand.drawn(market, mean, prices);
        wanted[market] =
            quantity < DUST * simulation.setup().scales().flowAt(market) ? 0 : quantity;
      }
    }
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    if (ending != null) {
      return;
    }
    Settlement settlement = simulation.accounts().settlement();
    double service = service(settlement);
    lowestService = lowestService == null ? service : Math.min(lowestService, service);
    State shipped = settlement.shipped();
    if (service < threshold - DUST) {
      ending = Ending.FALLS;
      fellIn = totals.period();
    } else if (totals.settled()
        && IntStream.range(0, shipped.structure.workCount)
            .allMatch(
                firm ->
                    shipped.fromStock(firm)
                        < DUST
                            * simulation.setup().scales().flowAt(shipped.structure.output(firm)))) {
      ending = Ending.NEVER_FALLS;
    }
  }

  private double service(Settlement settlement) {
    double served = 0;
    double all = 0;
    for (int market = 0; market < wanted.length; market++) {
      served += Math.min(settlement.delivered(market), wanted[market]);
      all += wanted[market];
    }
    return PeriodTotals.service(served, all);
  }
}
