package equichain.study;

import equichain.economy.Network;
import equichain.economy.Terms;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.policy.PolicyChain;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunSetup;
import equichain.simulation.RunTotals;
import equichain.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A run with no cross-check, which keeps every period's orders and flows. */
final class PolicyRun implements Observer {
  final Simulation simulation;
  final Network network;
  final RunTotals totals;
  final List<PeriodTotals> periods = new ArrayList<>();
  final List<double[]> flows = new ArrayList<>();
  final List<double[]> onHand = new ArrayList<>();
  private final List<double[]> orders = new ArrayList<>();

  PolicyRun(Model model) {
    simulation =
        new Simulation(
            RunSetup.of(Terms.of(model)).with(SolverEngine.chosenBy(model, Settings.Engine.AGENTS)),
            0);
    network = simulation.terms().network;
    totals = new RunTotals(network);
    simulation.observe(this);
    simulation.run();
  }

  @Override
  public void periodClosed(Simulation unused, PeriodTotals period) {
    periods.add(period);
    totals.add(period, simulation.accounts());
    flows.add(simulation.settlement().shipped().flow);
    onHand.add(simulation.warehouses().goods().onHand.clone());
    PolicyChain chain = simulation.policyChain();
    orders.add(chain == null ? new double[0] : chain.ordered().clone());
  }

  double[] ordered(String store) {
    int balance =
        simulation.policyChain().stores().stream()
            .filter(one -> one.id().equals(store))
            .findFirst()
            .orElseThrow()
            .balance();
    return orders.stream().mapToDouble(all -> all[balance]).toArray();
  }

  /** On a link, or made by a firm. */
  double[] sent(String id) {
    return flows.stream().mapToDouble(all -> all[network.activity(network.object(id))]).toArray();
  }

  double[] of(ToDoubleFunction<PeriodTotals> figure) {
    return periods.stream().mapToDouble(figure).toArray();
  }

  double loss() {
    return totals.money().loss();
  }
}
