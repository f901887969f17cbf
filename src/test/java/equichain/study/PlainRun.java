package equichain.study;

import equichain.TimePlanner;
import equichain.TimePlanner.Shelf;
import equichain.TimePlanner.Step;
import equichain.accounts.Costs;
import equichain.accounts.Owners;
import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.model.Firm;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.simulation.Episode;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunSetup;
import equichain.simulation.RunTotals;
import equichain.simulation.Simulation;
import equichain.simulation.Warehouses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** A run with no cross-check, and what the tests of plans ask of it. */
final class PlainRun implements Observer {
  final Simulation simulation;
  final RunTotals totals;
  final List<PeriodTotals> periods = new ArrayList<>();
  int longestPlan = 1;
  long rounds;

  /** The holding costs that were saved because shelves were below their targets. */
  double savedOnTargets;

  PlainRun(Model model, Settings.Engine engine) {
    this(model, engine, 1);
  }

  PlainRun(Model model, Settings.Engine engine, double premiumShare) {
    simulation =
        new Simulation(
            RunSetup.of(Terms.of(model))
                .with(SolverEngine.chosenBy(model, engine))
                .withPremiumShare(premiumShare),
            0);
    totals = new RunTotals(simulation.terms().network);
    simulation.observe(this);
    simulation.run();
  }

  @Override
  public void episodeEnded(Simulation unused, Episode episode) {
    longestPlan = Math.max(longestPlan, simulation.problem().copies().size());
    rounds += episode.rounds();
  }

  @Override
  public void periodClosed(Simulation unused, PeriodTotals period) {
    periods.add(period);
    totals.add(period, simulation.accounts());
    Warehouses held = simulation.warehouses();
    for (int b = 0; held != null && b < held.goods().onHand.length; b++) {
      savedOnTargets += held.holdingCost(b) * Math.max(0, held.target(b) - held.goods().onHand[b]);
    }
  }

  double loss() {
    return totals.money().loss();
  }

  double[] ownersLosses() {
    return Owners.of(simulation.terms().network.model).values().stream()
        .mapToDouble(totals::loss)
        .toArray();
  }

  /** What the agents' tolerance can leave in a loss. */
  double dust() {
    return Tolerance.DUST * (totals.money().costs().total() + Math.abs(totals.money().surplus()));
  }

  /** The balance of each firm's product, and of each shelf that a link ends or begins at. */
  static Map<Shelf, Integer> balances(Model model) {
    Structure structure = new Network(model).structure;
    Map<Shelf, Integer> balances = new HashMap<>();
    List<Step> steps = Step.of(model);
    for (int link = 0; link < model.links().size(); link++) {
      balances.put(steps.get(link).takes().keySet().iterator().next(), structure.from[link]);
      balances.put(steps.get(link).gives().keySet().iterator().next(), structure.to[link]);
    }
    for (int firm = 0; firm < model.firms().size(); firm++) {
      Firm own = model.firms().get(firm);
      balances.put(new Shelf(own.id(), false, own.product()), structure.output(firm));
    }
    return balances;
  }

  /** The least that one planner would lose, who has no charges and sees the whole run. */
  double plannersLoss() {
    Model model = simulation.terms().network.model;
    Map<Shelf, Integer> balances = balances(model);
    Warehouses held = simulation.warehouses();
    Function<IntToDoubleFunction, ToDoubleFunction<Shelf>> byShelf =
        figure ->
            shelf -> balances.containsKey(shelf) ? figure.applyAsDouble(balances.get(shelf)) : 0;
    double best =
        TimePlanner.greatestSurplus(
            model,
            simulation.accounts().opening().state().flow,
            byShelf.apply(held::target),
            byShelf.apply(held::holdingCost),
            byShelf.apply(held::bookValue));
    double onTargets = simulation.accounts().opening().costsByKind().of(Costs.Kind.HOLDING);
    return totals.money().baselineSurplus() + periods.size() * onTargets - best;
  }
}
