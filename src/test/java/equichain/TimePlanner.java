package equichain;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Resource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The greatest surplus that one planner could get from a linear model in time, by GLOP. It counts
 * no charge that nobody pays. It starts with the goods of a steady state, and has to end with the
 * same on their way.
 */
public final class TimePlanner {
  /** A good at a firm, or with an empty product, at a market. */
  public record Shelf(String keeper, boolean isInput, String product) {}

  /** What so much of a firm's work or a link's flow takes and gives, from the model's records. */
  public record Step(
      String id,
      Map<Shelf, Double> takes,
      Map<Shelf, Double> gives,
      int leadTime,
      double cost,
      double capacity,
      Map<String, Double> uses) {

    /** The links, and then the firms. */
    public static List<Step> of(Model model) {
      List<Step> steps = new java.util.ArrayList<>();
      for (Link link : model.links()) {
        boolean toMarket =
            model.markets().stream().anyMatch(market -> market.id().equals(link.to()));
        steps.add(
            new Step(
                link.id(),
                Map.of(new Shelf(link.from(), false, link.product()), 1.0),
                Map.of(
                    new Shelf(link.to(), true, toMarket ? "" : link.product()),
                    1 - link.spoilage()),
                (int) link.leadTime().mean(),
                link.cost().linear().mean(),
                link.capacity(),
                link.uses()));
      }
      for (Firm firm : model.firms()) {
        Map<Shelf, Double> takes = new HashMap<>();
        Map<Shelf, Double> gives =
            new HashMap<>(Map.of(new Shelf(firm.id(), false, firm.product()), 1.0));
        boolean buys = model.links().stream().anyMatch(link -> link.to().equals(firm.id()));
        (firm.inputs().isEmpty() && buys ? Map.of(firm.product(), 1.0) : firm.inputs())
            .forEach((product, units) -> takes.put(new Shelf(firm.id(), true, product), units));
        firm.byproducts()
            .forEach((product, units) -> gives.put(new Shelf(firm.id(), false, product), units));
        steps.add(
            new Step(
                firm.id(),
                takes,
                gives,
                (int) firm.leadTime().mean(),
                firm.cost().linear().mean(),
                firm.capacity(),
                firm.uses()));
      }
      return steps;
    }
  }

  private final MPSolver solver;
  private final Map<List<Object>, MPConstraint> rows = new HashMap<>();

  private TimePlanner() {
    Loader.loadNativeLibraries();
    solver = MPSolver.createSolver("GLOP");
    // GLOP's last check is in absolute units, which do not suit goods counted by the million, and
    // its presolve runs loops backward through time, which magnifies rounding in every period.
    solver.setSolverSpecificParametersAsString(
        "change_status_to_imprecise: false use_preprocessing: false");
  }

  /**
   * Under the model's only event, with each target's holding cost taken as paid in any case.
   *
   * @param steady by step: its flow in the steady state
   * @param target what each shelf holds at the start
   * @param holding what a unit beyond that costs a period
   * @param value what a unit more or less on hand at the end counts for, if it has a use
   */
  public static double greatestSurplus(
      Model model,
      double[] steady,
      ToDoubleFunction<Shelf> target,
      ToDoubleFunction<Shelf> holding,
      ToDoubleFunction<Shelf> value) {
    TimePlanner planner = new TimePlanner();
    List<Step> steps = Step.of(model);
    Set<Shelf> used = new HashSet<>();
    for (int step = 0; step < steps.size(); step++) {
      if (steady[step] > 1e-9) {
        used.addAll(steps.get(step).takes().keySet());
      }
      planner.add(model, steps.get(step), steady[step]);
    }
    steps.stream()
        .flatMap(step -> step.gives().keySet().stream())
        .distinct()
        .forEach(
            shelf ->
                planner.add(
                    model,
                    shelf,
                    target.applyAsDouble(shelf),
                    holding.applyAsDouble(shelf),
                    Math.min(
                        value.applyAsDouble(shelf),
                        used.contains(shelf) ? Double.POSITIVE_INFINITY : 0)));
    MPSolver.ResultStatus status = planner.solver.solve();
    if (status != MPSolver.ResultStatus.OPTIMAL) {
      throw new AssertionError("GLOP ended as " + status);
    }
    return -planner.solver.objective().value();
  }

  /** The factor of the only event on an object in a period. */
  private static double factor(
      Model model, String id, int period, Function<Effect, RandomValue> kind) {
    Disruption.Scripted event = (Disruption.Scripted) model.disruptions().get(0);
    Effect effect = event.effects().get(0);
    boolean applies =
        effect.targets().contains(id)
            && period >= event.at()
            && period < event.at() + event.duration().mean();
    return applies && kind.apply(effect) != null ? kind.apply(effect).mean() : 1;
  }

  private void add(Model model, Step step, double steady) {
    for (int period = -step.leadTime(); period < model.periods(); period++) {
      int arrival = period + step.leadTime();
      double left = factor(model, step.id(), period, Effect::capacity);
      double cost = step.cost() * factor(model, step.id(), period, Effect::cost);
      MPVariable flow = variable(period < 0 ? 0 : cost, left == 0 ? 0 : left * step.capacity());
      if (period < 0 || arrival >= model.periods()) {
        // A hair less at the end, lest rounding in the steady state make it impossible.
        flow.setBounds(period < 0 ? steady : steady * (1 - 1e-9), steady);
      }
      int start = period;
      step.gives().forEach((shelf, units) -> enter(shelf, arrival, model, flow, units));
      step.takes().forEach((shelf, units) -> enter(shelf, start, model, flow, -units));
      for (Resource resource : model.resources()) {
        if (period >= 0 && step.uses().containsKey(resource.id())) {
          row(resource, period).setBounds(0, resource.capacity());
          row(resource, period).setCoefficient(flow, step.uses().get(resource.id()));
        }
      }
    }
  }

  private void add(Model model, Shelf shelf, double target, double holding, double value) {
    Market market =
        model.markets().stream()
            .filter(one -> one.id().equals(shelf.keeper()))
            .findAny()
            .orElse(null);
    boolean mayBeDumped =
        market != null
            || model.firms().stream()
                .anyMatch(
                    firm ->
                        firm.id().equals(shelf.keeper())
                            && !shelf.isInput()
                            && firm.byproducts().containsKey(shelf.product()));
    for (int period = -1; period < model.periods(); period++) {
      if (mayBeDumped) {
        row(shelf, period).setUb(Double.POSITIVE_INFINITY);
      }
      if (market != null) {
        enter(
            shelf,
            period,
            model,
            variable(
                period < 0 ? 0 : -market.demand().maxPrice(),
                market.demand().level().mean()
                    * factor(model, market.id(), period, Effect::demand)),
            -1);
        continue;
      }
      boolean last = period + 1 == model.periods();
      double worth = period < 0 ? -value : last ? value : 0;
      MPVariable within = variable(-worth, target);
      within.setLb(period < 0 ? target : 0);
      MPVariable beyond = variable(holding - worth, period < 0 ? 0 : Double.POSITIVE_INFINITY);
      boolean strikes = period + 1 == ((Disruption.Scripted) model.disruptions().get(0)).at();
      for (MPVariable kept : List.of(within, beyond)) {
        enter(shelf, period, model, kept, -1);
        enter(
            shelf,
            period + 1,
            model,
            kept,
            strikes ? factor(model, shelf.keeper(), period + 1, Effect::inventory) : 1);
      }
    }
  }

  private void enter(Shelf shelf, int period, Model model, MPVariable variable, double units) {
    if (period >= 0 && period < model.periods()) {
      row(shelf, period).setCoefficient(variable, units);
    }
  }

  private MPConstraint row(Object what, int period) {
    return rows.computeIfAbsent(List.of(what, period), key -> solver.makeConstraint(0, 0));
  }

  private MPVariable variable(double cost, double most) {
    MPVariable variable = solver.makeNumVar(0, most, "");
    solver.objective().setCoefficient(variable, cost);
    return variable;
  }
}
