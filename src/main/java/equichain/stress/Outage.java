package equichain.stress;

import equichain.accounts.Service;
import equichain.accounts.Yardstick;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Tolerance;
import equichain.simulation.Episode;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.stress.Survival.Ending;
import equichain.study.EquilibriumStart;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The time to survive of one firm or resource. After the opening it is closed for good, with all
 * stock full and nothing else disrupted. Service is set against that with no outage, and taken at
 * mean demand, so that no draw decides the answer. The run ends as soon as the answer is known,
 * which without stock or time is after one period.
 */
final class Outage implements Observer {
  private final double threshold;
  private @Nullable Ending ending;
  private @Nullable Integer fellIn;
  private int restingPeriods;
  private @Nullable Double lowestService;

  private Outage(double threshold) {
    this.threshold = threshold;
  }

  /** The same setup with no disruption. */
  static RunSetup calm(RunSetup setup) {
    Terms normal =
        Terms.of(setup.normal().network.model.toBuilder().disruptions(List.of()).build());
    RunSetup calm =
        EquilibriumStart.handedTo(
            new RunSetup(normal, setup.scales(), setup.periods(), setup.ownRule(), false));
    return setup.policies() == null ? calm.with(setup.engine()) : calm.openedOnce();
  }

  static Survival of(int object, RunSetup calm, Yardstick yardstick, double threshold) {
    Outage outage = new Outage(threshold);
    try {
      Simulation simulation = new Simulation(calm, 0);
      simulation.measureBy(yardstick);
      simulation.keepToMeans();
      simulation.leavePricesOpen();
      simulation.observe(outage);
      simulation.start();
      simulation.knockOut(object, true);
      while (outage.ending == null && !simulation.isFinished()) {
        simulation.schedule.step(simulation);
      }
    } catch (RuntimeException failure) {
      outage.ending = Ending.UNSETTLED;
    }
    return new Survival(
        calm.normal().network.id(object),
        outage.fellIn,
        outage.ending == null ? Ending.OUTLASTS_HORIZON : outage.ending,
        outage.lowestService);
  }

  @Override
  public void episodeEnded(Simulation simulation, Episode episode) {
    if (episode.status() != Episode.Status.SETTLED
        && episode.status() != Episode.Status.INTERRUPTED) {
      ending = Ending.UNSETTLED;
    }
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    if (ending != null) {
      return;
    }
    Service served = simulation.accounts().serviceAtMeanDemand();
    double service = served.share();
    lowestService = lowestService == null ? service : Math.min(lowestService, service);
    if (service < threshold * served.baselineShare() - Tolerance.DUST) {
      ending = Ending.FALLS;
      fellIn = totals.period();
    } else if (totals.settled()
        && !livesOnGoodsHeld(simulation)
        // A new cycle may fall short only in its peak.
        && ++restingPeriods >= simulation.terms().network.cycleLength()) {
      ending = Ending.NEVER_FALLS;
    }
  }

  /** In time a shortage may still be on its way, until the run rests in a new steady state. */
  private static boolean livesOnGoodsHeld(Simulation simulation) {
    State shipped = simulation.settlement().shipped();
    return simulation.warehouses() != null
        ? simulation.drawsOnStock()
        : !IntStream.range(0, shipped.structure.workCount)
            .allMatch(
                firm ->
                    shipped.fromStock(firm)
                        < Tolerance.DUST
                            * simulation.setup().scales().flowAt(shipped.structure.output(firm)));
  }
}
